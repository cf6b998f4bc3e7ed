/* A hole's quasinormal modes. */
#ifndef BONNET_MODES_H
#define BONNET_MODES_H

#include "ringdown/kerr/label.h"

/* From the arguments of a public function. Only the family is checked. */
Status modes_read_label(const char *family, int l, int m, int n, Label *label);

#endif
