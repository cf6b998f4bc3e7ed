/* Working inside another program, and leaving it as it was. */
#ifndef BONNET_HOST_H
#define BONNET_HOST_H

#include "core/base/observer.h"
#include "library/host/stack.h"

/* How a public function does whatever computes at length, takes a lock or reads text: in the C
 * locale, with no floating-point traps, with enough stack, and with no fork in its midst. The work
 * must not call it again. */
Status host_call(Work *work, void *context);

/* Within host_call, does work that uses HDF5: one thread at a time, and unheard by the host's error
 * handler. */
Status host_with_hdf5(Work *work, void *context);

/* Within host_call, an observer that asks the host whether to cancel, and lets it fork meanwhile.
 * It keeps the pointer. */
Observer host_observer(Canceller *canceller);

#endif
