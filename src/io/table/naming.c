#include "io/csv.h"
#include "io/table/table.h"

#include <stdio.h>

static char *copy_cell(const cm_table *table, cm_cell cell)
{
    char *text = table->source->allocate(table->source->context, cm_span_length(cell.text) + 1);
    text[cm_csv_unquote(text, cell)] = '\0';
    return text;
}

static char *copy_text(const cm_table *table, cm_span text)
{
    size_t length = cm_span_length(text);
    char *copy =
        memcpy(table->source->allocate(table->source->context, length + 1), text.start, length);
    copy[length] = '\0';
    return copy;
}

static char *numbered(const cm_table *table, const char *stem, size_t number)
{
    size_t size = strlen(stem) + 24;
    char *name = table->source->allocate(table->source->context, size);
    snprintf(name, size, "%s_%zu", stem, number);
    return name;
}

static bool take_unit_below(cm_table *table, cm_column *column, cm_cell cell)
{
    cm_span unit = cm_unit_unwrap(cm_span_of(copy_cell(table, cell)));
    if (cm_span_empty(unit) || cm_span_is(unit, "-") || cm_span_is(unit, "–") ||
        cm_span_is(unit, "—"))
        return true;
    if (!cm_span_empty(column->parts.unit) && !cm_span_equal(unit, column->parts.unit))
        return cm_refuse(table->source, table->layout.units.line,
                         "column '%s' has a second unit here, '%s'; remove one of them",
                         cm_column_label(column).text, cm_text_excerpt(unit).text);
    column->parts.unit = unit;
    return true;
}

bool cm_read_headings(cm_table *table)
{
    const cm_layout *layout = &table->layout;
    table->columns =
        table->source->allocate(table->source->context, layout->width * sizeof(cm_column));
    for (size_t i = 0; i < layout->width; i++) {
        cm_column *column = &table->columns[i];
        *column = (cm_column){"", .conversion = {1, 0}};
        if (i < layout->headings.count)
            column->heading = copy_cell(table, layout->headings.cells[i]);
        column->parts = cm_heading_split(cm_span_of(column->heading));
        if (layout->lvm.present && strcmp(column->heading, "X_Value") == 0) {
            if (layout->lvm.timed)
                column->parts =
                    (cm_heading){cm_span_of(i == 0 ? "time" : numbered(table, "time", i / 2 + 1)),
                                 cm_span_of("s")};
        } else if (i < layout->units.count &&
                   !take_unit_below(table, column, layout->units.cells[i])) {
            return false;
        }
    }
    return true;
}

/* An empty column is dropped if it has no heading, or only the one LabVIEW always writes. */
static void name_the_unnamed(cm_table *table)
{
    for (size_t i = 0; i < table->layout.width; i++) {
        cm_column *column = &table->columns[i];
        const cm_contents *seen = &column->contents;
        bool unnamed = cm_span_empty(column->parts.name);
        if (seen->numbers + seen->texts + seen->missing == 0 &&
            (unnamed || (table->layout.lvm.present && strcmp(column->heading, "Comment") == 0)))
            column->kind = CM_DROPPED;
        if (unnamed)
            column->parts.name = cm_span_of(numbered(table, "column", i + 1));
        if (column->heading[0] == '\0')
            column->heading = column->parts.name.start;
    }
}

/* How closely an option's text names a column: 2 for the very letters, 1 for near enough. */
static int closeness(const cm_column *column, const char *wanted)
{
    cm_word key = cm_text_key(cm_span_of(wanted));
    if (column->kind == CM_DROPPED)
        return 0;
    if (strcmp(column->heading, wanted) == 0 || cm_span_is(column->parts.name, wanted))
        return 2;
    return key.text[0] && (strcmp(key.text, cm_text_key(column->parts.name).text) == 0 ||
                           strcmp(key.text, cm_text_key(cm_span_of(column->heading)).text) == 0);
}

