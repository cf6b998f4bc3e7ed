/* Matching pieces of C source against patterns. */
#ifndef BONNET_PATTERN_H
#define BONNET_PATTERN_H

#include <stdbool.h>

enum { PATTERN_MOST_PARTS = 4 };

typedef struct {
    const char *begin, *end;
} Span;

static inline bool span_is_empty(Span span) {
    return span.begin == span.end;
}

Span span_trimmed(Span span);

/* If `text` starts with the pattern, this sets the parts and moves past it. A space in a pattern
 * matches any white space or none. A `$` is a part: all up to the pattern's next character outside
 * brackets and comments, or up to the end if there is none. */
bool pattern_take(Span *text, const char *pattern, Span parts[PATTERN_MOST_PARTS]);

#endif
