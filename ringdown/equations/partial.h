/* From covariant derivatives in the frame to partial derivatives by t, x, θ and φ. */
#ifndef BONNET_RINGDOWN_PARTIAL_H
#define BONNET_RINGDOWN_PARTIAL_H

#include "ringdown/equations/form.h"

void partial_rows(const Frame *frame, int count, Form *rows);

#endif
