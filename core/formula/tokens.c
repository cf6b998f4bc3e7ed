#include "core/formula/tokens.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Spelled out, since <ctype.h> follows the locale. */
static const char DIGITS[] = "0123456789";
static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/* A message quotes so many characters of the formula, and of what follows the mistake. */
enum { QUOTED = 60, QUOTED_AT_PLACE = 12, MOST_UTF8_BYTES = 4, CAUSE_SIZE = 240 };

/* In a list of spellings, | parts them. */
typedef struct {
    const char *tidy, *others;
    TokenKind kind;
    StepKind step;
    double number;
} Word;

static const char SPACES[] =
    " |\t|\n|\r|\u00a0|\u2002|\u2003|\u2005|\u2009|\u200a|\u200b|\u202f|\ufeff";

static const Word WORDS[] = {
    {"psi", "ψ|Ψ|𝜓|\\psi", TOKEN_OPERAND, STEP_PSI, 1},
    {"pi", "π|𝜋|\\pi", TOKEN_OPERAND, STEP_NUMBER, M_PI},
    {"e", "", TOKEN_OPERAND, STEP_NUMBER, M_E},
    {"exp", "", TOKEN_FUNCTION, STEP_EXP, 0},
    {"log", "ln", TOKEN_FUNCTION, STEP_LOG, 0},
    {"sqrt", "√", TOKEN_FUNCTION, STEP_POWER, 0.5},
    {"sin", "", TOKEN_FUNCTION, STEP_SIN, 0},
    {"cos", "", TOKEN_FUNCTION, STEP_COS, 0},
    {"tan", "", TOKEN_FUNCTION, STEP_TAN, 0},
    {"atan", "arctan", TOKEN_FUNCTION, STEP_ATAN, 0},
    {"sinh", "", TOKEN_FUNCTION, STEP_SINH, 0},
    {"cosh", "", TOKEN_FUNCTION, STEP_COSH, 0},
    {"tanh", "", TOKEN_FUNCTION, STEP_TANH, 0},
    {"**", "^|ˆ", .kind = TOKEN_POWER},
    {"*", "×|·|⋅|∗", .kind = TOKEN_TIMES},
    {"/", "÷|∕|⁄", .kind = TOKEN_DIVIDE},
    {"+", "", .kind = TOKEN_PLUS},
    {"-", "\u2212|\u2010|\u2011|\u2012|\u2013|\u2014", .kind = TOKEN_MINUS},
    {"(", "[|{", .kind = TOKEN_OPEN},
    {")", "]|}", .kind = TOKEN_CLOSE},
    {"**2", "²", TOKEN_SUPERSCRIPT, STEP_POWER, 2},
    {"**3", "³", TOKEN_SUPERSCRIPT, STEP_POWER, 3},
    {"**4", "⁴", TOKEN_SUPERSCRIPT, STEP_POWER, 4},
    {"**5", "⁵", TOKEN_SUPERSCRIPT, STEP_POWER, 5},
    {"**6", "⁶", TOKEN_SUPERSCRIPT, STEP_POWER, 6},
    {"**7", "⁷", TOKEN_SUPERSCRIPT, STEP_POWER, 7},
    {"**8", "⁸", TOKEN_SUPERSCRIPT, STEP_POWER, 8},
    {"**9", "⁹", TOKEN_SUPERSCRIPT, STEP_POWER, 9},
    {0},
};

/* The bytes of the character there, or 0 if it is not UTF-8. */
static int character_size(const char *text) {
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xc2 || byte[0] > 0xf4)
        return 0;
    const int size = 2 + (byte[0] >= 0xe0) + (byte[0] >= 0xf0);
    for (int i = 1; i < size; i++)
        if ((byte[i] & 0xc0) != 0x80)
            return 0;
    /* Overlong forms, surrogates, and what lies beyond Unicode. */
    const int pair = byte[0] << 8 | byte[1];
    const bool unused = (pair >= 0xe080 && pair < 0xe0a0) || (pair >= 0xeda0 && pair < 0xee00) ||
                        (pair >= 0xf080 && pair < 0xf090) || pair >= 0xf490;
    return unused ? 0 : size;
}

/* The first characters of the text, as valid UTF-8. */
#define QUOTE(text, most) quote(text, most, (char[MOST_UTF8_BYTES * (most) + sizeof "..."]){0})
static const char *quote(const char *text, int most, char *quoted) {
    char *end = quoted;
    for (int i = 0; *text && i < most; i++) {
        const int size = character_size(text), step = size ? size : 1;
        memcpy(end, size ? text : "?", (size_t)step);
        end += step;
        text += step;
    }
    if (*text)
        memcpy(end, "...", sizeof "...");
    return quoted;
}

