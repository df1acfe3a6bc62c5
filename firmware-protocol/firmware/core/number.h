/* Numbers to and from text. The C library's strtod and printf would bring in a heap. */
#ifndef NUMBER_H
#define NUMBER_H

#include "scpi.h"

struct digits {
    char text[24];
};

/* The nearest double for up to 15 digits, and within two units in the last place for more. */
enum scpi_error number_parse(const char *text, double *value);
/* Takes MINimum and MAXimum too. */
enum scpi_error number_within(const char *text, double min, double max, double *value);
enum scpi_error number_flag(const char *text, bool *flag);

/* The integer nearest to value * 2^bits; halves go up. */
int64_t number_scaled(double value, int bits);
/* value / 10^decimals, with no zeros at the end of its fraction. */
struct digits number_text(int64_t value, int decimals);

#endif
