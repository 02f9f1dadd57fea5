/* Which code the VCOM search reads next. It takes no readings itself. */
#ifndef SEARCH_VCOM_STEPS_H
#define SEARCH_VCOM_STEPS_H

#include "search/flicker_curve.h"
#include "search/vcom_search.h"

/* Gives the code, or returns false and sets the result's end, and all it can but the control. */
bool vcom_next_code(const struct vcom_request *request, const struct flicker_curve *curve,
                    struct vcom_result *result, uint32_t *code);

#endif
