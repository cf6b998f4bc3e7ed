/* The words of a formula, in the many ways that people type and paste them. */
#ifndef BONNET_TOKENS_H
#define BONNET_TOKENS_H

#include "core/formula/formula.h"

typedef enum {
    TOKEN_END,
    TOKEN_OPERAND, /* ψ or a number */
    TOKEN_FUNCTION,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER,
    TOKEN_SUPERSCRIPT, /* a whole power, such as ² */
    TOKEN_OPEN,
    TOKEN_CLOSE,
} TokenKind;

typedef struct {
    TokenKind kind;
    Step step;        /* of an operand, a function or a superscript */
    int at, size;     /* in bytes of the text */
    const char *tidy; /* its usual spelling, or NULL if it stays as typed */
} Token;

typedef struct {
    const char *what; /* opens each error message */
    const char *text;
    Constants names; /* without values they are variables */
} Source;

/* The first token at or after the byte `from`. */
Status token_read(Source source, int from, Token *token);

/* STATUS_BAD_INPUT, with a message that points at the byte `at`. */
Status source_refuse(Source source, int at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
