/* A thermistor's curve, from the board's table. */
#ifndef CHIPS_NTC_H
#define CHIPS_NTC_H

#include "device/board.h"

/* The temperature at which the thermistor has this resistance, if it ever has. */
bool ntc_temperature(const struct board *board, double resistance_uohm, int64_t *temperature_uc);

#endif