Status source_refuse(Source source, int at, const char *format, ...) {
    char cause[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    int place = 1;
    for (int i = 0; i < at; i++)
        place += (source.text[i] & 0xc0) != 0x80;
    const char *whole = QUOTE(source.text, QUOTED);
    if (!source.text[at])
        return FAIL(STATUS_BAD_INPUT, "%s '%s': at character %d (the end): %s", source.what, whole,
                    place, cause);
    return FAIL(STATUS_BAD_INPUT, "%s '%s': at character %d ('%s'): %s", source.what, whole, place,
                QUOTE(source.text + at, QUOTED_AT_PLACE), cause);
}

static bool is_among(char letter, const char *letters) {
    return letter && strchr(letters, letter);
}

/* In any letter case. A name must not go on into a longer one. */
static bool starts_with(const char *text, const char *spelling, size_t size) {
    for (size_t i = 0; i < size; i++)
        if ((text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]) != spelling[i])
            return false;
    return !is_among(spelling[size - 1], LETTERS) || !is_among(text[size], LETTERS);
}

/* The size of the spelling with which the text starts, or 0. */
static int match(const char *text, const char *spellings) {
    while (*spellings) {
        const size_t size = strcspn(spellings, "|");
        if (size > 0 && starts_with(text, spellings, size))
            return (int)size;
        spellings += size + (spellings[size] == '|');
    }
    return 0;
}

static bool read_word(const char *text, Token *token) {
    for (const Word *word = WORDS; word->tidy; word++) {
        const int tidy = match(text, word->tidy), size = tidy ? tidy : match(text, word->others);
        if (size) {
            const Step step = {word->number, token->at, word->step, 0};
            *token = (Token){word->kind, step, token->at, size, word->tidy};
            return true;
        }
    }
    return false;
}

static bool read_name(Source source, Token *token) {
    const char *text = source.text + token->at;
    for (int k = 0; k < source.names.count; k++) {
        const char *name = source.names.name[k];
        const size_t size = strlen(name);
        if (strncmp(text, name, size) != 0 || is_among(text[size], LETTERS) ||
            is_among(text[size], DIGITS))
            continue;
        const Step step = source.names.value
                              ? (Step){source.names.value[k], token->at, STEP_NUMBER, 0}
                              : (Step){k, token->at, STEP_VARIABLE, 0};
        *token = (Token){TOKEN_OPERAND, step, token->at, (int)size, name};
        return true;
    }
    return false;
}

/* The size of an exponent such as e−3, or 0 if the text starts with none. */
static int read_exponent(const char *text, double *exponent) {
    Token sign = {0};
    if (!is_among(*text, "eE"))
        return 0;
    if (!read_word(text + 1, &sign) || (sign.kind != TOKEN_PLUS && sign.kind != TOKEN_MINUS))
        sign = (Token){0};
    const char *digits = text + 1 + sign.size;
    const int count = (int)strspn(digits, DIGITS);
    for (int i = 0; i < count; i++)
        *exponent = fmin(10 * *exponent + (digits[i] - '0'), 2 * FORMULA_TEXT_SIZE);
    *exponent *= sign.kind == TOKEN_MINUS ? -1 : 1;
    return count ? 1 + sign.size + count : 0;
}

/* strtod takes its decimal mark from the locale, so it gets the number without one. */
static Status read_number(Source source, Token *token) {
    const char *text = source.text + token->at;
    const int whole = (int)strspn(text, DIGITS), mark = text[whole] == '.';
    const int decimals = mark ? (int)strspn(text + whole + 1, DIGITS) : 0;
    if (whole + decimals > FORMULA_MOST_CHARACTERS)
        return source_refuse(source, token->at, "it is too long: the limit is %d characters",
                             FORMULA_MOST_CHARACTERS);
    double exponent = 0;
    token->size = whole + mark + decimals;
    token->size += read_exponent(text + token->size, &exponent);
    char plain[FORMULA_TEXT_SIZE];
    (void)snprintf(plain, sizeof plain, "%.*s%.*se%d", whole, text, decimals, text + whole + mark,
                   (int)exponent - decimals);
    const double value = strtod(plain, NULL);
    if (isinf(value) || (value < DBL_MIN && plain[strspn(plain, "0")] != 'e'))
        return source_refuse(source, token->at, "this number is out of range");
    token->kind = TOKEN_OPERAND;
    token->step = (Step){value, token->at, STEP_NUMBER, 0};
    return STATUS_OK;
}

static Status refuse_unknown(Source source, int at) {
    const char *text = source.text + at;
    const int letters = (int)strspn(text, LETTERS);
    if (match(text, "phi|x|φ|ϕ|𝜙|𝜑|ϑ"))
        return source_refuse(source, at, "the field is called psi");
    if (letters)
        return source_refuse(source, at,
                             "unknown name '%.*s'; a formula has psi, numbers, pi, e, exp, log, "
                             "sqrt, sin, cos, tan, atan, sinh, cosh and tanh",
                             letters < QUOTED ? letters : QUOTED, text);
    return source_refuse(source, at, "this character has no meaning in a formula%s",
                         *text == ',' ? " (the decimal mark is a point)" : "");
}

Status token_read(Source source, int from, Token *token) {
    for (int size = 1; size; from += size)
        size = match(source.text + from, SPACES);
    const char *text = source.text + from;
    *token = (Token){.kind = TOKEN_END, .at = from};
    if (is_among(text[*text == '.'], DIGITS))
        return read_number(source, token);
    return !*text || read_name(source, token) || read_word(text, token)
               ? STATUS_OK
               : refuse_unknown(source, from);
}
