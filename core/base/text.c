#include "core/base/text.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_COMPARED = 64 };

bool text_to_real(const char *text, double *value) {
    /* strtod alone would take hexadecimal, "nan" and leading blanks. */
    if (!*text || text[strspn(text, "0123456789+-.eE")])
        return false;
    char *end = NULL;
    const double parsed = strtod(text, &end);
    if (*end || !isfinite(parsed))
        return false;
    *value = parsed + 0.0; /* −0 becomes 0 */
    return true;
}

Status text_read_real(const char *what, const char *text, double *value) {
    if (text_to_real(text, value))
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT, "%s: '%.60s' is not a finite number%s", what, text,
                strchr(text, ',') ? " (the decimal mark is a point)" : "");
}

static int least(int a, int b) {
    return a < b ? a : b;
}

static int edit_distance(const char *a, const char *b) {
    const int na = (int)strnlen(a, LONGEST_COMPARED), nb = (int)strnlen(b, LONGEST_COMPARED);
    int row[LONGEST_COMPARED + 1] = {0};
    for (int j = 0; j <= nb; j++)
        row[j] = j;
    for (int i = 0; i < na; i++) {
        int diagonal = row[0]++;
        for (int j = 0; j < nb; j++) {
            const int differs = tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]);
            const int best = least(diagonal + differs, least(row[j], row[j + 1]) + 1);
            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row[nb];
}

/* A name that the text abbreviates or spells out counts as between one and two slips away. */
static int distance(const char *text, const char *name) {
    const size_t shared = (size_t)least((int)strnlen(text, LONGEST_COMPARED), (int)strlen(name));
    const int edits = edit_distance(text, name);
    return shared >= 3 && strncasecmp(text, name, shared) == 0 ? least(2 * edits, 3) : 2 * edits;
}

const char *text_nearest(const char *text, const char *const *names) {
    const char *nearest = names[0];
    int best = INT_MAX;
    for (; *names; names++) {
        const int found = distance(text, *names);
        if (found < best) {
            best = found;
            nearest = *names;
        }
    }
    return nearest;
}

static Status refuse_choice(const char *what, const char *text, const char *const *names) {
    char all[256] = "";
    for (int i = 0; names[i]; i++)
        text_append(all, sizeof all, "%s%s", i ? ", " : "", names[i]);
    return FAIL(STATUS_BAD_INPUT, "%s: unknown name '%.60s'; did you mean '%s'? (choices: %s)",
                what, text, text_nearest(text, names), all);
}

Status text_choose(const char *what, const char *text, const char *const *names, int *index) {
    for (int i = 0; names[i]; i++)
        if (strcasecmp(text, names[i]) == 0) {
            *index = i;
            return STATUS_OK;
        }
    return refuse_choice(what, text, names);
}

void text_append(char *text, size_t size, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

double text_rounded_up(double error, int digits) {
    const double unit = pow(10, floor(log10(error)) + 1 - digits);
    return error > 0 ? unit * ceil(error / unit) : error;
}
