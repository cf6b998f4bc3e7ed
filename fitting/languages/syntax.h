/* How each exported language writes comments, numbers and tables. */
#ifndef BONNET_SYNTAX_H
#define BONNET_SYNTAX_H

#include "core/spacetime/fit_model.h"

#include <stdio.h>

typedef enum { TO_PYTHON, TO_C, TO_MATHEMATICA, TO_JULIA } Language;

/* By Language; ends with NULL. */
extern const char *const LANGUAGE_NAMES[];

/* Each line of `text` as a comment. Mathematica's brackets are left to the template. */
void syntax_comment(FILE *stream, Language language, const char *text);

/* Text from a file, made safe for the inside of a comment or string in every language. */
void syntax_plain(FILE *stream, const char *text);

/* A machine number with all its digits. */
void syntax_real(FILE *stream, Language language, double value);

/* A list of them, which in C has no brackets. */
void syntax_row(FILE *stream, Language language, const double *row, size_t count);

/* The fields' tables, with commas between them: nested lists, or one flat list in C. */
void syntax_coefficients(FILE *stream, Language language, const Model *model);

#endif
