#include "io/table/line.h"

#include "io/cell.h"

size_t cm_comment_mark(cm_cursor cursor, char separator)
{
    cm_span rest = cursor.rest;
    while (!cm_span_empty(rest) && *rest.start == ' ')
        rest.start++;
    const char *mark = rest.start;
    if (!cm_span_starts(rest, "#") && !cm_span_starts(rest, "%") && !cm_span_starts(rest, "//"))
        return 0;
    while (!cm_span_empty(rest) && *rest.start == *mark)
        rest.start++;

    /* A cell may be just "#" or "%", or a spreadsheet's #N/A. */
    const char *end = rest.start;
    while (end < rest.end && end - mark < 32 && *end != separator && !cm_is_one_of(*end, "\r\n"))
        end++;
    bool alone = end == rest.start && end < rest.end && *end == separator;
    if ((alone && !cm_is_aligned(separator)) ||
        cm_cell_kind_of((cm_cell){{mark, end}, false}) != CM_CELL_TEXT)
        return 0;
    return (size_t)(rest.start - cursor.rest.start);
}

cm_record_status cm_line_next(cm_cursor *cursor, cm_record *record)
{
    return cm_record_next(cursor, '\0', record);
}

bool cm_line_is_blank(const cm_record *record)
{
    if (cm_line_width(record) == 0)
        return true;
    bool ruled = false;
    for (const char *at = record->text.start; at < record->text.end; at++) {
        if (!cm_is_one_of(*at, "-=_*+:|,; \t"))
            return false;
        ruled = ruled || (at - record->text.start >= 2 && cm_is_one_of(*at, "-=_*") &&
                          at[-1] == *at && at[-2] == *at);
    }
    return ruled;
}

bool cm_line_is_setting(const cm_record *record)
{
    cm_span key = record->cells[0].text;
    return !record->cells[0].quoted && (cm_span_ends(key, ":") || cm_span_ends(key, "="));
}

size_t cm_line_width(const cm_record *record)
{
    size_t width = record->count;
    while (width > 0 && cm_span_empty(cm_span_trim(record->cells[width - 1].text)))
        width--;
    return width;
}

/* Walks along a line, counting the places of a terminal. */
typedef struct {
    const char *at;
    size_t place;
} ruler;

static size_t place_of(ruler *line, const char *target)
{
    for (; line->at < target; line->at++)
        line->place += *line->at == '\t' ? 8 - line->place % 8 : (*line->at & 0xc0) != 0x80;
    return line->place;
}

bool cm_line_align(cm_record *record, const cm_record *headings)
{
    uint16_t under[CM_MOST_COLUMNS];
    ruler row = {record->text.start, 0}, top = {headings->text.start, 0};
    size_t column = 0;
    for (size_t i = 0; i < record->count; i++) {
        size_t start = place_of(&row, record->cells[i].text.start);
        size_t end = place_of(&row, record->cells[i].text.end), found = 0;
        for (; column < headings->count; column++) {
            if (place_of(&top, headings->cells[column].text.start) >= end)
                break;
            if (place_of(&top, headings->cells[column].text.end) > start) {
                under[i] = (uint16_t)column;
                found++;
            }
        }
        if (found != 1)
            return false;
    }
    cm_cell empty = cm_record_cell(record, record->count);
    size_t left = record->count;
    for (column = headings->count; column-- > 0;)
        record->cells[column] =
            left > 0 && under[left - 1] == column ? record->cells[--left] : empty;
    record->count = headings->count;
    return true;
}
