#include "io/table/trial.h"

#include "io/cell.h"
#include "io/table/line.h"

/* The first columns are enough to tell headings from titles and rows. */
enum { WATCHED = 64 };

/* A bit for each watched cell. */
typedef struct {
    uint64_t numbers, texts;
} shape;

static size_t bits(uint64_t set)
{
    return (size_t)__builtin_popcountll(set);
}

static shape shape_of(const cm_record *record)
{
    shape line = {0, 0};
    for (size_t i = 0; i < record->count && i < WATCHED; i++) {
        cm_cell_kind kind = cm_cell_kind_of(record->cells[i]);
        line.numbers |= (uint64_t)(kind == CM_CELL_NUMBER) << i;
        line.texts |= (uint64_t)(kind == CM_CELL_TEXT) << i;
    }
    return line;
}

bool cm_sample_next(cm_cursor *cursor, char separator, bool comments, cm_record *record,
                    size_t *lines)
{
    while (*lines > 0) {
        bool comment = comments && cm_comment_mark(*cursor, separator);
        if ((comment ? cm_line_next(cursor, record) : cm_record_next(cursor, separator, record)) !=
            CM_RECORD)
            return false;
        /* A long line counts as many, which bounds the work. */
        size_t weight = 1 + cm_span_length(record->text) / 256;
        *lines -= weight < *lines / 4 + 1 ? weight : *lines / 4 + 1;
        if (!comment && !cm_line_is_blank(record))
            return true;
    }
    return false;
}

/* The row that stands for the table: the last of the kind that holds the most numbers in all. */
typedef struct {
    shape cells;
    size_t count;
} typical_row;

static typical_row find_typical_row(const cm_trial *trial, cm_cursor cursor, cm_record *record)
{
    typical_row last[WATCHED + 1] = {0};
    size_t total[WATCHED + 1] = {0}, lines = CM_SAMPLE_LINES, best = 0;
    while (cm_sample_next(&cursor, trial->separator, trial->comments, record, &lines)) {
        shape line = shape_of(record);
        size_t numbers = bits(line.numbers);
        if (numbers == 0 || cm_line_is_setting(record))
            continue;
        last[numbers] = (typical_row){line, record->count};
        total[numbers] += numbers;
        best = total[numbers] >= total[best] ? numbers : best;
    }
    return last[best];
}

static bool is_solid_row(const cm_record *record, shape line, shape typical)
{
    return 2 * bits(line.numbers & typical.numbers) > bits(typical.numbers) &&
           2 * bits(line.numbers | line.texts) > bits(typical.numbers | typical.texts) &&
           !cm_line_is_setting(record);
}

static bool looks_like_unit(cm_span text)
{
    cm_span bare = cm_unit_unwrap(text);
    return cm_span_length(bare) < cm_span_length(cm_span_trim(text)) ||
           cm_unit_known(bare.start, cm_span_length(bare)) || cm_is_instrument_unit(bare);
}

static bool is_units_row(const cm_record *record, shape line, uint64_t numeric)
{
    uint64_t units = 0;
    for (size_t i = 0; i < record->count && i < WATCHED; i++)
        units |= (uint64_t)looks_like_unit(record->cells[i].text) << i;
    if ((line.numbers & ~units) || !(units & line.texts & numeric) ||
        2 * bits(units & line.texts) < bits(line.texts))
        return false;
    /* In "Fc, Ft" the second is not feet. */
    for (size_t i = 0; i < record->count && i < WATCHED; i++)
        if (((line.texts & ~units) >> i & 1) && cm_heading_is_known(record->cells[i].text))
            return false;
    return true;
}

