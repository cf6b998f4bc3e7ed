#include "observables/io/points_cells.h"

#include "core/base/text.h"

#include <string.h>

static const char BLANKS[] = " \t";

bool starts_comment(const char *text) {
    if (*text != '#')
        return false;
    const char *end = text + 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0_");
    const bool failed = strncmp(text, "#N/A", 4) == 0 || strncmp(text, "#NV", 3) == 0 ||
                        (end > text + 3 && (*end == '!' || *end == '?'));
    const char *after = text + strspn(text, "#");
    const bool too_narrow = after > text + 2 && *after && strchr(",;\t", *after);
    return !failed && !too_narrow;
}

/* The quote that closes the one at `text`, or NULL. A doubled quote is part of the cell. */
static const char *closing_quote(const char *text) {
    if (*text != '"' && *text != '\'')
        return NULL;
    const char *end = strchr(text + 1, *text);
    while (end && end[1] == *text)
        end = strchr(end + 2, *text);
    return end && strchr(" \t,;|#", end[1]) ? end : NULL;
}

/* Commas come after the others, since beside those they are decimal marks. */
static char find_separator(const char *line) {
    bool tab = false, comma = false, gap_has_tab = false;
    char previous = ',';
    for (const char *c = line; *c && !starts_comment(c); c++) {
        if (*c == ';' || *c == '|')
            return *c;
        if (*c == ' ' || *c == '\t') {
            gap_has_tab |= *c == '\t';
            continue;
        }
        tab |= gap_has_tab && previous != ',' && *c != ',';
        comma |= *c == ',';
        gap_has_tab = false;
        previous = *c;
        const char *end = closing_quote(c);
        c = end ? end : c;
    }
    return (char)(tab ? '\t' : (comma ? ',' : ' '));
}

/* Copies one cell to `to`, and returns where it ends in the line. */
static const char *copy_cell(const char *from, char separator, char *to) {
    from += strspn(from, separator == '\t' ? " " : BLANKS);
    const char *quote = closing_quote(from), *stop = quote ? quote : from;
    while (*stop && *stop != separator && !(separator == ' ' && *stop == '\t') &&
           !starts_comment(stop))
        stop += *stop == '#' ? strspn(stop, "#") : 1;
    const char *end = stop;
    if (quote && quote + 1 + strspn(quote + 1, BLANKS) >= stop) {
        from += 1 + strspn(from + 1, BLANKS);
        end = quote;
    }
    while (end > from && strchr(BLANKS, end[-1]))
        end--;
    memcpy(to, from, (size_t)(end - from));
    to[end - from] = '\0';
    return stop;
}

bool cells_split(Cells *cells, const char *line, char separator) {
    cells->separator = (char)(separator ? separator : find_separator(line));
    cells->count = cells->filled = 0;
    for (char *to = cells->storage; cells->count < MAX_CELLS; to += strlen(to) + 1, line++) {
        line = copy_cell(line, cells->separator, to);
        cells->cell[cells->count++] = to;
        if (*to)
            cells->filled = cells->count;
        if (!*line || *line == '#')
            return true;
    }
    return false;
}

void cells_close_gaps(Cells *cells) {
    if (cells->separator != '\t')
        return;
    int kept = 0;
    for (int i = 0; i < cells->filled; i++)
        if (*cells->cell[i])
            cells->cell[kept++] = cells->cell[i];
    cells->count = cells->filled = kept;
}

bool cell_to_real(const char *cell, double *value) {
    if (text_to_real(cell, value))
        return true;
    /* Fortran writes its exponents with a D. */
    char plain[128];
    const size_t mark = strcspn(cell, ","), exponent = strcspn(cell, "dD"), length = strlen(cell);
    if (length >= sizeof plain)
        return false;
    memcpy(plain, cell, length + 1);
    plain[mark] = '.';
    plain[exponent] = 'e';
    plain[length] = '\0';
    return text_to_real(plain, value);
}
