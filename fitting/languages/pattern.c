#include "fitting/languages/pattern.h"

#include <ctype.h>
#include <string.h>

static bool is_space(char c) {
    return isspace((unsigned char)c);
}

Span span_trimmed(Span span) {
    while (!span_is_empty(span) && is_space(*span.begin))
        span.begin++;
    while (!span_is_empty(span) && is_space(span.end[-1]))
        span.end--;
    return span;
}

/* The first `stop` outside brackets and comments, or the end. A space stands for any white space.
 */
static const char *find(Span text, char stop) {
    int depth = 0;
    for (const char *c = text.begin; c < text.end; c++) {
        if (depth == 0 && (stop == ' ' ? is_space(*c) : *c == stop))
            return c;
        const char *comment_end = strncmp(c, "/*", 2) == 0 ? strstr(c, "*/") : NULL;
        if (comment_end)
            c = comment_end + 1;
        else
            depth += (*c == '(' || *c == '{') - (*c == ')' || *c == '}');
    }
    return text.end;
}

/* What ends a part, given the rest of the pattern. A space does only between two parts. */
static char stop_for(const char *rest) {
    return rest[rest[0] == ' ' && rest[1] != '$'];
}

bool pattern_take(Span *text, const char *pattern, Span parts[PATTERN_MOST_PARTS]) {
    Span rest = span_trimmed(*text);
    for (const char *p = pattern; *p; p++)
        if (*p == ' ')
            rest = span_trimmed(rest);
        else if (*p == '$') {
            const char *stop = find(rest, stop_for(p + 1));
            *parts++ = span_trimmed((Span){rest.begin, stop});
            rest.begin = stop;
        } else if (span_is_empty(rest) || *rest.begin++ != *p)
            return false;
    *text = rest;
    return true;
}