/* How well a line would do for the headings; 0 if not at all. */
static size_t merit_as_headings(const cm_record *record, shape line, typical_row typical,
                                bool aligned)
{
    uint64_t numeric = typical.cells.numbers;
    size_t named = bits(line.texts & numeric);
    if ((line.numbers & numeric) || 2 * named < bits(numeric) ||
        (cm_line_is_setting(record) && !cm_span_ends(record->cells[record->count - 1].text, ":")))
        return 0;
    size_t merit = 1 + named + (aligned && record->count == typical.count ? WATCHED : 0);
    for (size_t i = 0; i < record->count && i < WATCHED; i++)
        merit += (line.texts >> i & 1) && cm_heading_is_known(record->cells[i].text);
    return merit;
}

/* Splits a line that may hold headings. They may stand behind a comment's mark, and in aligned text
 * be spaced more widely or narrowly than the rows. */
static cm_place split_headings(const cm_trial *trial, cm_cursor line, size_t mark, size_t wanted,
                               cm_record *record)
{
    bool aligned = cm_is_aligned(trial->separator);
    char other = trial->separator == CM_BLANKS ? CM_WIDE_BLANKS : CM_BLANKS;
    cm_cursor behind = line;
    behind.rest.start += aligned || *line.rest.start != '%' ? mark : 0;
    const cm_place ways[] = {
        {behind, trial->separator}, {behind, other}, {line, trial->separator}, {line, other}};
    for (size_t i = 0; aligned && i < sizeof ways / sizeof *ways; i++) {
        cm_cursor cursor = ways[i].cursor;
        if (cm_record_next(&cursor, ways[i].separator, record) == CM_RECORD &&
            record->count == wanted)
            return ways[i];
    }
    if (cm_record_next(&behind, trial->separator, record) != CM_RECORD)
        record->count = 0;
    return ways[0];
}

/* The headings are the best line of text above the first solid row; of equals, the nearest. One
 * that could be a row of text under another must be clearly better. */
static void find_headings(cm_trial *trial, typical_row typical, bool given, cm_record *record)
{
    cm_cursor cursor = trial->body, first_row = {.line = 0};
    size_t best = 0, last_line = cursor.line + CM_SAMPLE_LINES;
    const char *first_byte = cursor.rest.start;
    bool units_may_follow = false;
    uint64_t best_texts = 0;
    while (cursor.line < last_line && cursor.rest.start - first_byte < CM_LONGEST_LINE) {
        cm_cursor start = cursor;
        size_t mark = trial->comments ? cm_comment_mark(cursor, trial->separator) : 0;
        if (cm_record_next(&cursor, (char)(mark ? '\0' : trial->separator), record) != CM_RECORD)
            break;
        if (cm_line_is_blank(record))
            continue;
        shape line = shape_of(record);
        bool units = units_may_follow && is_units_row(record, line, typical.cells.numbers);
        if (!mark && !units && (best || !given) && is_solid_row(record, line, typical.cells)) {
            if (best)
                return;
            first_row = first_row.line ? first_row : start;
            continue;
        }

        cm_place place = split_headings(trial, start, mark, typical.count, record);
        line = shape_of(record);
        if (units_may_follow && is_units_row(record, line, typical.cells.numbers)) {
            trial->units = place;
            trial->body = cursor;
            units_may_follow = false;
            continue;
        }
        units_may_follow = units_may_follow && (mark || !line.numbers);
        size_t merit = merit_as_headings(record, line, typical, cm_is_aligned(trial->separator));
        merit = given ? 1 : merit + (merit && !mark);
        bool like_a_row = !mark && line.texts == best_texts && bits(line.texts) > 2;
        if (given ? !best : merit && merit >= best + (like_a_row ? 2 : 0)) {
            best_texts = line.texts;
            best = merit;
            trial->headings = place;
            trial->units.cursor.line = 0;
            trial->body = cursor;
            units_may_follow = true;
        }
    }
    if (first_row.line) {
        trial->headings.cursor.line = trial->units.cursor.line = 0;
        trial->body = first_row;
    }
}

static cm_place place_of(const cm_trial *trial, const cm_record *record)
{
    return (cm_place){{{record->text.start, trial->body.rest.end}, record->line}, trial->separator};
}

