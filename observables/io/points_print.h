/* Numbers as text that reads back to the same bits, several times faster than printf. */
#ifndef BONNET_POINTS_PRINT_H
#define BONNET_POINTS_PRINT_H

enum { REAL_TEXT_SIZE = 32 };

/* Writes 15 digits where those are enough, so that 0.1 stays 0.1, and otherwise 17. Returns the
 * end of the text. */
char *print_real(char *to, double value);

#endif
