#include "io/heading.h"

#include "core/maths.h"

/* Spellings are as cm_text_key leaves them. A Russian typist's Р, а, К and Т are Cyrillic. */
typedef struct {
    const char *quantity, *words, *symbols;
    unsigned only_beside; /* any one of these */
    unsigned never_beside;
    const char *doubt;
    bool needs_unit;
} alias;

enum { TURNING = CM_BESIDE_RADIAL_FORCE | CM_BESIDE_DEPTH };
#define FEED_FORCE "feedforce vorschubkraft силаподачи"

/* Where a spelling stands twice, the first entry whose unit and company fit is taken. */
/* clang-format off */
static const alias aliases[] = {
    {"rake", "rakeangle toolrake toolrakeangle normalrake normalrakeangle spanwinkel переднийугол",
        "γ γ0 γo γn gamma gamma0"},
    {"rake", "", "α α0 alpha", 0, CM_BESIDE_RAKE | CM_BESIDE_RUSSIAN,
        "the clearance angle, as in ISO and Russian texts"},
    {"plan_angle", "cuttingedgeangle enteringangle einstellwinkel уголвплане главныйуголвплане",
        "κ κr kappa kappar"},
    {"nose_radius", "cornerradius eckenradius радиуспривершине радиусвершины", "rε"},
    {"flank_wear", "wear toolwear wearland verschleiss freiflaechenverschleiss "
        "verschleissmarkenbreite износ износпозаднейповерхности", "vb vbb hз"},
    {"speed", "cuttingspeed surfacespeed velocity cuttingvelocity schnittgeschwindigkeit "
        "geschwindigkeit скорость скоростьрезания", "v vc"},
    {"rpm", "spindlespeed speed drehzahl частотавращения обороты", ""},
    {"diameter", "workpiecediameter durchmesser диаметр", ""},
    {"feed", "feedrate feedperrev vorschub подача", "f s"},
    {"depth", "depthofcut cuttingdepth schnitttiefe глубина глубинарезания", "ap doc"},
    {"thickness", "uncutthickness uncutchipthickness undeformedchipthickness undeformedthickness "
        "cutthickness spanungsdicke толщина толщинасреза толщинасрезаемогослоя",
        "h h0 h1 t0 t1 to a а"},
    {"width", "widthofcut cutwidth cuttingwidth chipwidth spanungsbreite schnittbreite breite "
        "ширина ширинасреза ширинасрезаемогослоя", "b w"},
    {"friction", "frictioncoefficient coefficientoffriction reibwert reibungskoeffizient "
        "коэффициенттрения", "μ mu"},
    {"friction_angle", "reibungswinkel reibwinkel уголтрения", ""},
    {"shear_angle", "shearplaneangle scherwinkel уголсдвига", "φ phi ф"},
    {"thickening", "chipthickening chipcompression chipcompressionratio chipreductioncoefficient "
        "spanstauchung spandickenstauchung усадка усадкастружки коэффициентусадки "
        "коэффициентусадкистружки коэффициентутолщения коэффициентутолщениястружки утолщение",
        "k ka к ка kа кa λh"},
    {"chip_ratio", "chipthicknessratio cuttingratio", "r rc"},
    {"chip_thickness", "deformedchipthickness cutchipthickness spandicke толщинастружки",
        "hc hch h2 tc t2"},
    {"chip_thickness", "", "a1 а1", CM_BESIDE_THICKNESS | CM_BESIDE_RUSSIAN},
    {"cutting_force", "maincuttingforce tangentialforce schnittkraft hauptschnittkraft "
        "силарезания главнаясиларезания", "fc pz рz"},
    {"thrust_force", "thrust drangkraft", ""},
    {"thrust_force", "", "ft pn рn", CM_BESIDE_CUTTING_FORCE},
    {"thrust_force", FEED_FORCE, "ff", CM_BESIDE_CUTTING_FORCE, TURNING | CM_BESIDE_THRUST_FORCE},
    {"axial_force", FEED_FORCE, "ff", CM_BESIDE_CUTTING_FORCE},
    {"axial_force", "осеваясила", "px рx рх"},
    {"radial_force", "passiveforce passivkraft радиальнаясила", "fp py рy ру"},
    {"contact_length", "kontaktlaenge длинаконтакта", "lc"},
    {"life", "toollife standzeit стойкость периодстойкости", ""},
    {"time", "cuttingtime zeit schnittzeit время времярезания", ""},
    {"temperature", "temperatur температура", ""},
    {"hardness", "haerte твердость", "hb"},
    {"power", "cuttingpower leistung schnittleistung мощность", ""},
    {"stress", "engineeringstress spannung напряжение", "σ sigma"},
    {"strain", "engineeringstrain dehnung деформация относительноеудлинение", ""},
    {"strain", "elongation удлинение", "ε δ epsilon", CM_BESIDE_STRESS},

    {"time", "", "t T τ", CM_BESIDE_WEAR | CM_BESIDE_CHANNEL},
    {"depth", "", "t", CM_BESIDE_FEED},
    {"thickness", "", "t", CM_BESIDE_CUTTING_FORCE | CM_BESIDE_RAKE, CM_BESIDE_THICKNESS},
    {"life", "", "t T", CM_BESIDE_SPEED, CM_BESIDE_CUTTING_FORCE | CM_BESIDE_RAKE},
    {"life", "", "T", CM_BESIDE_SPEED, .needs_unit = true},
    {"time", "", "t", 0, CM_BESIDE_SPEED},
};
/* clang-format on */

