#include "observables/io/points_print.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static char *print_with_libc(char *to, double value) {
    const int length = snprintf(to, REAL_TEXT_SIZE, "%.15g", value);
    return to + (strtod(to, NULL) == value ? length : snprintf(to, REAL_TEXT_SIZE, "%.17g", value));
}

#ifdef __SIZEOF_INT128__

static uint64_t power_of_five(int n) {
    uint64_t power = 1;
    while (n-- > 0)
        power *= 5;
    return power;
}

/* size·10^places to the nearest whole number. The product is exact in 128 bits. */
static uint64_t scaled(double size, int places) {
    int exponent = 0;
    const uint64_t mantissa = (uint64_t)(frexp(size, &exponent) * 0x1p53);
    const __uint128_t product = (__uint128_t)mantissa * power_of_five(places);
    const int shift = 53 - exponent - places;
    return (uint64_t)(((product >> (shift - 1)) + 1) >> 1);
}

static char *print_decimal(char *to, uint64_t digits, int places) {
    for (; places > 0 && digits % 10 == 0; places--)
        digits /= 10;
    char reversed[REAL_TEXT_SIZE];
    int count = 0;
    for (; digits > 0 || count <= places; digits /= 10)
        reversed[count++] = (char)('0' + digits % 10);
    while (count > 0) {
        if (count == places)
            *to++ = '.';
        *to++ = reversed[--count];
    }
    *to = '\0';
    return to;
}

char *print_real(char *to, double value) {
    const double size = fabs(value);
    if (size == 0)
        return print_decimal(to, 0, 0);
    if (!(size >= 1e-5 && size < 1e5))
        return print_with_libc(to, value);
    if (value < 0)
        *to++ = '-';
    int places = 10;
    double scale = 1e10;
    for (; size * scale < 1e14; places++)
        scale *= 10;
    /* Both numbers are exact doubles, so their quotient is what strtod would read. */
    const uint64_t digits = scaled(size, places);
    if ((double)digits / scale == size)
        return print_decimal(to, digits, places);
    return print_decimal(to, scaled(size, places + 2), places + 2);
}

#else

char *print_real(char *to, double value) {
    return print_with_libc(to, value + 0.0);
}

#endif
