#include "core/formula/parser.h"

#include <string.h>

/* A hint quotes at most so many bytes of a token. */
enum { HINT_SIZE = 24 };

typedef struct {
    Source source;
    Formula *formula;
    Token last, next;
    int characters, nesting;
} Parser;

static Status read_sum(Parser *parser);
static Status read_signed(Parser *parser);

static void emit(Parser *parser, StepKind kind, double number, int at) {
    parser->formula->steps[parser->formula->count++] = (Step){number, at, kind, 0};
}

/* In a number, only the exponent's letter and sign can be untidy. */
static void spell_number(const char *typed, int size, char *end) {
    for (int i = 0; i < size; i++)
        if (typed[i] & 0x80) {
            if (end[-1] != '-')
                *end++ = '-';
        } else
            *end++ = (char)(typed[i] == 'E' ? 'e' : typed[i]);
    *end = '\0';
}

static bool ends_operand(TokenKind kind) {
    return kind == TOKEN_OPERAND || kind == TOKEN_CLOSE || kind == TOKEN_SUPERSCRIPT;
}

/* Adds the next token to the tidy text, and reads the one after it. */
static Status advance(Parser *parser) {
    const Token *token = &parser->next;
    parser->characters += token->tidy ? (int)strlen(token->tidy) : token->size;
    if (parser->characters > FORMULA_MOST_CHARACTERS)
        return source_refuse(parser->source, token->at,
                             "it is too long: the limit is %d characters, not counting spaces",
                             FORMULA_MOST_CHARACTERS);
    char *end = strchr(parser->formula->text, '\0');
    const bool spaced = (token->kind == TOKEN_PLUS || token->kind == TOKEN_MINUS) &&
                        ends_operand(parser->last.kind);
    if (token->tidy)
        stpcpy(stpcpy(stpcpy(end, spaced ? " " : ""), token->tidy), spaced ? " " : "");
    else
        spell_number(parser->source.text + token->at, token->size, end);
    parser->last = *token;
    return token_read(parser->source, token->at + token->size, &parser->next);
}

static Status allow_level(const Parser *parser) {
    if (parser->nesting < FORMULA_MOST_NESTING)
        return STATUS_OK;
    return source_refuse(parser->source, parser->last.at,
                         "it is nested too deeply: the limit is %d levels", FORMULA_MOST_NESTING);
}

static Status read_nested(Parser *parser, Status (*read)(Parser *)) {
    TRY(allow_level(parser));
    parser->nesting++;
    const Status status = read(parser);
    parser->nesting--;
    return status;
}

static int hint_size(const Token *token) {
    return token->size < HINT_SIZE ? token->size : 0;
}

/* For whatever follows a whole sum in place of its end. */
static Status refuse_next(const Parser *parser) {
    const Token *last = &parser->last, *next = &parser->next;
    const char *text = parser->source.text;
    if (next->kind == TOKEN_CLOSE)
        return source_refuse(parser->source, next->at, "this bracket matches no opening one");
    if (next->kind == TOKEN_POWER || next->kind == TOKEN_SUPERSCRIPT)
        return source_refuse(parser->source, next->at, "write this power with ** and brackets");
    return source_refuse(parser->source, next->at,
                         "an operator is missing; for a product, write %.*s*%.*s", hint_size(last),
                         text + last->at, hint_size(next), text + next->at);
}

static Status read_brackets(Parser *parser) {
    const int open = parser->next.at;
    TRY(advance(parser));
    TRY(read_nested(parser, read_sum));
    if (parser->next.kind == TOKEN_END)
        return source_refuse(parser->source, open, "this bracket is never closed");
    const char *text = parser->source.text;
    if (text[parser->next.at] != strchr("()[]{}", text[open])[1])
        return refuse_next(parser);
    return advance(parser);
}

static Status read_atom(Parser *parser) {
    const Token token = parser->next;
    if (token.kind == TOKEN_OPEN)
        return read_brackets(parser);
    if (token.kind != TOKEN_OPERAND && token.kind != TOKEN_FUNCTION)
        return source_refuse(parser->source, token.at,
                             "psi, a number, a function or an opening bracket must come here");
    TRY(advance(parser));
    if (token.kind == TOKEN_FUNCTION && parser->next.kind != TOKEN_OPEN)
        return source_refuse(parser->source, parser->next.at,
                             "%s needs its argument in brackets, as in %s(psi)", token.tidy,
                             token.tidy);
    if (token.kind == TOKEN_FUNCTION)
        TRY(read_brackets(parser));
    emit(parser, token.step.kind, token.step.number, token.at);
    return STATUS_OK;
}

