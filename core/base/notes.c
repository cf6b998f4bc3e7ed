#include "core/base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void notes_add(Notes *notes, const char *format, ...) {
    if (notes->count == MOST_NOTES)
        return;
    char *sentence = notes->sentence[notes->count];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(sentence, NOTE_SIZE, format, arguments);
    va_end(arguments);
    for (char *c = sentence; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    int first = 0;
    while (strcmp(notes->sentence[first], sentence) != 0)
        first++;
    notes->count += first == notes->count;
}

bool notes_mention(const Notes *notes, const char *words) {
    for (int i = 0; i < notes->count; i++)
        if (strstr(notes->sentence[i], words))
            return true;
    return false;
}
