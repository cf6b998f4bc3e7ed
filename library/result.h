/* Numbers by name: what a bonnet_result is inside, and how a hole keeps its observables. */
#ifndef BONNET_RESULT_H
#define BONNET_RESULT_H

#include "core/base/arena.h"
#include "core/base/notes.h"
#include "core/measure/error_bars.h"
#include "core/spacetime/physics.h"
#include "library/bonnet.h"

struct bonnet_result {
    Notes notes;
    int count;
    const char **names; /* ends with NULL */
    struct ResultEntry {
        char name[NAME_SIZE];
        Measured number;
        const char *text;
    } * entries;
    bonnet_result *first_item, *next; /* the second leads on through its holder's items */
    Arena arena;
};

/* With room for `most` entries. After a failure *result is NULL. */
Status result_create(int most, bonnet_result **result);
void result_add(bonnet_result *result, const char *name, Measured number);
/* The text is not copied. */
void result_add_text(bonnet_result *result, const char *name, const char *text);
/* As result_create, for a last item of `result`, which closes it. */
Status result_add_item(bonnet_result *result, int most, bonnet_result **item);

/* STATUS_BAD_INPUT if it is absent or unknown. `noun` says what the name should have been. */
Status result_find(const bonnet_result *result, const char *noun, const char *name,
                   Measured *number);

/* Sets whichever of the two places is given. */
void result_give(Measured number, double *value, double *error);

/* NULL past the end. */
const char *result_note(const Notes *notes, int index);

#endif
