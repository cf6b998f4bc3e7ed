/* The solver's keywords and its theories, and what the later stages take, as JSON. */
#ifndef BONNET_DESCRIPTION_H
#define BONNET_DESCRIPTION_H

#include <jansson.h>

/* `atlas_flags` ends with NULL. The result is NULL if memory ran out. */
json_t *description_make(const char *const *atlas_flags);

#endif
