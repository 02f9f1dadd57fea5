/* A model made from a chip file, for a chip that has none written by hand. */
#ifndef SIM_PLAIN_MODEL_H
#define SIM_PLAIN_MODEL_H

#include <jansson.h>

#include "sim/board.h"

/*
 * Makes a model that lasts as long as the board. file is a whole chip file as JSON, which is how a
 * board's own file keeps it. NULL if it is no valid chip file, or if memory runs out.
 */
const struct sim_model *sim_plain_model(struct sim *sim, const json_t *file);
/* What the model was made from; NULL for one written by hand. */
json_t *sim_plain_file(const struct sim_model *model);
void sim_plain_release(struct sim *sim);

#endif