static cm_column *refuse_absent(cm_table *table, const char *option, const char *wanted)
{
    char list[400] = "";
    size_t used = 0;
    for (size_t i = 0; i < table->layout.width; i++) {
        cm_word label = cm_column_label(&table->columns[i]);
        bool fits = used + strlen(label.text) + 12 < sizeof list;
        used += (size_t)snprintf(list + used, sizeof list - used, fits ? "%s'%s'" : "%s...",
                                 used ? ", " : "", label.text);
        if (!fits)
            break;
    }
    cm_refuse(table->source, table->layout.headings.line,
              "the option %s names '%s', but the columns are %s", option,
              cm_text_excerpt(cm_span_of(wanted)).text, list);
    return NULL;
}

/* NULL for none, or for several: `count` tells which. */
static cm_column *find_column(cm_table *table, const char *wanted, size_t *count)
{
    cm_column *found = NULL;
    int best = 1;
    *count = 0;
    for (size_t i = 0; i < table->layout.width; i++) {
        int close = closeness(&table->columns[i], wanted);
        if (close < best)
            continue;
        *count = close > best ? 1 : *count + 1;
        best = close;
        found = &table->columns[i];
    }
    return *count == 1 ? found : NULL;
}

static cm_column *chosen_column(cm_table *table, const cm_column_choice *choice)
{
    size_t line = table->layout.headings.line, count = 0;
    if (choice->position > table->layout.width) {
        cm_refuse(table->source, line,
                  "the option columns names column %zu, but there are only %zu", choice->position,
                  table->layout.width);
        return NULL;
    }
    cm_column *column = choice->position ? &table->columns[choice->position - 1]
                                         : find_column(table, choice->heading, &count);
    if (column || count == 0)
        return column ? column : refuse_absent(table, "columns", choice->heading);
    cm_refuse(table->source, line,
              "%zu columns are headed '%s'; in the option columns, give the number of one", count,
              cm_text_excerpt(cm_span_of(choice->heading)).text);
    return NULL;
}

static bool apply_column_choices(cm_table *table)
{
    for (size_t i = 0; i < table->request->column_count; i++) {
        const cm_column_choice *choice = &table->request->columns[i];
        if (!choice->heading && !choice->position)
            continue;
        cm_column *column = chosen_column(table, choice);
        if (!column)
            return false;
        if (column->name)
            return cm_refuse(table->source, table->layout.headings.line,
                             "the option columns gives column '%s' two names",
                             cm_column_label(column).text);
        column->kind = CM_NUMBERS;
        column->name = choice->name;
        column->meaning = cm_quantity_meaning(choice->name);
        column->meaning.certainty = CM_BY_USER;
    }
    return true;
}

static bool is_spoken_for(const cm_request *request, const char *name)
{
    for (size_t i = 0; i < request->column_count; i++)
        if (strcmp(request->columns[i].name, name) == 0)
            return true;
    return false;
}

/* A unit that the user gives for a quantity counts, whatever unit the heading has. */
static cm_meaning meaning_with_choices(const cm_request *request, cm_heading heading,
                                       unsigned beside)
{
    for (size_t i = 0; i < request->unit_count; i++) {
        cm_heading chosen = {heading.name, cm_span_of(request->units[i].unit)};
        cm_meaning meaning = cm_heading_meaning(chosen, beside);
        if (meaning.quantity && strcmp(meaning.quantity, request->units[i].column) == 0)
            return meaning;
    }
    return cm_heading_meaning(heading, beside);
}

static cm_meaning guess(const cm_table *table, const cm_column *column, unsigned beside)
{
    const cm_contents *seen = &column->contents;
    cm_meaning none = {NULL}, meaning = meaning_with_choices(table->request, column->parts, beside);
    if (!meaning.quantity || column->kind == CM_DROPPED ||
        is_spoken_for(table->request, meaning.quantity))
        return none;
    if (table->request->literal && !cm_span_is(column->parts.name, meaning.quantity))
        return none;
    bool symbol = meaning.certainty == CM_BY_SYMBOL && cm_span_empty(column->parts.unit);
    if (seen->texts > 0 && (seen->numbers == 0 || (symbol && seen->texts > seen->numbers)))
        return none;
    /* An uncalibrated channel is worth having all the same. */
    return !meaning.unit_fits && cm_is_instrument_unit(column->parts.unit) ? none : meaning;
}

