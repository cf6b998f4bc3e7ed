#include "core/base/observer.h"

static Status ask(void *context, Progress progress) {
    (void)progress;
    const Canceller *canceller = context;
    return canceller->cancel(canceller->context)
               ? FAIL(STATUS_CANCELLED, "%s was cancelled", canceller->subject)
               : STATUS_OK;
}

Observer observer_cancelling(Canceller *canceller) {
    return (Observer){.report = canceller->cancel ? ask : NULL, .context = canceller};
}
