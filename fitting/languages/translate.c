#include "fitting/languages/translate.h"

#include "fitting/languages/dialects.h"
#include "fitting/languages/pattern.h"

#include <ctype.h>
#include <string.h>

/* Past this column, a line breaks at its next space. */
enum { LONG_LINE = 88 };

static const char *const STATEMENTS[] = {
    [FORM_CONSTANT] = "static const double $ = $;",
    [FORM_TYPE] = "typedef struct { $ $; } $;",
    [FORM_DECLARATION] = "static inline $ $($);",
    [FORM_FUNCTION] = "static inline $ $($) {$}",
    [FORM_UNUSED] = "(void)$;",
    [FORM_LOCAL] = "const $ $ = $;",
    [FORM_RETURN_STRUCT] = "return ($){$};",
    [FORM_RETURN] = "return $;",
};

typedef struct {
    FILE *stream;
    Language language;
    const Dialect *dialect;
    const char *scope;
    int column;
    bool in_function;
    const char *stuck; /* the first place that has no translation */
} Writer;

static void write_form(Writer *writer, Form form, const Span *parts);

static void write_char(Writer *writer, int c) {
    (void)fputc(c, writer->stream);
    writer->column = c == '\n' ? 0 : writer->column + 1;
}

static void write_span(Writer *writer, Span span) {
    for (const char *c = span.begin; c < span.end; c++)
        write_char(writer, *c);
}

static void write_text(Writer *writer, const char *text) {
    write_span(writer, (Span){text, text + strlen(text)});
}

static void write_space(Writer *writer) {
    const bool breaks = writer->dialect->free_form && writer->column > LONG_LINE;
    write_text(writer, breaks ? "\n        " : " ");
}

