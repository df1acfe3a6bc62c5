#include "number.h"

#include <ctype.h>

enum { LARGEST_EXPONENT = 300 };

static bool is_digit(char character) {
    return isdigit((unsigned char)character);
}

static bool take_sign(const char **text) {
    bool negative = **text == '-';
    if (negative || **text == '+') ++*text;
    return negative;
}

static double times_power_of_ten(double value, int exponent) {
    double power = 1;
    for (int i = 0; i < LARGEST_EXPONENT && (i < exponent || i < -exponent); i++) power *= 10;
    return exponent < 0 ? value / power : value * power;
}

static int take_exponent(const char **text) {
    const char *at = *text + 1;
    int exponent = 0;
    if (**text != 'E') return 0;
    bool negative = take_sign(&at);
    if (!is_digit(*at)) return 0;
    for (; is_digit(*at); at++)
        if (exponent < 10000) exponent = 10 * exponent + *at - '0';
    *text = at;
    return negative ? -exponent : exponent;
}

static enum scpi_error check_rest(const char *text) {
    if (!*text) return NO_ERROR;
    while (*text == ' ') text++;
    while (isalpha((unsigned char)*text)) text++;
    return *text ? INVALID_NUMBER : SUFFIX_NOT_ALLOWED;
}

enum scpi_error number_parse(const char *text, double *value) {
    uint64_t mantissa = 0;
    int exponent = 0;
    bool fraction = false;
    bool any = false;
    if (isalpha((unsigned char)*text) || *text == '"' || *text == '\'') return DATA_TYPE_ERROR;
    bool negative = take_sign(&text);
    for (; is_digit(*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        any = true;
        if (fraction) exponent--;
        if (mantissa < UINT64_MAX / 10) mantissa = 10 * mantissa + (uint64_t)(*text - '0');
        else exponent++;
    }
    if (!any) return INVALID_NUMBER;
    *value = times_power_of_ten((double)mantissa, exponent + take_exponent(&text));
    if (negative) *value = -*value;
    return check_rest(text);
}

enum scpi_error number_within(const char *text, double min, double max, double *value) {
    enum scpi_error error = NO_ERROR;
    if (scpi_is(text, "MINimum")) *value = min;
    else if (scpi_is(text, "MAXimum")) *value = max;
    else error = number_parse(text, value);
    if (error) return error;
    return *value >= min && *value <= max ? NO_ERROR : OUT_OF_RANGE;
}

enum scpi_error number_flag(const char *text, bool *flag) {
    double value = scpi_is(text, "ON");
    if (!scpi_is(text, "ON") && !scpi_is(text, "OFF")) {
        enum scpi_error error = number_parse(text, &value);
        if (error) return error == DATA_TYPE_ERROR ? ILLEGAL_VALUE : error;
    }
    *flag = value >= 0.5 || value < -0.5;
    return NO_ERROR;
}

int64_t number_scaled(double value, int bits) {
    double scaled = value * (double)((int64_t)1 << bits);
    int64_t below = (int64_t)scaled;
    if ((double)below > scaled) below--;
    return below + (scaled - (double)below >= 0.5);
}

struct digits number_text(int64_t value, int decimals) {
    struct digits result = {{0}};
    char reversed[sizeof result.text];
    uint64_t rest = (uint64_t)(value < 0 ? -value : value);
    int count = 0;
    for (; decimals > 0 && rest % 10 == 0; decimals--) rest /= 10;
    for (int place = 0; rest > 0 || place <= decimals; place++) {
        if (place == decimals && place > 0) reversed[count++] = '.';
        reversed[count++] = (char)('0' + rest % 10);
        rest /= 10;
    }
    if (value < 0) reversed[count++] = '-';
    for (int i = 0; i < count; i++) result.text[i] = reversed[count - 1 - i];
    return result;
}
