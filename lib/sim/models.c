#include "base/names.h"
#include "sim/model.h"

#define EACH_MODEL(DO)                                                                             \
    DO(sim_bm81028)                                                                                \
    DO(sim_ds3502)                                                                                 \
    DO(sim_lp6281h)                                                                                \
    DO(sim_lp6299)                                                                                 \
    DO(sim_max25222)                                                                               \
    DO(sim_max25222c)                                                                              \
    DO(sim_rtq6749)                                                                                \
    DO(sim_tps65132)                                                                               \
    DO(sim_tps65185)                                                                               \
    DO(sim_tps65186)

#define DECLARE(model) extern const struct sim_model model;
#define POINT_TO(model) &(model),

EACH_MODEL(DECLARE)

const struct sim_model *sim_model_find(const char *name)
{
    static const struct sim_model *const models[] = {EACH_MODEL(POINT_TO) NULL};

    for (const struct sim_model *const *model = models; *model; model++)
        if (name_equal((*model)->name, name))
            return *model;
    return NULL;
}
