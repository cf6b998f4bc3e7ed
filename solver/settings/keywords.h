/* Every keyword that names a black hole or its accuracy, as a table. The flags, the library's
 * keywords and a study's keys all follow from it. problem_from_settings knows their limits. */
#ifndef BONNET_KEYWORDS_H
#define BONNET_KEYWORDS_H

#include "solver/equations/theory.h"

enum { MAX_KEYWORDS = MAX_THEORY_KEYWORDS + MAX_COUPLINGS + 16, MAX_CHOICES = MAX_THEORIES };

typedef enum {
    KEYWORD_NUMBER,
    KEYWORD_WHOLE,
    KEYWORD_CHOICE,
    KEYWORD_FORMULA, /* or one of its choices, which are short for formulas */
    KEYWORD_GRID,
    KEYWORD_SWITCH, /* a flag with no value, and elsewhere true or false */
} KeywordKind;

/* All its text is static. */
typedef struct {
    const char *name;
    KeywordKind kind;
    const char *choices[MAX_CHOICES + 1]; /* ends with NULL */
    /* What holds if it is not given: text, or else a number, or else NaN for nothing. */
    const char *default_text;
    double default_number;
    /* Of the keywords with one group at most one is given, and one must be if none has a default.
     * It is "rotation", the name of a parameter, or NULL. */
    const char *group;
    /* It has a meaning only while that keyword has that value. NULL if it always has. */
    const char *owner, *owner_value;
} Keyword;

typedef struct {
    int count;
    Keyword row[MAX_KEYWORDS];
} Keywords;

/* The theories that users can choose, by place: the default first, and NULL after the last. */
const Theory *keywords_theory(int index);

/* The variant with every optional term, of one of those. */
const Theory *keywords_fullest(const Theory *theory);

/* Those of one such theory, its optional terms included, in the order of a table's columns. For
 * NULL, those of every theory, each as the first theory that takes it has it. */
void keywords_of(const Theory *theory, Keywords *keywords);

/* NULL if there is none of that name. */
const Keyword *keywords_find(const Keywords *keywords, const char *name);

#endif
