/* Lines of text from a stream in UTF-8, UTF-16 or UTF-32, with any line ending. */
#ifndef BONNET_POINTS_LINES_H
#define BONNET_POINTS_LINES_H

#include "core/base/status.h"

#include <stdbool.h>
#include <stdio.h>

enum { LINE_SIZE = 1 << 16 };

/* Starts as {.stream = ...}. */
typedef struct {
    FILE *stream;
    long long number; /* of the line in `text`, from 1 */
    char text[LINE_SIZE];
    int unit_size; /* in bytes; 0 until the start has been seen */
    bool big_endian, after_return;
    unsigned char start[4]; /* read ahead to tell the encoding */
    size_t start_size, start_used;
} Lines;

/* Leaves UTF-8 in `text`, with typographic signs, quotes and spaces made plain. */
Status lines_next(Lines *lines, bool *found);

#endif
