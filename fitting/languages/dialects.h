/* How each exported language writes each form of translate.h. */
#ifndef BONNET_DIALECTS_H
#define BONNET_DIALECTS_H

#include "fitting/languages/syntax.h"

/* Each with its parts, in order. */
typedef enum {
    FORM_CONSTANT,      /* name, value */
    FORM_TYPE,          /* the members' type, their names, name */
    FORM_DECLARATION,   /* type, name, parameters */
    FORM_FUNCTION,      /* type, name, parameters, body */
    FORM_UNUSED,        /* name */
    FORM_LOCAL,         /* type, name, value */
    FORM_RETURN_STRUCT, /* type, members */
    FORM_RETURN,        /* value */
    FORM_COMMENT,       /* one line */
    FORM_PARAMETER,     /* its declaration, its name */
    FORM_SET_MEMBER,    /* name, value */
    FORM_GET_MEMBER,    /* name, the dot or arrow */
    FORM_ADDRESS,
    FORM_CHOICE, /* condition, value, value */
    FORM_CALL,   /* name, arguments */
    FORM_COUNT
} Form;

/* In a form's text, `$` with a letter and a digit stands for the part of that number, written as:
 *
 *   t  it is    v  a value       f  a function's name    s  statements
 *   m  members  p  parameters    l  the names of its locals */
typedef struct {
    const char *form[FORM_COUNT];
    const char *between_members;
    const char *exponent;      /* what stands for the e of 1e-6 */
    const char *global_prefix; /* NULL in C, which takes the scope */
    bool camel_case;
    bool free_form; /* a line may break at any space */
} Dialect;

const Dialect *dialect_of(Language language);

/* The language's word for a name from C's own headers, or NULL if it is none. */
const char *dialect_word(Language language, const char *name, size_t length);

#endif
