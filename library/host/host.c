#include "library/host/host.h"

#include "core/base/arena.h"

#include <fenv.h>
#include <hdf5.h>
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>

/* HDF5 can crash when an allocation fails. This is several times what the largest file takes. */
enum { HDF5_MEGABYTES = 48 };

Status host_shelter(Work *work, void *context) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const locale_t own = uselocale(plain);
    fenv_t environment;
    (void)fegetenv(&environment);
    (void)fesetenv(FE_DFL_ENV);
    const Status status = work(context);
    (void)fesetenv(&environment);
    uselocale(own);
    freelocale(plain);
    return status;
}

/* Not every build of HDF5 is thread-safe. */
static pthread_mutex_t hdf5_mutex = PTHREAD_MUTEX_INITIALIZER;

static void lock(void) {
    pthread_mutex_lock(&hdf5_mutex);
}

static void unlock(void) {
    pthread_mutex_unlock(&hdf5_mutex);
}

/* HDF5 1.10 loses track of a header that fails its checksum, and would report that at exit. */
static void silence_hdf5(void) {
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

Status host_with_hdf5(Work *work, void *context) {
    if (!memory_available((size_t)HDF5_MEGABYTES << 20))
        return FAIL(STATUS_SYSTEM, "out of memory");
    static bool fork_safe, quiet_exit;
    Status status = STATUS_OK;
    lock();
    fork_safe = fork_safe || pthread_atfork(lock, unlock, unlock) == 0;
    /* The pair of macros gives the host its error handler back. */
    H5E_BEGIN_TRY {
        status = work(context);
    }
    H5E_END_TRY;
    if (status != STATUS_OK && !quiet_exit)
        quiet_exit = atexit(silence_hdf5) == 0;
    unlock();
    return status;
}
