#include "fitting/languages/syntax.h"

#include <stdlib.h>
#include <string.h>

const char *const LANGUAGE_NAMES[] = {"python", "c", "mathematica", "julia", NULL};

static const struct {
    const char *comment, *open, *close;
} SYNTAX[] = {
    [TO_PYTHON] = {"#", "[", "]"},
    [TO_C] = {"//", "", ""},
    [TO_MATHEMATICA] = {"", "{", "}"},
    [TO_JULIA] = {"#", "[", "]"},
};

void syntax_comment(FILE *stream, Language language, const char *text) {
    for (const char *line = text; *line;) {
        const int length = (int)strcspn(line, "\n");
        (void)fprintf(stream, "%s%s%s%.*s", line == text ? "" : "\n", SYNTAX[language].comment,
                      length ? " " : "", length, line);
        line += length + (line[length] == '\n');
    }
}

void syntax_plain(FILE *stream, const char *text) {
    for (const char *c = text; *c; c++) {
        const bool safe = *c >= ' ' && *c <= '~' && !strchr("\\\"$?", *c);
        /* A star beside a bracket would open or close a comment in Mathematica. */
        (void)fprintf(stream, *c == '*' ? " %c " : "%c", safe ? *c : '_');
    }
}

void syntax_real(FILE *stream, Language language, double value) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.16e", value);
    const char *exponent = strchr(text, 'e');
    if (language == TO_MATHEMATICA && exponent)
        (void)fprintf(stream, "%.*s`*^%ld", (int)(exponent - text), text,
                      strtol(exponent + 1, NULL, 10));
    else
        (void)fputs(text, stream);
}

void syntax_row(FILE *stream, Language language, const double *row, size_t count) {
    (void)fputs(SYNTAX[language].open, stream);
    for (size_t j = 0; j < count; j++) {
        if (j > 0)
            (void)fputs(j % 3 ? ", " : ",\n      ", stream);
        syntax_real(stream, language, row[j]);
    }
    (void)fputs(SYNTAX[language].close, stream);
}

void syntax_coefficients(FILE *stream, Language language, const Model *model) {
    for (int k = 0; k < model->n_fields; k++) {
        const Expansion *field = &model->field[k];
        (void)fprintf(stream, "%s    %s", k ? ",\n\n" : "", SYNTAX[language].open);
        for (int i = 0; i < field->n_radial; i++) {
            (void)fputs(i ? ",\n     " : "", stream);
            syntax_row(stream, language, field->coefficients + i * field->n_angular,
                       (size_t)field->n_angular);
        }
        (void)fputs(SYNTAX[language].close, stream);
    }
}
