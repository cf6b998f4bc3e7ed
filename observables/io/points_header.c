#include "observables/io/points_header.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char *const X_NAMES[] = {"x", NULL};
static const char *const THETA_NAMES[] = {"theta", u8"θ", u8"Θ", u8"ϑ", "\\theta", NULL};
static const char *const RADIANS[] = {"",      "rad",       "_rad",      "/rad",     "(rad)",
                                      "[rad]", "(radians)", "[radians]", "_radians", NULL};
/* A line that is short and has one of these names some other coordinates. */
static const char *const COORDINATE_WORDS[] = {"x",   "theta", u8"θ",    "y",     "z",   "r", "rho",
                                               u8"ρ", "th",    "radius", "angle", "phi", NULL};
static const char *const NUMBER_WORDS[] = {"nan",  "inf",  "infinity", "na",  "n/a",
                                           "null", "none", "pi",       u8"π", NULL};

static bool among(const char *word, size_t length, const char *const *names) {
    for (; *names; names++)
        if (strlen(*names) == length && strncasecmp(word, *names, length) == 0)
            return true;
    return false;
}

static bool names_theta(const char *cell) {
    const size_t length = strcspn(cell, " _/([");
    const char *unit = cell + length + strspn(cell + length, " ");
    return among(cell, length, THETA_NAMES) && among(unit, strlen(unit), RADIANS);
}

Header header_from(const Cells *cells) {
    Header header = {.column = {-1, -1}, .separator = cells->separator};
    for (int i = 0; i < cells->filled; i++) {
        const char *cell = cells->cell[i];
        /* Tabs may only align the names, but an empty first name heads the row numbers. */
        if (i > 0 && !*cell && cells->separator == '\t')
            continue;
        header.count++;
        const bool is_x = among(cell, strlen(cell), X_NAMES);
        if (!is_x && !names_theta(cell))
            continue;
        int *column = &header.column[is_x ? COLUMN_X : COLUMN_THETA];
        header.repeats |= *column >= 0;
        *column = header.count - 1;
    }
    if (header.column[COLUMN_X] < 0 || header.column[COLUMN_THETA] < 0)
        header.count = 0;
    return header;
}

typedef struct {
    int all, numeric, coordinates;
    int cells, numeric_cells, named_cells; /* by the first word of each */
} Words;

static void count_words(const char *cell, Words *words) {
    for (const char *word = cell; *word; word += strspn(word, " \t")) {
        const size_t length = strcspn(word, " \t");
        const bool numeric =
            strcspn(word, "0123456789") < length || among(word, length, NUMBER_WORDS);
        const bool coordinate = among(word, strcspn(word, " \t_/([="), COORDINATE_WORDS);
        words->all++;
        words->numeric += numeric;
        words->coordinates += coordinate;
        if (word == cell) {
            words->cells++;
            words->numeric_cells += numeric;
            words->named_cells += coordinate;
        }
        word += length;
    }
}

static Words words_of(const Cells *cells) {
    Words words = {0};
    for (int i = 0; i < cells->filled; i++)
        count_words(cells->cell[i], &words);
    return words;
}

bool header_is_words(const Cells *cells) {
    return words_of(cells).numeric == 0;
}

bool header_is_title(const Cells *cells) {
    const Words words = words_of(cells);
    const char *first = cells->cell[0];
    if (isdigit((unsigned char)first[strspn(first, "+-.([{<~")]) || 2 * words.numeric >= words.all)
        return false;
    if (cells->separator != ' ' && words.cells > 1)
        return words.all > words.cells && !words.numeric_cells && !words.named_cells;
    return 2 * words.coordinates < words.all && !(words.coordinates && words.numeric > 1);
}
