#include "fitting/io/template.h"

#include "core/base/version.h"
#include "core/io/output.h"
#include "fitting/languages/translate.h"

#include <stdlib.h>
#include <string.h>

/* See fitting/build.mk. */
extern const char TEMPLATE_python_arrays[];

static void write_coupling(FILE *stream, const Physics *physics) {
    if (!physics_coupling_function(physics))
        (void)fputs("none", stream);
    for (const Function *f = physics->function; f < physics->function + physics->n_functions; f++) {
        /* A tidy formula is plain ASCII, and never has a star inside a bracket or beside a slash.
         */
        if (f == physics_coupling_function(physics))
            (void)fprintf(stream, "%s, %s", f->named ? f->named->name : "formula", f->formula.text);
        else
            (void)fprintf(stream, "; %s = %s", f->keyword, f->formula.text);
        if (f->named && f->named->constant)
            (void)fprintf(stream, ", %s = %.17g", f->named->constant, f->constant);
    }
}

static void write_notes(FILE *stream, const Notes *notes) {
    for (int i = 0; i < notes->count; i++) {
        (void)fputs("Note: ", stream);
        syntax_plain(stream, notes->sentence[i]);
        (void)fputc('\n', stream);
    }
}

static bool put_text(FILE *stream, const Template *template, const char *header, const char *name) {
    if (header && strcmp(name, "HEADER") == 0)
        syntax_comment(stream, template->language, header);
    else if (strcmp(name, "VERSION") == 0)
        (void)fputs(BONNET_VERSION, stream);
    else if (strcmp(name, "PYTHON_ARRAYS") == 0)
        (void)fputs(TEMPLATE_python_arrays, stream);
    else if (strcmp(name, "THEORY") == 0)
        syntax_plain(stream, template->physics->theory);
    else if (strcmp(name, "ACTION") == 0)
        syntax_plain(stream, template->physics->action);
    else if (strcmp(name, "COUPLING") == 0)
        write_coupling(stream, template->physics);
    else if (strcmp(name, "NOTES") == 0)
        write_notes(stream, template->notes);
    else
        return template->put(stream, template->context, name);
    return true;
}

static Status put(FILE *stream, const Template *template, const char *header, const char *name) {
    if (put_text(stream, template, header, name))
        return STATUS_OK;
    if (strcmp(name, "FORMULAS") != 0)
        return FAIL(STATUS_SYSTEM, "a template has the unknown name @%s@", name);
    for (const char *const *text = template->formulas; *text; text++)
        TRY(translate(stream, template->language, template->scope, *text));
    return STATUS_OK;
}

/* Copies `*text` up to its next name, which it passes and gives. False at the end. */
static bool next_name(FILE *stream, const char **text, char name[NAME_SIZE]) {
    for (const char *c = *text; *c; c++) {
        const size_t length =
            *c == '@' ? strspn(c + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") : 0;
        if (length > 0 && c[length + 1] == '@') {
            (void)snprintf(name, NAME_SIZE, "%.*s", (int)length, c + 1);
            *text = c + length + 2;
            return true;
        }
        (void)fputc(*c, stream);
    }
    return false;
}

static Status expand(FILE *stream, const Template *template, const char *header) {
    char name[NAME_SIZE];
    for (const char *text = header ? template->source : template->header;
         next_name(stream, &text, name);) {
        if (strcmp(name, "ARRAYS") != 0)
            TRY(put(stream, template, header, name));
        else
            for (const char *part = template->arrays; next_name(stream, &part, name);)
                TRY(put(stream, template, header, name));
    }
    return STATUS_OK;
}

/* The header if that is NULL, and else the source. Free `*text` whatever the status. */
static Status render(const Template *template, const char *header, char **text) {
    size_t size = 0;
    FILE *stream = open_memstream(text, &size);
    if (!stream)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const Status status = expand(stream, template, header);
    const bool failed = ferror(stream);
    return fclose(stream) != 0 || failed ? FAIL(STATUS_SYSTEM, "out of memory") : status;
}

Status template_text(const Template *template, char **text) {
    char *header = *text = NULL;
    Status status = render(template, NULL, &header);
    if (status == STATUS_OK)
        status = render(template, header, text);
    free(header);
    return status;
}

Status template_write(const Template *template, const char *path) {
    char *source = NULL;
    Status status = template_text(template, &source);
    if (status == STATUS_OK)
        status = output_write(path, source, strlen(source));
    free(source);
    return status;
}
