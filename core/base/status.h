/* Errors. Every call that can fail returns a Status and leaves one line that names the cause. */
#ifndef BONNET_STATUS_H
#define BONNET_STATUS_H

#include <stdbool.h>

/* The values are the programs' exit codes. Only a library's caller can cancel. */
typedef enum {
    STATUS_OK = 0,
    STATUS_SYSTEM = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_NO_SOLUTION = 3,
    STATUS_FAILED = 4,
    STATUS_CANCELLED = 5,
    STATUS_PENDING = 6, /* work that must be done first; it is no exit code */
} Status;

enum { STATUS_MESSAGE_SIZE = 1024 };

/* The arguments may include status_message(), to add context to an earlier error. */
void status_set_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The calling thread's latest error. */
const char *status_message(void);

/* For an attempt that may fail numerically, where only the other errors must go on. */
static inline Status status_unless_failed(Status status) {
    return status == STATUS_FAILED ? STATUS_OK : status;
}

#define FAIL(status, ...) (status_set_message(__VA_ARGS__), (Status)(status))

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const Status tried = (call);                                                               \
        if (tried != STATUS_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

#endif