/* A table with no numbers, or no rows, begins with its headings, after any titles of one cell. */
static void take_first_line(cm_trial *trial, cm_record *record)
{
    size_t lines = CM_SAMPLE_LINES;
    bool wide = false;
    cm_cursor after = trial->body;
    while (!wide && cm_sample_next(&after, trial->separator, trial->comments, record, &lines)) {
        wide = cm_line_width(record) > 1;
        if (wide || !trial->headings.cursor.line) {
            trial->headings = place_of(trial, record);
            trial->body = after;
        }
    }
    if (cm_sample_next(&after, trial->separator, trial->comments, record, &lines) &&
        cm_span_empty(cm_span_trim(after.rest)) && !record->cells[0].quoted &&
        is_units_row(record, shape_of(record), UINT64_MAX)) {
        trial->units = place_of(trial, record);
        trial->body = after;
    }
}

/* As "5;1" and "1," are, when the separator is not the right one. */
static bool runs_together(cm_span text)
{
    bool parted = false;
    for (const char *at = text.start; at < text.end; at++) {
        if (!cm_is_one_of(*at, "0123456789.+-eE,;| \t\""))
            return false;
        bool after_number = at > text.start && (cm_is_digit(at[-1]) || at[-1] == '"');
        parted = parted || (after_number && cm_is_one_of(*at, ",;| \t"));
    }
    return parted;
}

static size_t count_digits(cm_span text)
{
    size_t count = 0;
    for (; text.start < text.end; text.start++)
        count += cm_is_digit(*text.start);
    return count;
}

/* Sets the width, and returns the watched columns that have no heading. The first needs none. */
static uint64_t measure_headings(cm_trial *trial, cm_record *record)
{
    cm_cursor cursor = trial->headings.cursor;
    if (!cursor.line || cm_record_next(&cursor, trial->headings.separator, record) != CM_RECORD)
        return 0;
    trial->width = record->count;
    /* "V, m/min" heads one column. */
    if (trial->separator == ',' && record->count == 2 && record->cells[1].text.start[-1] == ' ' &&
        cm_span_length(record->cells[1].text) > 1 && looks_like_unit(record->cells[1].text))
        trial->tidy = false;
    shape line = shape_of(record);
    return ~(line.texts | line.numbers | 1);
}

static void judge_rows(cm_trial *trial, cm_record *record)
{
    uint64_t unnamed = measure_headings(trial, record);
    bool headed = trial->headings.cursor.line != 0;
    size_t lines = CM_SAMPLE_ROWS, rows = 0, full_rows = 0, split_rows = 0;
    for (cm_cursor cursor = trial->body;
         cm_sample_next(&cursor, trial->separator, trial->comments, record, &lines);) {
        shape line = shape_of(record);
        size_t width = cm_line_width(record);
        rows++;
        split_rows += record->count > 1;
        full_rows += record->count == trial->width;
        if (line.numbers && !headed && width > trial->width)
            trial->width = width;
        if (line.numbers && (width > trial->width || (line.numbers & unnamed)))
            trial->tidy = false;
        for (size_t i = 0; i < record->count && i < WATCHED; i++) {
            if (line.numbers >> i & 1)
                trial->digits += count_digits(record->cells[i].text);
            else if (!record->cells[i].quoted && runs_together(record->cells[i].text))
                trial->tidy = false;
        }
    }
    trial->even = rows > 0 && full_rows == rows;
    if (2 * split_rows < rows)
        trial->tidy = false;
}

cm_trial cm_try_separator(cm_table *table, cm_cursor start, char separator, bool comments)
{
    cm_trial trial = {separator, comments, .body = start, .tidy = true};
    cm_record *record = &table->record;
    bool given = table->request->header_line != 0;
    if (!table->request->no_header) {
        typical_row typical = find_typical_row(&trial, start, record);
        if (typical.cells.numbers || given)
            find_headings(&trial, typical, given, record);
        else
            take_first_line(&trial, record);
    }
    judge_rows(&trial, record);
    return trial;
}
