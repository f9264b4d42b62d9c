#include "io/table/lvm.h"

#include "io/cell.h"

#include <math.h>

static const char *line_after(const char *at, const char *end)
{
    while (at < end && !cm_is_one_of(*at, "\r\n"))
        at++;
    return at < end ? at + 1 : end;
}

cm_lvm cm_lvm_detect(cm_span text)
{
    static const char signature[] = "LabVIEW Measurement", key[] = "Separator";
    text = cm_span_trim(text);
    text.start += cm_span_starts(text, "\"");
    cm_lvm lvm = {cm_span_starts(text, signature), '\t', .timed = true, .step = NAN};
    /* Whatever follows the key is the separator, even if a spreadsheet has saved the file since. */
    for (int line = 0; lvm.present && line < 64; line++) {
        text.start = line_after(text.start, text.end);
        text.start += cm_span_starts(text, "\"");
        if (!cm_span_starts(text, key))
            continue;
        text.start += strlen(key);
        text.start += cm_span_starts(text, "\"");
        if (!cm_span_empty(text) && cm_is_one_of(*text.start, ",;|"))
            lvm.separator = *text.start;
    }
    return lvm;
}

static double number_in(const cm_record *record, size_t index)
{
    double value;
    cm_reading reading = cm_cell_read(cm_record_cell(record, index), '\0', &value);
    return cm_span_empty(reading.unit) ? value : NAN;
}

static void take_step(cm_lvm *lvm, const cm_record *record)
{
    lvm->start = lvm->row > 0 ? lvm->start + (double)lvm->row * lvm->step : lvm->start;
    lvm->row = 0;
    lvm->step = number_in(record, 1);
    for (size_t i = 2; i < record->count; i++)
        lvm->uneven = lvm->uneven || fabs(number_in(record, i) - lvm->step) > 0;
}

/* A later segment often counts from zero again. Its time then runs on from the one before. */
static void take_start(cm_lvm *lvm, double start)
{
    double reached = lvm->start + (double)lvm->row * lvm->step;
    lvm->start = lvm->row > 0 ? fmax(start, reached) : isnan(start) ? lvm->start : start;
    lvm->row = 0;
}

bool cm_lvm_take(cm_lvm *lvm, const cm_record *record)
{
    cm_span key = record->cells[0].text, value = cm_record_cell(record, 1).text;
    if (lvm->in_special || cm_span_is(key, "***Start_Special***")) {
        lvm->in_special = !cm_span_is(key, "***End_Special***");
        return true;
    }
    if (cm_span_empty(key) || cm_is_one_of(*key.start, "+-0123456789") ||
        cm_cell_kind_of(record->cells[0]) != CM_CELL_TEXT || cm_lvm_is_headings(record))
        return false;
    if (cm_span_is(key, "Decimal_Separator") && (cm_span_is(value, ",") || cm_span_is(value, ".")))
        lvm->decimal = *value.start;
    else if (cm_span_is(key, "X_Columns"))
        lvm->implied_time = cm_span_is(value, "No");
    else if (cm_span_is(key, "X_Dimension"))
        lvm->timed = cm_span_is(value, "Time");
    else if (cm_span_is(key, "X0"))
        take_start(lvm, number_in(record, 1));
    else if (cm_span_is(key, "Delta_X"))
        take_step(lvm, record);
    return true;
}

bool cm_lvm_is_headings(const cm_record *record)
{
    return cm_span_is(record->cells[0].text, "X_Value");
}

bool cm_lvm_is_units(const cm_record *record)
{
    return cm_span_is(record->cells[0].text, "Y_Unit_Label");
}

double cm_lvm_next_time(cm_lvm *lvm)
{
    return lvm->start + (double)lvm->row++ * lvm->step;
}
