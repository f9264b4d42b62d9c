#include "io/record.h"

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static bool is_padding(char c, char separator)
{
    return c == ' ' || (c == '\t' && separator != '\t');
}

static const char *skip_padding(const char *at, const char *end, char separator)
{
    while (at < end && is_padding(*at, separator))
        at++;
    return at;
}

size_t cm_count_line_ends(cm_span text)
{
    size_t count = 0;
    for (const char *at = text.start; at < text.end; at++)
        count += *at == '\n' || (*at == '\r' && (at + 1 == text.end || at[1] != '\n'));
    return count;
}

/* The quote that closes the cell which opens here, or NULL. */
static const char *closing_quote(const char *opening, const char *end, char separator)
{
    for (const char *at = opening + 1; (at = memchr(at, '"', (size_t)(end - at))); at += 2) {
        if (at + 1 < end && at[1] == '"')
            continue;
        const char *next = skip_padding(at + 1, end, separator);
        bool apart = cm_is_aligned(separator) && next > at + 1;
        return next == end || apart || *next == separator || is_line_end(*next) ? at : NULL;
    }
    return NULL;
}

/* In wide columns a minus sign may use up a space. Three digits after one are thousands, though. */
static bool parts_numbers(const char *start, const char *space, const char *end)
{
    const char *after = space + 1;
    while (after < end && cm_is_digit(*after))
        after++;
    const char *before = space;
    while (before > start && cm_is_digit(before[-1]))
        before--;
    bool thousands = after - space == 4 && space - before <= 3 &&
                     (before == start || !cm_is_one_of(before[-1], ".,"));
    return cm_is_one_of(*start, "+-.0123456789") && before < space && !thousands &&
           (after > space + 1 || cm_is_one_of(space[1], "+-"));
}

/* One space does not part a heading from its unit: "speed [m/min]" and "V, m/min" are one cell. */
static const char *aligned_cell_end(const char *start, const char *end, char separator)
{
    const char *at = start;
    for (; at < end && !is_line_end(*at) && *at != '\t'; at++) {
        if (*at != ' ')
            continue;
        if (at + 1 == end || at[1] == ' ')
            break;
        bool named = !cm_is_one_of(*start, "[(+-.0123456789") && !cm_is_one_of(at[-1], "])");
        bool unit_follows = named && (at[1] == '[' || at[1] == '(' || at[-1] == ',');
        if (separator == CM_BLANKS ? !unit_follows : parts_numbers(start, at, end))
            break;
    }
    return at;
}

static const char *delimited_cell_end(const char *at, const char *end, char separator)
{
    while (at < end && *at != separator && !is_line_end(*at))
        at++;
    return at;
}

cm_record_status cm_record_next(cm_cursor *cursor, char separator, cm_record *record)
{
    if (cm_span_empty(cursor->rest))
        return CM_NO_RECORD;
    bool aligned = cm_is_aligned(separator),
         bounded = cm_span_length(cursor->rest) > CM_LONGEST_LINE;
    const char *at = cursor->rest.start;
    const char *end = bounded ? at + CM_LONGEST_LINE + 1 : cursor->rest.end;
    size_t count = 0, lines = 1;
    record->line = cursor->line;

    for (;;) {
        if (count == CM_MOST_COLUMNS)
            return CM_TOO_MANY_CELLS;
        const char *start = skip_padding(at, end, separator);
        const char *last =
            separator && start < end && *start == '"' ? closing_quote(start, end, separator) : NULL;
        if (last) {
            record->cells[count] = (cm_cell){{start + 1, last}, true};
            lines += cm_count_line_ends(record->cells[count].text);
            at = skip_padding(last + 1, end, separator);
        } else {
            last = aligned ? aligned_cell_end(start, end, separator)
                           : delimited_cell_end(start, end, separator);
            at = aligned ? skip_padding(last, end, separator) : last;
            while (last > start && is_padding(last[-1], separator))
                last--;
            record->cells[count] = (cm_cell){{start, last}, false};
        }
        count++;
        if (at == end || is_line_end(*at))
            break;
        at += !aligned;
    }
    if (bounded && at == end)
        return CM_LINE_TOO_LONG;

    record->text = (cm_span){cursor->rest.start, at};
    record->count = count;
    if (at < end && *at++ == '\r' && at < cursor->rest.end && *at == '\n')
        at++;
    cursor->rest.start = at;
    cursor->line += lines;
    return CM_RECORD;
}
