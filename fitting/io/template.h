/* A template is a language's source with @NAME@ in place of whatever depends on the data. */
#ifndef BONNET_TEMPLATE_H
#define BONNET_TEMPLATE_H

#include "core/base/notes.h"
#include "fitting/languages/syntax.h"

typedef struct {
    Language language;
    const char *header, *source; /* the source has the header, as a comment, for @HEADER@ */
    const char *arrays;          /* for @ARRAYS@: a part that may have names of its own */
    const char *const *formulas; /* translated for @FORMULAS@; ends with NULL */
    const char *scope;           /* of their names in C */
    const Physics *physics;      /* for @THEORY@, @ACTION@ and @COUPLING@ */
    const Notes *notes;          /* for @NOTES@ */
    /* Writes what any other name stands for, or returns false if it has no such name. */
    bool (*put)(FILE *stream, const void *context, const char *name);
    const void *context;
} Template;

/* Free `*text` whatever the status. */
Status template_text(const Template *template, char **text);
Status template_write(const Template *template, const char *path);

#endif