/* A symbol's meaning can hang on another's, and that on a third's. */
static void guess_meanings(cm_table *table)
{
    unsigned beside = 0;
    for (int round = 0; round < 4; round++) {
        unsigned before = beside;
        for (size_t i = 0; i < table->layout.width; i++) {
            cm_column *column = &table->columns[i];
            if (column->meaning.certainty != CM_BY_USER)
                column->meaning = guess(table, column, before);
            beside |= cm_heading_context(column->parts, &column->meaning);
        }
        if (beside == before)
            break;
    }
    for (size_t i = 0; i < table->layout.width; i++) {
        cm_meaning *meaning = &table->columns[i].meaning;
        if ((beside & CM_BESIDE_WEAR) && meaning->dimension == CM_DIM_RECORD_TIME)
            meaning->dimension = CM_DIM_TIME;
    }
}

/* A key of `units` is a heading, or the name that a column has been given. */
static bool apply_unit_choices(cm_table *table, bool by_name)
{
    for (size_t i = 0; i < table->request->unit_count; i++) {
        const cm_unit_choice *choice = &table->request->units[i];
        size_t count;
        cm_column *column = find_column(table, choice->column, &count);
        for (size_t j = 0; by_name && j < table->layout.width; j++) {
            const cm_column *other = &table->columns[j];
            const char *name = other->name ? other->name : other->meaning.quantity;
            column = name && strcmp(name, choice->column) == 0 ? &table->columns[j] : column;
        }
        if (column)
            column->parts.unit = cm_span_of(choice->unit);
        else if (by_name)
            return refuse_absent(table, "units", choice->column);
    }
    return true;
}

static bool settle_rivals(cm_table *table)
{
    for (size_t id = CM_NO_QUANTITY + 1; id < CM_QUANTITY_COUNT; id++) {
        cm_column *best = NULL, *rival = NULL;
        const char *quantity = cm_quantities[id].name;
        for (cm_column *column = table->columns; column < table->columns + table->layout.width;
             column++) {
            if (column->meaning.quantity != quantity)
                continue;
            if (best && column->meaning.certainty == best->meaning.certainty)
                rival = column;
            if (!best || column->meaning.certainty > best->meaning.certainty) {
                best = column;
                rival = NULL;
            }
        }
        if (rival)
            return cm_refuse(table->source, table->layout.headings.line,
                             "columns %td ('%s') and %td ('%s') could both be %s; choose one, as "
                             "columns = { %s = %td }",
                             best - table->columns + 1, cm_column_label(best).text,
                             rival - table->columns + 1, cm_column_label(rival).text, quantity,
                             quantity, best - table->columns + 1);
        for (cm_column *column = table->columns; column < table->columns + table->layout.width;
             column++)
            if (column != best && column->meaning.quantity == quantity)
                column->meaning = (cm_meaning){NULL};
    }
    return true;
}

static bool refuse_unit(cm_table *table, const cm_column *column)
{
    char units[200];
    const char *quantity = column->meaning.quantity;
    cm_unit_list(column->meaning.dimension, units, sizeof units);
    size_t line = table->layout.units.line ? table->layout.units.line : table->layout.headings.line;
    return cm_refuse(
        table->source, line,
        "column '%s': '%s' is not a unit of %s (%s); give the unit with units = { %s = "
        "\"%s\" }, or keep the column as it is with columns = { %s = false }",
        cm_column_label(column).text, cm_text_excerpt(column->parts.unit).text, quantity, units,
        quantity, cm_library_unit(column->meaning.dimension), quantity);
}

