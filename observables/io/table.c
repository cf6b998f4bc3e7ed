#include "observables/io/table.h"

#include "core/base/text.h"
#include "observables/io/points_print.h"

#include <stdio.h>
#include <string.h>

static Status read_number(const char *flag, const char *start, size_t length, double *value) {
    char word[64] = "";
    for (; length > 0 && *start == ' '; length--)
        start++;
    while (length > 0 && start[length - 1] == ' ')
        length--;
    memcpy(word, start, length < sizeof word ? length : sizeof word - 1);
    if (length < sizeof word && text_to_real(word, value))
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT,
                "%s: '%s' is not a finite number: give numbers with commas between them", flag,
                word);
}

Status table_read_list(const char *flag, const char *text, double **values, size_t *count,
                       Arena *arena) {
    *count = 1;
    for (const char *c = text; *c; c++)
        *count += *c == ',';
    *values = arena_reals(arena, *count);
    TRY(arena_status(arena));
    for (size_t i = 0; i < *count; i++) {
        const size_t length = strcspn(text, ",");
        TRY(read_number(flag, text, length, *values + i));
        text += length + 1;
    }
    return STATUS_OK;
}

void table_print_header(const char *const *names, int columns) {
    for (int k = 0; k < columns; k++)
        printf("%s%s", k ? "," : "", names[k]);
    for (int k = 1; k < columns; k++)
        printf(",%s_error", names[k]);
    putchar('\n');
}

static void print_cell(const char *separator, double value) {
    char text[REAL_TEXT_SIZE] = "";
    if (!isnan(value))
        print_real(text, value);
    printf("%s%s", separator, text);
}

void table_print_row(const Measured *row, int columns) {
    for (int k = 0; k < columns; k++)
        print_cell(k ? "," : "", row[k].value);
    for (int k = 1; k < columns; k++)
        print_cell(",", row[k].error);
    putchar('\n');
}
