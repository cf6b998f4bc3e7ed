/* The solver's keywords and its theories, as JSON. */
#ifndef BONNET_DESCRIPTION_H
#define BONNET_DESCRIPTION_H

#include <jansson.h>

/* NULL if memory ran out. */
json_t *description_make(void);

#endif
