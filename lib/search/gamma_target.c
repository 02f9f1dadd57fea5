#include "search/gamma_target.h"

#include <math.h>

#define BT1886_EXPONENT 2.4

/* The terms start with the constant. */
static double polynomial(const double *terms, size_t count, double x)
{
    double sum = 0;

    while (count > 0)
        sum = sum * x + terms[--count];
    return sum;
}

/* DICOM PS3.14 counts luminance in just-noticeable differences, and has a formula for each way. */
static double gsdf_index(double luminance)
{
    static const double terms[] = {71.498068,  94.593053,   41.912053,  9.8247004,   0.28175407,
                                   -1.1878455, -0.18014349, 0.14710899, -0.017046845};

    return polynomial(terms, COUNT(terms),
                      log10(fmin(fmax(luminance, GSDF_DARKEST), GSDF_BRIGHTEST)));
}

static double gsdf_luminance(double index)
{
    static const double above[] = {-1.3011877, 8.0242636e-2, 1.3646699e-1, -2.5468404e-2,
                                   1.3635334e-3};
    static const double below[] = {
        1, -2.5840191e-2, -1.0320229e-1, 2.8745620e-2, -3.1978977e-3, 1.2992634e-4};
    const double x = log(index);

    return pow(10, polynomial(above, COUNT(above), x) / polynomial(below, COUNT(below), x));
}

static double between(double from, double to, double part)
{
    return from + (to - from) * part;
}

double gamma_target_luminance(struct gamma_target target, double black, double white, double grey)
{
    switch (target.curve) {
    case GAMMA_SRGB:
        return between(black, white,
                       grey <= 0.04045 ? grey / 12.92 : pow((grey + 0.055) / 1.055, 2.4));
    case GAMMA_BT1886:
        return pow(between(pow(black, 1 / BT1886_EXPONENT), pow(white, 1 / BT1886_EXPONENT), grey),
                   BT1886_EXPONENT);
    case GAMMA_GSDF:
        return gsdf_luminance(between(gsdf_index(black), gsdf_index(white), grey));
    default:
        return between(black, white, pow(grey, (double)target.exponent_micro / (double)UNIT));
    }
}
