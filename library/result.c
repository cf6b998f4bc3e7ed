#include "library/result.h"

#include "core/base/text.h"

#include <stdlib.h>
#include <string.h>

Status result_create(int most, bonnet_result **result) {
    bonnet_result *made = calloc(1, sizeof *made);
    if (made) {
        made->names = (const char **)arena_alloc(&made->arena, (size_t)most + 1, sizeof(char *));
        made->entries = arena_alloc(&made->arena, (size_t)most, sizeof *made->entries);
    }
    *result = made && made->names && made->entries ? made : NULL;
    if (*result)
        return STATUS_OK;
    bonnet_result_close(made);
    return FAIL(STATUS_SYSTEM, "out of memory");
}

void result_add(bonnet_result *result, const char *name, Measured number) {
    struct ResultEntry *entry = &result->entries[result->count];
    memcpy(entry->name, name, strnlen(name, NAME_SIZE - 1));
    entry->number = number;
    result->names[result->count++] = entry->name;
}

void result_add_text(bonnet_result *result, const char *name, const char *text) {
    result->entries[result->count].text = text;
    result_add(result, name, (Measured){NAN, NAN, "it is text, which bonnet_result_text gives"});
}

Status result_add_item(bonnet_result *result, int most, bonnet_result **item) {
    bonnet_result **last = &result->first_item;
    while (*last)
        last = &(*last)->next;
    TRY(result_create(most, item));
    *last = *item;
    return STATUS_OK;
}

Status result_find(const bonnet_result *result, const char *noun, const char *name,
                   Measured *number) {
    for (int i = 0; i < result->count; i++)
        if (strcmp(name, result->names[i]) == 0) {
            *number = result->entries[i].number;
            return number->absent
                       ? FAIL(STATUS_BAD_INPUT, "there is no %s: %s", name, number->absent)
                       : STATUS_OK;
        }
    return FAIL(STATUS_BAD_INPUT, "unknown %s '%.60s'; did you mean '%s'?", noun, name,
                text_nearest(name, result->names));
}

void result_give(Measured number, double *value, double *error) {
    if (value)
        *value = number.value;
    if (error)
        *error = number.error;
}

const char *result_note(const Notes *notes, int index) {
    return index >= 0 && index < notes->count ? notes->sentence[index] : NULL;
}

int bonnet_result_number(const bonnet_result *result, const char *name, double *value,
                         double *error) {
    Measured number = {NAN, NAN, NULL};
    const Status status =
        result && name && value
            ? result_find(result, "number", name, &number)
            : FAIL(STATUS_BAD_INPUT, "it needs a result, a name and a place for the value");
    result_give(number, value, error);
    return status;
}

const char *bonnet_result_text(const bonnet_result *result, const char *name) {
    for (int i = 0; result && name && i < result->count; i++)
        if (strcmp(name, result->names[i]) == 0)
            return result->entries[i].text;
    return NULL;
}

const char *bonnet_result_name(const bonnet_result *result, int index) {
    return result && index >= 0 && index < result->count ? result->names[index] : NULL;
}

const char *bonnet_result_note(const bonnet_result *result, int index) {
    return result ? result_note(&result->notes, index) : NULL;
}

const bonnet_result *bonnet_result_item(const bonnet_result *result, int index) {
    const bonnet_result *item = result && index >= 0 ? result->first_item : NULL;
    for (int k = 0; item && k < index; k++)
        item = item->next;
    return item;
}

/* Items hold no items of their own. */
void bonnet_result_close(bonnet_result *result) {
    for (bonnet_result *next = result ? result->first_item : NULL; result;) {
        arena_free(&result->arena);
        free(result);
        result = next;
        next = next ? next->next : NULL;
    }
}
