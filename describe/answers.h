/* Checks what a config gives, with the code of the programs that will read it.
 *
 * A question is [KIND, {KEYWORD: TEXT, ...}], and any answer may be {"error": CAUSE}.
 *
 *     formula   one keyword that takes a formula   {"text": its one spelling}
 *     mode      "mode"                             {"text": its one spelling}
 *     hole      the solver's keywords              {"scalarizes": ..., "past_peak": ...}
 *     family    those of --family                  {}
 *     atlas     bonnet-atlas's, without modes      {}  */
#ifndef BONNET_ANSWERS_H
#define BONNET_ANSWERS_H

#include <jansson.h>

/* NULL if memory ran out. */
json_t *answer_to(const char *line);

#endif
