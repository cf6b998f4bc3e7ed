/* Enough stack, however small the host made its thread's. */
#ifndef BONNET_STACK_H
#define BONNET_STACK_H

#include "core/base/status.h"

#include <stddef.h>

typedef Status Work(void *context);

/* Does the work in the calling thread. If that has fewer than `bytes` of stack left, it maps
 * another stack for the while. */
Status stack_call(size_t bytes, Work *work, void *context);

#endif
