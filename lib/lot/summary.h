/* What a lot comes to, as the JSON that pmicctl-log(5) describes. These reorder the attempts. */
#ifndef LOT_SUMMARY_H
#define LOT_SUMMARY_H

#include "lot/lot.h"

/* summary.c. NULL, or something incomplete, once the lot is out_of_memory. */
json_t *lot_summary(struct lot *lot, bool with_history);

/* units.c. Marks each unit's first attempt with its verdict, and the trims that stand. */
void lot_judge_units(struct lot *lot);

/* causes.c. The failed attempts by step and cause, the commonest first. */
json_t *lot_causes(struct lot *lot);

/* spread.c. The trims that stand, by panel and chip. */
json_t *lot_spreads(struct lot *lot);
int lot_compare_products(const struct lot_attempt *a, const struct lot_attempt *b);

/* rows.c */
json_t *lot_attempt_json(struct lot *lot, const struct lot_attempt *attempt);
/* Sends a heading and then each attempt as a line of CSV, in ROW events. */
void lot_send_rows(struct lot *lot, const struct diag *diag);

#endif
