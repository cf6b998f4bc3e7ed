/* Numbers and names as a user types and reads them. */
#ifndef BONNET_TEXT_H
#define BONNET_TEXT_H

#include "core/base/status.h"

#include <stdbool.h>
#include <stddef.h>

/* True if the whole text is one finite decimal number. */
bool text_to_real(const char *text, double *value);

/* The same, with an error message that `what` opens. */
Status text_read_real(const char *what, const char *text, double *value);

/* The closest of a NULL-terminated, non-empty list of names. */
const char *text_nearest(const char *text, const char *const *names);

/* Finds text among the names in any letter case. `what` opens the error message. */
Status text_choose(const char *what, const char *text, const char *const *names, int *index);

/* Adds to the text in a buffer of `size` bytes, and cuts off what does not fit. */
__attribute__((format(printf, 3, 4))) void text_append(char *text, size_t size, const char *format,
                                                       ...);

/* To the digits that are printed, so that an error never looks smaller than it is. */
double text_rounded_up(double error, int digits);

#endif
