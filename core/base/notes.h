/* What the user of a result should know about it, in whole sentences. */
#ifndef BONNET_NOTES_H
#define BONNET_NOTES_H

#include <stdbool.h>

enum { MOST_NOTES = 8, NOTE_SIZE = 320 };

/* Starts as {0}. */
typedef struct {
    int count;
    char sentence[MOST_NOTES][NOTE_SIZE];
} Notes;

/* Keeps the sentence on one line, and only once. One past MOST_NOTES is dropped. */
void notes_add(Notes *notes, const char *format, ...) __attribute__((format(printf, 2, 3)));

bool notes_mention(const Notes *notes, const char *words);

#endif
