/* What a lot comes to, as the JSON that pmicctl-log(5) describes. These reorder the attempts. */
#ifndef LOT_SUMMARY_H
#define LOT_SUMMARY_H

#include "lot/group.h"

/* summary.c. NULL, or something incomplete, once the lot is out_of_memory. */
json_t *lot_summary(struct lot *lot, bool with_history, const struct diag *diag);

/* units.c. Marks each unit's first attempt with its verdict, and the trims that stand. */
void lot_judge_units(const struct lot *lot, struct lot_group attempts);
int lot_compare_serials(const struct lot_attempt *a, const struct lot_attempt *b);

/* causes.c. The failed attempts by step and error id, the commonest first. */
json_t *lot_causes(struct lot *lot, struct lot_group attempts);

/* counts.c. Each gives an object of keys, for the summary or for one of its lists. */
json_t *lot_yields(struct lot_group attempts);
json_t *lot_period(struct lot_group attempts);
json_t *lot_cycle_time(const struct lot *lot, struct lot_group attempts);

/* splits.c. The same counts for parts of the lot. */
json_t *lot_revisions(struct lot *lot, struct lot_group attempts, const struct diag *diag);
json_t *lot_recipes(struct lot *lot, struct lot_group attempts);
json_t *lot_stations(struct lot *lot, struct lot_group attempts);

/* spread.c. The trims that stand, by panel and chip. */
json_t *lot_spreads(struct lot *lot, struct lot_group attempts);
int lot_compare_products(const struct lot_attempt *a, const struct lot_attempt *b);
int lot_compare_stations(const struct lot_attempt *a, const struct lot_attempt *b);

/* rows.c */
json_t *lot_attempt_json(struct lot *lot, const struct lot_attempt *attempt);
/* Sends a heading and then each attempt as a line of CSV, in ROW events. */
void lot_send_rows(struct lot *lot, const struct diag *diag);

#endif
