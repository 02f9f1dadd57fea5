/* From what is asked and what a chip holds to what it should hold. Nothing here touches a bus. */
#ifndef ENGINE_PLAN_PLAN_H
#define ENGINE_PLAN_PLAN_H

#include "device/state.h"
#include "profile/entry.h"

struct plan {
    const struct entry *entry;
    struct state before;
    struct state target;
    struct setting_set named;
    struct setting_set involved; /* named or moved: these must obey every rule and limit */
    struct setting_set unsure;   /* could not be worked out, so nothing is judged by them */
};

/* Works out the target from the image, and reports every value that cannot be had. */
enum pmicctl_status plan_make(struct plan *plan, const struct entry *entry,
                              const struct image *before, const struct diag *diag);
/* The same before the chip has been read: what depends on its contents is left unsure. */
enum pmicctl_status plan_blind(struct plan *plan, const struct entry *entry,
                               const struct diag *diag);
/* Brings involved up to date, after the target has been changed by hand. */
void plan_review(struct plan *plan);
/* A setting may also move with another, and keep its code. */
bool plan_changes_code(const struct plan *plan, const struct setting *setting);

/* Reports the rules and limits that the target breaks, and its warnings. */
enum pmicctl_status plan_check(const struct plan *plan, const struct diag *diag);
/* The same without the warnings, for a first look. */
enum pmicctl_status plan_check_errors(const struct plan *plan, const struct diag *diag);
/* Makes the plan and judges it. */
enum pmicctl_status plan_make_checked(struct plan *plan, const struct entry *entry,
                                      const struct image *before, const struct diag *diag);
/* How many of the refusing rules a state breaks. */
unsigned rules_broken(const struct state *state);

#endif
