/* The name of a mode: that of the Kerr mode with which it is continuous. */
#ifndef BONNET_RINGDOWN_LABEL_H
#define BONNET_RINGDOWN_LABEL_H

#include "core/base/status.h"

/* Flags, files and messages call this the mode's family. */
typedef enum { MODE_POLAR, MODE_AXIAL, MODE_SCALAR, MODE_TYPES } ModeType;

/* By ModeType; ends with NULL. */
extern const char *const MODE_TYPE_NAMES[];

/* Beyond these the coarse meshes that follow a label grow too large, or too inaccurate. */
enum { LABEL_MOST_L = 10, LABEL_MOST_N = 3, LABEL_TEXT_SIZE = 48 };

typedef struct {
    ModeType type;
    int l, m, n;
} Label;

/* From "family,l,m,n". The result passes label_check. */
Status label_parse(const char *text, Label *label);

/* STATUS_BAD_INPUT unless there is such a mode, within the limits. */
Status label_check(Label label);

/* "polar,2,2,0", with the separator given. Valid to the end of the enclosing block. */
#define LABEL_TEXT(label, separator) label_text(label, separator, (char[LABEL_TEXT_SIZE]){0})
const char *label_text(Label label, char separator, char text[LABEL_TEXT_SIZE]);

/* The mode's sign under reflection in the equator. */
int label_parity(Label label);

#endif
