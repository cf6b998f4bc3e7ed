/* Working inside another program, and leaving it as it was. */
#ifndef BONNET_HOST_H
#define BONNET_HOST_H

#include "core/base/status.h"

typedef Status Work(void *context);

/* Does the work in the C locale and with no floating-point traps, whatever the host's thread has.
 */
Status host_shelter(Work *work, void *context);

/* Does work that uses HDF5: one thread at a time, and unheard by the host's error handler. */
Status host_with_hdf5(Work *work, void *context);

#endif