static bool varies(const Formula *formula, int first) {
    for (int i = first; i < formula->count; i++)
        if (formula->steps[i].kind == STEP_PSI || formula->steps[i].kind == STEP_VARIABLE)
            return true;
    return false;
}

/* A constant exponent is worked out now, since a whole one allows any base. */
static Status read_exponent(Parser *parser) {
    Formula *formula = parser->formula;
    const int at = parser->next.at, first = formula->count + 1;
    TRY(advance(parser));
    emit(parser, STEP_LOG_OF_BASE, 0, at);
    TRY(read_nested(parser, read_signed));
    if (varies(formula, first)) {
        emit(parser, STEP_MULTIPLY, 0, at);
        emit(parser, STEP_EXP, 0, at);
        return STATUS_OK;
    }
    const Outcome exponent =
        steps_run(formula->steps + first, formula->count - first, 0, NULL, NULL);
    if (exponent.fault)
        return source_refuse(parser->source, formula->steps[first + exponent.step].at, "%s",
                             exponent.fault);
    formula->count = first - 1;
    emit(parser, STEP_POWER, exponent.top.d[0], at);
    return STATUS_OK;
}

static Status read_power(Parser *parser) {
    TRY(read_atom(parser));
    const Token token = parser->next;
    if (token.kind == TOKEN_POWER)
        return read_exponent(parser);
    if (token.kind != TOKEN_SUPERSCRIPT)
        return STATUS_OK;
    TRY(advance(parser));
    emit(parser, STEP_POWER, token.step.number, token.at);
    /* Its tidy spelling takes a level, and must be read again from a file. */
    return allow_level(parser);
}

static Status read_signed(Parser *parser) {
    const Token sign = parser->next;
    if (sign.kind != TOKEN_PLUS && sign.kind != TOKEN_MINUS)
        return read_power(parser);
    TRY(advance(parser));
    TRY(read_nested(parser, read_signed));
    if (sign.kind == TOKEN_MINUS)
        emit(parser, STEP_NEGATE, 0, sign.at);
    return STATUS_OK;
}

/* 1/xⁿ becomes x⁻ⁿ, whose pole shows as a change of sign even if n is even. */
static void invert(Parser *parser, int at) {
    Step *last = &parser->formula->steps[parser->formula->count - 1];
    if (last->kind == STEP_POWER && last->number > 0)
        last->number = -last->number;
    else
        emit(parser, STEP_POWER, -1, at);
}

/* A number times ψ, as in most exponents, takes one step and not three. */
static void multiply(Parser *parser, int at) {
    Formula *formula = parser->formula;
    Step *first = &formula->steps[formula->count - 2];
    if (first->kind == STEP_NUMBER && first[1].kind == STEP_PSI && first[1].number == 1) {
        first->kind = STEP_PSI;
        formula->count--;
    } else
        emit(parser, STEP_MULTIPLY, 0, at);
}

static Status read_product(Parser *parser) {
    TRY(read_signed(parser));
    while (parser->next.kind == TOKEN_TIMES || parser->next.kind == TOKEN_DIVIDE) {
        const Token token = parser->next;
        TRY(advance(parser));
        TRY(read_signed(parser));
        if (token.kind == TOKEN_DIVIDE)
            invert(parser, token.at);
        multiply(parser, token.at);
    }
    return STATUS_OK;
}

static Status read_sum(Parser *parser) {
    TRY(read_product(parser));
    while (parser->next.kind == TOKEN_PLUS || parser->next.kind == TOKEN_MINUS) {
        const Token token = parser->next;
        TRY(advance(parser));
        TRY(read_product(parser));
        if (token.kind == TOKEN_MINUS)
            emit(parser, STEP_NEGATE, 0, token.at);
        emit(parser, STEP_ADD, 0, token.at);
    }
    return STATUS_OK;
}

Status parser_read(Source source, Formula *formula) {
    Parser parser = {.source = source, .formula = formula};
    TRY(token_read(source, 0, &parser.next));
    TRY(read_sum(&parser));
    if (parser.next.kind != TOKEN_END)
        return refuse_next(&parser);
    const bool in_variables = source.names.count > 0 && !source.names.value;
    if (!in_variables && !varies(formula, 0))
        return source_refuse(source, 0, "it has no psi, and a constant couples to nothing");
    return STATUS_OK;
}