enum { LONGEST_HEADING = 160 };

cm_meaning cm_quantity_meaning(const char *name)
{
    const cm_quantity *known = cm_quantity_named(name);
    return known ? (cm_meaning){known->name, known->dimension, CM_BY_OWN_NAME, true}
                 : (cm_meaning){NULL};
}

static bool is_key_of(const char *key, const char *name)
{
    for (; *name; name++)
        if (*name != '_' && *name != *key++)
            return false;
    return *key == '\0';
}

cm_span cm_unit_unwrap(cm_span unit)
{
    unit = cm_span_trim(unit);
    if ((cm_span_starts(unit, "[") && cm_span_ends(unit, "]")) ||
        (cm_span_starts(unit, "(") && cm_span_ends(unit, ")")))
        return cm_span_trim((cm_span){unit.start + 1, unit.end - 1});
    return unit;
}

bool cm_heading_unit(cm_span unit, cm_dimension dimension, cm_conversion *conversion)
{
    char spelled[LONGEST_HEADING] = "";
    size_t length = 0;
    while (!cm_span_empty(unit) && length < sizeof spelled) {
        bool per = cm_span_starts(unit, "_per_") || cm_span_starts(unit, " per ");
        spelled[length++] = (char)(per || *unit.start == '_' ? '/' : *unit.start);
        unit.start += per ? strlen("_per_") : 1;
    }
    return cm_unit_find(spelled, length, dimension, conversion) == CM_UNIT_OK;
}

bool cm_is_channel(cm_span name)
{
    return cm_text_listed(cm_text_key(name).text, "fx fy fz");
}

static bool is_one_latin_or_cyrillic_letter(const char *key)
{
    cm_span rest = cm_span_of(key);
    uint32_t letter = cm_span_empty(rest) ? 0 : cm_utf8_take(&rest);
    return cm_span_empty(rest) && (letter < 0x80 || letter >= 0x400);
}

static cm_meaning in_unit(cm_meaning meaning, cm_span unit)
{
    cm_conversion conversion;
    meaning.unit_fits = cm_heading_unit(unit, meaning.dimension, &conversion);
    return meaning;
}

/* Case counts in one name only: T is a tool's life, and t a depth, a thickness or a time. */
static cm_word key_of(cm_span name)
{
    return cm_span_is(name, "T") || cm_span_is(name, "Т") ? (cm_word){"T"} : cm_text_key(name);
}

