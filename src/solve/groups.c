#include "solve/groups.h"

/* What overflows becomes this, and like NaN it spreads to all that is computed from it. */
static const cm_rational lost = {0, 0};

static bool is_lost(cm_rational x)
{
    return x.denominator == 0;
}

static int64_t common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return a < 0 ? -a : a;
}

/* In lowest terms. INT64_MIN is kept out, so that every number has a negative. */
static cm_rational fraction(int64_t numerator, int64_t denominator)
{
    if (denominator == 0 || numerator == INT64_MIN || denominator == INT64_MIN)
        return lost;
    int64_t divisor = common_divisor(numerator, denominator) * (denominator < 0 ? -1 : 1);
    return (cm_rational){numerator / divisor, denominator / divisor};
}

static cm_rational product(cm_rational x, cm_rational y)
{
    /* Cancelling crosswise first, only a product that is itself too large overflows. */
    cm_rational one = fraction(x.numerator, y.denominator);
    cm_rational other = fraction(y.numerator, x.denominator);
    int64_t numerator, denominator;
    if (__builtin_mul_overflow(one.numerator, other.numerator, &numerator) ||
        __builtin_mul_overflow(one.denominator, other.denominator, &denominator))
        return lost;
    return fraction(numerator, denominator);
}

static cm_rational difference(cm_rational x, cm_rational y)
{
    cm_rational ratio = fraction(x.denominator, y.denominator);
    int64_t left, right, numerator, denominator;
    if (__builtin_mul_overflow(x.numerator, ratio.denominator, &left) ||
        __builtin_mul_overflow(y.numerator, ratio.numerator, &right) ||
        __builtin_sub_overflow(left, right, &numerator) ||
        __builtin_mul_overflow(x.denominator, ratio.denominator, &denominator))
        return lost;
    return fraction(numerator, denominator);
}

/* One step of Gauss-Jordan elimination on one column: `row` of the pivot's column becomes 1 in
 * place `rank`, and its other rows 0. */
static void eliminate(cm_powers *column, const cm_powers *pivot, size_t row, size_t rank)
{
    cm_rational inverse = fraction(pivot->of[row].denominator, pivot->of[row].numerator);
    cm_rational share = product(column->of[row], inverse);
    for (size_t k = 0; k < CM_BASE_DIMENSIONS; k++)
        column->of[k] = difference(column->of[k], product(share, pivot->of[k]));
    column->of[row] = column->of[rank];
    column->of[rank] = share;
}

static bool to_lowest_terms(cm_powers *quantities, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < CM_BASE_DIMENSIONS; k++) {
            cm_rational *power = &quantities[i].of[k];
            *power = fraction(power->numerator, power->denominator);
            if (is_lost(*power))
                return false;
        }
    return true;
}

bool cm_groups_reduce(cm_powers *quantities, size_t count, cm_basis *basis)
{
    basis->rank = 0;
    if (!to_lowest_terms(quantities, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        cm_powers pivot = quantities[i];
        size_t row = basis->rank;
        while (row < CM_BASE_DIMENSIONS && pivot.of[row].numerator == 0)
            row++;
        if (row == CM_BASE_DIMENSIONS)
            continue;
        for (size_t j = i; j < count; j++)
            eliminate(&quantities[j], &pivot, row, basis->rank);
        basis->members[basis->rank++] = i;
    }
    return to_lowest_terms(quantities, count);
}
