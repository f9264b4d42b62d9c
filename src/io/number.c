#include "io/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A double's rounding can depend on 767 digits, and on whether any after them is not zero. */
enum { DECIDING_DIGITS = 768, EXPONENT_LIMIT = 1000000000 };

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* strtod reads digits and an exponent alike in every locale, so it gets no decimal mark. */
static double round_digits(const char *digits, const char *end, long long exponent)
{
    char text[DECIDING_DIGITS + 32] = "0";
    size_t length = 1;
    for (; digits < end; digits++) {
        if (!is_digit(*digits) || (length == 1 && *digits == '0'))
            continue;
        if (length <= DECIDING_DIGITS + 1) {
            text[length++] = *digits;
        } else {
            exponent++;
            if (*digits != '0')
                text[length - 1] = '1';
        }
    }
    snprintf(text + length, sizeof text - length, "e%lld", exponent);
    return strtod(text, NULL);
}

static const char *parse_exponent(const char *text, const char *end, long long *exponent)
{
    if (text == end || (*text != 'e' && *text != 'E'))
        return text;
    const char *next = text + 1;
    bool negative = next < end && *next == '-';
    if (next < end && (*next == '-' || *next == '+'))
        next++;
    if (next == end || !is_digit(*next))
        return text;
    long long power = 0;
    for (; next < end && is_digit(*next); next++)
        if (power < EXPONENT_LIMIT)
            power = power * 10 + (*next - '0');
    *exponent += negative ? -power : power;
    return next;
}

const char *cm_number_parse(const char *text, const char *end, char decimal_mark, double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    bool negative = text < end && *text == '-';
    if (text < end && (*text == '-' || *text == '+'))
        text++;

    const char *first = text;
    uint64_t whole = 0;
    size_t count = 0;
    long long exponent = 0;
    for (; text < end && is_digit(*text); text++, count++)
        whole = whole * 10 + (uint64_t)(*text - '0');
    if (text < end && *text == decimal_mark)
        for (text++; text < end && is_digit(*text); text++, count++, exponent--)
            whole = whole * 10 + (uint64_t)(*text - '0');
    if (count == 0)
        return NULL;
    const char *last = text;
    text = parse_exponent(text, end, &exponent);

    /* One operation on two exact doubles rounds correctly (Clinger 1990). */
    double size;
    if (count <= 19 && whole <= UINT64_C(1) << 53 && llabs(exponent) <= 22)
        size = exponent < 0 ? (double)whole / powers[-exponent] : (double)whole * powers[exponent];
    else
        size = round_digits(first, last, exponent);
    *value = negative ? -size : size;
    return text;
}

/* The locale's decimal mark may be any bytes at all: it is whatever is not part of the number. */
static size_t format_digits(char text[CM_NUMBER_SIZE], double value, int digits)
{
    char local[CM_NUMBER_SIZE];
    snprintf(local, sizeof local, "%.*g", digits, value);
    size_t length = 0;
    for (const char *c = local; *c; c++) {
        if (is_digit(*c) || strchr("+-e", *c))
            text[length++] = *c;
        else if (length > 0 && text[length - 1] != '.')
            text[length++] = '.';
    }
    text[length] = '\0';
    return length;
}

size_t cm_number_format(char text[CM_NUMBER_SIZE], double value, int digits)
{
    if (!isfinite(value)) {
        const char *word = isnan(value) ? "nan" : value < 0 ? "-inf" : "inf";
        return (size_t)snprintf(text, CM_NUMBER_SIZE, "%s", word);
    }
    if (digits > 0)
        return format_digits(text, value, digits < 17 ? digits : 17);
    for (digits = 15; digits < 17; digits++) {
        size_t length = format_digits(text, value, digits);
        double back;
        if (cm_number_parse(text, text + length, '.', &back) && back == value)
            return length;
    }
    return format_digits(text, value, 17);
}