cm_meaning cm_heading_meaning(cm_heading heading, unsigned beside)
{
    cm_word key = key_of(heading.name);
    cm_meaning first = {NULL};
    /* A bare x, a or t could head any table at all; V and T together are Taylor's. */
    bool taylor = (beside & CM_BESIDE_CAPITAL_T) && strcmp(key.text, "v") == 0;
    if (is_one_latin_or_cyrillic_letter(key.text) && cm_span_empty(heading.unit) &&
        !(beside & CM_BESIDE_KNOWN) && !taylor)
        return first;
    /* Russian texts write the shear angle as Φ, and keep φ for the plan angle. */
    if ((beside & CM_BESIDE_RUSSIAN) && cm_span_is(heading.name, "φ"))
        key = cm_text_key(cm_span_of("κ"));

    for (size_t id = CM_NO_QUANTITY + 1; !first.quantity && id < CM_QUANTITY_COUNT; id++)
        if (is_key_of(key.text, cm_quantities[id].name))
            first = in_unit(cm_quantity_meaning(cm_quantities[id].name), heading.unit);

    for (const alias *entry = aliases; !first.unit_fits && entry < aliases + CM_COUNT(aliases);
         entry++) {
        if ((entry->needs_unit && cm_span_empty(heading.unit)) ||
            (entry->only_beside && !(entry->only_beside & beside)) ||
            (entry->never_beside & beside))
            continue;
        bool by_words = cm_text_listed(key.text, entry->words);
        if (!by_words && !cm_text_listed(key.text, entry->symbols))
            continue;
        cm_meaning meaning = in_unit(cm_quantity_meaning(entry->quantity), heading.unit);
        meaning.certainty = by_words ? CM_BY_WORDS : CM_BY_SYMBOL;
        meaning.doubt = entry->doubt;
        if (meaning.unit_fits || (!first.quantity && !is_one_latin_or_cyrillic_letter(key.text)))
            first = meaning;
    }
    return first;
}

static bool has_cyrillic(cm_span text)
{
    while (!cm_span_empty(text))
        if (cm_utf8_take(&text) >> 8 == 4)
            return true;
    return false;
}

unsigned cm_heading_context(cm_heading heading, const cm_meaning *meaning)
{
    static const struct {
        const char *quantity;
        unsigned flag;
    } flags[] = {
        {"rake", CM_BESIDE_RAKE},
        {"speed", CM_BESIDE_SPEED},
        {"feed", CM_BESIDE_FEED},
        {"depth", CM_BESIDE_DEPTH},
        {"thickness", CM_BESIDE_THICKNESS},
        {"flank_wear", CM_BESIDE_WEAR},
        {"cutting_force", CM_BESIDE_CUTTING_FORCE},
        {"thrust_force", CM_BESIDE_THRUST_FORCE},
        {"radial_force", CM_BESIDE_RADIAL_FORCE},
        {"stress", CM_BESIDE_STRESS},
    };
    unsigned context = 0;
    if (has_cyrillic(heading.name) || has_cyrillic(heading.unit))
        context |= CM_BESIDE_RUSSIAN;
    if (!meaning->quantity && cm_is_channel(heading.name))
        context |= CM_BESIDE_CHANNEL | CM_BESIDE_KNOWN;
    /* These take their meaning from the other columns, and so can lend them none. */
    cm_word key = key_of(heading.name);
    if (meaning->certainty < CM_BY_OWN_NAME && cm_text_listed(key.text, "t T ff " FEED_FORCE))
        return context | (key.text[0] == 'T' ? CM_BESIDE_CAPITAL_T : 0);
    if (!meaning->quantity || !meaning->unit_fits || meaning->doubt)
        return context;
    for (size_t i = 0; i < CM_COUNT(flags); i++)
        if (strcmp(flags[i].quantity, meaning->quantity) == 0)
            context |= flags[i].flag;
    return context | CM_BESIDE_KNOWN;
}

/* Whether the name, in some company, is a quantity that can have this unit. */
static bool can_mean(cm_heading heading)
{
    cm_conversion conversion;
    if (cm_is_channel(heading.name))
        return cm_heading_unit(heading.unit, CM_DIM_FORCE, &conversion);
    return cm_heading_meaning(heading, CM_BESIDE_KNOWN | CM_BESIDE_CUTTING_FORCE).unit_fits ||
           cm_heading_meaning(heading, ~0U).unit_fits;
}