static void give_up(Writer *writer, Span *text) {
    writer->stuck = writer->stuck ? writer->stuck : text->begin;
    text->begin = text->end;
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static Span take_name(Span *text) {
    const char *begin = text->begin;
    while (!span_is_empty(*text) && is_in_name(*text->begin))
        text->begin++;
    return (Span){begin, text->begin};
}

static void write_name(Writer *writer, Span name) {
    if (!writer->dialect->camel_case) {
        write_span(writer, name);
        return;
    }
    for (const char *c = name.begin; c < name.end; c++)
        if (*c != '_')
            write_char(writer, c > name.begin && c[-1] == '_' ? toupper(*c) : tolower(*c));
}

/* In the case of the name that follows: a function's, a type's or a constant's. */
static void write_scope(Writer *writer, Span name) {
    const bool is_function = islower(name.begin[0]);
    const bool is_type = !is_function && islower(name.begin[1]);
    write_text(writer, is_function ? "bonnet_" : is_type ? "Bonnet" : "BONNET_");
    for (const char *c = writer->scope; *c; c++)
        write_char(writer, is_function || (is_type && c > writer->scope) ? *c : toupper(*c));
    write_text(writer, is_type ? "" : "_");
}

static const char *standard_word(const Writer *writer, Span name) {
    return dialect_word(writer->language, name.begin, (size_t)(name.end - name.begin));
}

static void write_global(Writer *writer, Span name) {
    const char *word = standard_word(writer, name);
    if (word) {
        write_text(writer, word);
        return;
    }
    if (writer->dialect->global_prefix)
        write_text(writer, writer->dialect->global_prefix);
    else
        write_scope(writer, name);
    write_name(writer, name);
}

static void take_word(Writer *writer, Span *text) {
    Span parts[1 + PATTERN_MOST_PARTS];
    parts[0] = take_name(text);
    if (*text->begin == '(' && pattern_take(text, "($)", parts + 1))
        write_form(writer, FORM_CALL, parts);
    else if (isupper(*parts[0].begin) || standard_word(writer, parts[0]))
        write_global(writer, parts[0]);
    else
        write_name(writer, parts[0]);
}

static void take_number(Writer *writer, Span *text) {
    for (; isdigit(*text->begin) || *text->begin == '.' || *text->begin == 'e'; text->begin++)
        if (*text->begin == 'e')
            write_text(writer, writer->dialect->exponent);
        else
            write_char(writer, *text->begin);
}

static void take_member(Writer *writer, Span *text) {
    const Span access = {text->begin, text->begin + (*text->begin == '.' ? 1 : 2)};
    text->begin = access.end;
    write_form(writer, FORM_GET_MEMBER, (Span[]){take_name(text), access});
}

static void take_token(Writer *writer, Span *text) {
    const char c = *text->begin;
    if (isdigit(c))
        take_number(writer, text);
    else if (is_in_name(c))
        take_word(writer, text);
    else if (c == '.' || strncmp(text->begin, "->", 2) == 0)
        take_member(writer, text);
    else if (c == '&' && is_in_name(text->begin[1])) {
        text->begin++;
        write_form(writer, FORM_ADDRESS, text);
    } else if (isspace(c)) {
        *text = span_trimmed(*text);
        write_space(writer);
    } else if (strchr("+-*/(),<>=", c))
        write_char(writer, *text->begin++);
    else
        give_up(writer, text);
}

static void write_value(Writer *writer, Span text) {
    Span parts[PATTERN_MOST_PARTS];
    if (pattern_take(&text, "$ ? $ : $", parts))
        write_form(writer, FORM_CHOICE, parts);
    while (!span_is_empty(text))
        take_token(writer, &text);
}

/* The next of a list with commas. */
static Span take_item(Span *list) {
    Span parts[PATTERN_MOST_PARTS];
    (void)(pattern_take(list, "$,", parts) || pattern_take(list, "$", parts));
    return parts[0];
}

static void write_parameters(Writer *writer, Span list) {
    while (!span_is_empty(list)) {
        const Span whole = take_item(&list);
        Span name = {whole.end, whole.end};
        while (is_in_name(name.begin[-1]))
            name.begin--;
        write_form(writer, FORM_PARAMETER, (Span[]){whole, name});
        if (span_is_empty(list))
            return;
        write_char(writer, ',');
        write_space(writer);
    }
}

static void write_members(Writer *writer, Span list) {
    while (!span_is_empty(list)) {
        Span member = take_item(&list), parts[PATTERN_MOST_PARTS];
        if (pattern_take(&member, ".$ = $", parts))
            write_form(writer, FORM_SET_MEMBER, parts);
        else
            give_up(writer, &member);
        write_text(writer, span_is_empty(list) ? "" : writer->dialect->between_members);
    }
}

/* Empty if the text does not start with a comment. */
static Span take_comment(Span *text) {
    *text = span_trimmed(*text);
    const char *begin = text->begin, *end = strncmp(begin, "/*", 2) ? NULL : strstr(begin, "*/");
    if (!end)
        return (Span){begin, begin};
    text->begin = end + 2;
    return (Span){begin + 1, end};
}

/* Each line opens with a star. */
static void write_comment(Writer *writer, Span text) {
    while (!span_is_empty(text)) {
        const char *end = memchr(text.begin, '\n', (size_t)(text.end - text.begin));
        const Span line = span_trimmed((Span){text.begin + 1, end ? end : text.end});
        write_text(writer, writer->in_function ? "    " : "");
        write_form(writer, FORM_COMMENT, &line);
        text = span_trimmed((Span){end ? end : text.end, text.end});
    }
}

/* FORM_COUNT if the text does not start with a statement. */
static Form take_statement(Span *text, Span parts[PATTERN_MOST_PARTS]) {
    for (Form form = 0; form < sizeof STATEMENTS / sizeof *STATEMENTS; form++)
        if (pattern_take(text, STATEMENTS[form], parts))
            return form;
    return FORM_COUNT;
}

static void write_statements(Writer *writer, Span text) {
    while (!span_is_empty(text)) {
        write_comment(writer, take_comment(&text));
        Span parts[PATTERN_MOST_PARTS];
        const Form form = take_statement(&text, parts);
        if (form == FORM_COUNT)
            give_up(writer, &text);
        else
            write_form(writer, form, parts);
    }
}

static void write_body(Writer *writer, Span body) {
    writer->in_function = true;
    write_statements(writer, body);
    writer->in_function = false;
}

static void write_locals(Writer *writer, Span body) {
    const char *separator = "";
    for (Form form = FORM_LOCAL; form != FORM_COUNT;) {
        Span parts[PATTERN_MOST_PARTS];
        (void)take_comment(&body);
        form = take_statement(&body, parts);
        if (form == FORM_LOCAL) {
            write_text(writer, separator);
            write_name(writer, parts[1]);
            separator = ", ";
        }
    }
}

static void write_form(Writer *writer, Form form, const Span *parts) {
    static const char letters[] = "tvfsmpl";
    static void (*const write_as[])(Writer *, Span) = {write_span,  write_value,   write_global,
                                                       write_body,  write_members, write_parameters,
                                                       write_locals};
    for (const char *c = writer->dialect->form[form]; *c; c++)
        if (*c == '$') {
            write_as[strchr(letters, c[1]) - letters](writer, parts[c[2] - '1']);
            c += 2;
        } else
            write_char(writer, *c);
}

Status translate(FILE *stream, Language language, const char *scope, const char *formulas) {
    Writer writer = {stream, language, dialect_of(language), scope, 0, false, NULL};
    Span text = {formulas, formulas + strlen(formulas)};
    (void)take_comment(&text);
    write_statements(&writer, text);
    if (writer.stuck)
        return FAIL(STATUS_SYSTEM, "a formula has no translation at '%.*s'",
                    (int)strcspn(writer.stuck, "\n"), writer.stuck);
    return STATUS_OK;
}