static bool settle_quantity(cm_table *table, cm_column *column)
{
    const cm_meaning *meaning = &column->meaning;
    if (!cm_heading_unit(column->parts.unit, meaning->dimension, &column->conversion))
        return refuse_unit(table, column);
    column->name = meaning->quantity;
    column->unit = cm_library_unit(meaning->dimension);
    column->measured = true;
    if (meaning->doubt)
        cm_warn(table->source, 0,
                "column '%s' was read as %s; if it is %s, give columns = { %s = false }",
                cm_column_label(column).text, column->name, meaning->doubt, column->name);
    bool timed_by_header = column == table->columns && table->layout.lvm.implied_time;
    if (table->rows > 0 && column->contents.numbers == 0 && !timed_by_header)
        cm_warn(table->source, 0, "column '%s' holds no number", cm_column_label(column).text);
    return true;
}

static void settle_other(cm_table *table, cm_column *column)
{
    const cm_contents *seen = &column->contents;
    bool has_unit = !cm_span_empty(column->parts.unit);
    column->name = column->name ? column->name : copy_text(table, column->parts.name);
    column->unit = copy_text(table, column->parts.unit);
    bool channel = cm_is_channel(cm_span_of(column->name));
    if (channel && cm_heading_unit(column->parts.unit, CM_DIM_FORCE, &column->conversion)) {
        column->measured = true;
        column->meaning.dimension = CM_DIM_FORCE;
        column->unit = cm_library_unit(CM_DIM_FORCE);
    } else {
        column->conversion = (cm_conversion){1, 0};
    }
    bool mostly_numbers = seen->numbers > seen->texts;
    if (seen->texts + seen->with_unit == 0 || (mostly_numbers && (has_unit || channel)))
        return;
    column->kind = CM_TEXTS;
    if (mostly_numbers && seen->text_line)
        cm_warn(table->source, seen->text_line,
                "column '%s' is read as text, as this cell is not a number",
                cm_column_label(column).text);
    else if (strlen(column->heading) > 1 && cm_heading_is_known(cm_span_of(column->heading)))
        cm_warn(table->source, 0, "column '%s' is read as text, as it holds few numbers or none",
                cm_column_label(column).text);
}

static bool is_taken(const cm_table *table, const cm_column *column, const char *name)
{
    for (const cm_column *other = table->columns; other < table->columns + table->layout.width;
         other++) {
        bool has_right =
            other < column || other->meaning.quantity || other->meaning.certainty == CM_BY_USER;
        if (other != column && other->kind != CM_DROPPED && has_right &&
            strcmp(other->name, name) == 0)
            return true;
    }
    /* Numbers under a quantity's name would pass for that quantity, in the library's unit. */
    return column->kind == CM_NUMBERS && cm_quantity_named(name);
}

static void make_names_unique(cm_table *table)
{
    for (size_t i = 0; i < table->layout.width; i++) {
        cm_column *column = &table->columns[i];
        if (column->kind == CM_DROPPED || column->meaning.certainty != CM_UNNAMED ||
            !is_taken(table, column, column->name))
            continue;
        do
            column->name = numbered(table, column->name, i + 1);
        while (is_taken(table, column, column->name));
        cm_warn(table->source, table->layout.headings.line,
                "column %zu ('%s') is named %s, as its own name is taken", i + 1,
                cm_column_label(column).text, cm_text_excerpt(cm_span_of(column->name)).text);
    }
}

bool cm_name_columns(cm_table *table)
{
    name_the_unnamed(table);
    if (!apply_column_choices(table) || !apply_unit_choices(table, false))
        return false;
    guess_meanings(table);
    if (!settle_rivals(table) || !apply_unit_choices(table, true))
        return false;
    size_t numbers = 0;
    for (size_t i = 0; i < table->layout.width; i++) {
        cm_column *column = &table->columns[i];
        if (column->meaning.quantity && !settle_quantity(table, column))
            return false;
        if (!column->meaning.quantity && column->kind != CM_DROPPED)
            settle_other(table, column);
        numbers += column->contents.numbers;
    }
    make_names_unique(table);
    if (numbers == 0)
        cm_warn(table->source, 0,
                table->rows ? "the table holds no number" : "the table has no rows");
    return true;
}