static bool is_known_name(cm_span name)
{
    return can_mean((cm_heading){name, {name.end, name.end}});
}

static cm_heading split_at(cm_span text, const char *name_end, const char *unit_start)
{
    cm_span name = cm_span_trim((cm_span){text.start, name_end});
    if (cm_span_ends(name, ",") || cm_span_ends(name, "/"))
        name = cm_span_trim((cm_span){name.start, name.end - 1});
    return (cm_heading){name, cm_unit_unwrap((cm_span){unit_start, text.end})};
}

/* The bracket that the last character of the text closes, or NULL. */
static const char *opening_bracket(cm_span text)
{
    if (!cm_span_ends(text, "]") && !cm_span_ends(text, ")"))
        return NULL;
    char closing = text.end[-1], opening = closing == ']' ? '[' : '(';
    int depth = 0;
    for (const char *at = text.end - 1; at > text.start; at--) {
        depth += (*at == closing) - (*at == opening);
        if (depth == 0)
            return at;
    }
    return NULL;
}

/* "Cutting force Fc" and "Rake angle (γ)" give a quantity in words and then as a symbol. */
static cm_span without_symbol(cm_span name)
{
    const char *space = name.end;
    while (space > name.start && space[-1] != ' ')
        space--;
    if (space == name.start)
        return name;
    cm_heading words = split_at(name, space, name.end);
    cm_heading symbol = {cm_unit_unwrap((cm_span){space, name.end}), words.unit};
    unsigned beside = CM_BESIDE_KNOWN | CM_BESIDE_CUTTING_FORCE;
    cm_meaning meaning = cm_heading_meaning(words, beside);
    if (meaning.certainty < CM_BY_WORDS)
        return name;
    cm_word key = cm_text_key(symbol.name);
    for (size_t i = 0; i < CM_COUNT(aliases); i++)
        if (strcmp(aliases[i].quantity, meaning.quantity) == 0 &&
            cm_text_listed(key.text, aliases[i].symbols))
            return words.name;
    return cm_is_channel(symbol.name) ? words.name : name;
}

cm_heading cm_heading_split(cm_span text)
{
    text = cm_span_trim(text);
    cm_heading whole = {without_symbol(text), {text.end, text.end}};
    if (is_known_name(whole.name))
        return whole;

    const char *bracket = opening_bracket(text);
    if (bracket) {
        cm_heading split = split_at(text, bracket, bracket);
        split.name = without_symbol(split.name);
        if (*bracket == '[' || cm_unit_known(split.unit.start, cm_span_length(split.unit)) ||
            cm_is_instrument_unit(split.unit) || is_known_name(split.name))
            return split;
    }
    if (cm_span_length(text) > LONGEST_HEADING)
        return whole;
    if (cm_span_ends(text, "°")) {
        cm_heading split = split_at(text, text.end - strlen("°"), text.end - strlen("°"));
        if (can_mean(split))
            return split;
    }
    for (const char *at = text.start; text.end - at > 1; at++) {
        if (at == text.start || !cm_is_one_of(*at, ",/_ "))
            continue;
        cm_span rest = cm_span_trim((cm_span){at + 1, text.end});
        cm_heading split = split_at(text, at, rest.start + (cm_span_starts(rest, "in ") ? 3 : 0));
        /* In "speed_1" the 1 numbers a repeat. */
        if (cm_span_empty(split.unit) || cm_span_is(split.unit, "1"))
            continue;
        split.name = without_symbol(split.name);
        if (can_mean(split) ||
            (*at == ',' && cm_unit_known(split.unit.start, cm_span_length(split.unit))))
            return split;
    }
    return whole;
}

bool cm_heading_is_known(cm_span text)
{
    return cm_span_length(text) <= LONGEST_HEADING && is_known_name(cm_heading_split(text).name);
}

bool cm_is_instrument_unit(cm_span unit)
{
    return cm_text_listed(
        cm_text_key(unit).text,
        "v mv volt volts в мв pc ma nm ncm n·m нм hz khz гц g m/s2 m/s^2 m/s² db");
}
