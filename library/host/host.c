#include "library/host/host.h"

#include "core/base/arena.h"
#include "library/host/forks.h"

#include <fenv.h>
#include <hdf5.h>
#include <locale.h>
#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/resource.h>

/* HDF5 can crash when an allocation fails. This is several times what the largest file takes. */
enum { HDF5_MEGABYTES = 48 };

/* Our own code takes under 1 MB, and the recursive LU of Debian's threaded OpenBLAS over 4 MB. */
enum { STACK_MEGABYTES = 6 };

/* Under a cap on the address space, a stack that cannot grow is a crash. One that cannot be mapped
 * is only an error, so then no stack counts as large enough. */
static size_t stack_needed(void) {
    struct rlimit space;
    const bool capped = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    return capped ? SIZE_MAX : (size_t)STACK_MEGABYTES << 20;
}

static Status call_plainly(Work *work, void *context) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const locale_t own = uselocale(plain);
    fenv_t environment;
    (void)fegetenv(&environment);
    (void)fesetenv(FE_DFL_ENV);
    const Status status = stack_call(stack_needed(), work, context);
    (void)fesetenv(&environment);
    uselocale(own);
    freelocale(plain);
    return status;
}

Status host_call(Work *work, void *context) {
    forks_hold();
    const Status status = call_plainly(work, context);
    forks_release();
    return status;
}

static Status ask_host(void *canceller, Progress progress) {
    forks_release();
    const Status status = observer_report(observer_cancelling(canceller), progress);
    forks_hold();
    return status;
}

Observer host_observer(Canceller *canceller) {
    return (Observer){.report = ask_host, .context = canceller};
}

/* HDF5 1.10 loses track of a header that fails its checksum, and would report that at exit. */
static void silence_hdf5(void) {
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

Status host_with_hdf5(Work *work, void *context) {
    if (!memory_available((size_t)HDF5_MEGABYTES << 20))
        return FAIL(STATUS_SYSTEM, "out of memory");
    /* Not every build of HDF5 is thread-safe. */
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    static bool quiet_exit;
    Status status = STATUS_OK;
    pthread_mutex_lock(&mutex);
    /* The pair of macros gives the host its error handler back. */
    H5E_BEGIN_TRY {
        status = work(context);
    }
    H5E_END_TRY;
    if (status != STATUS_OK && !quiet_exit)
        quiet_exit = atexit(silence_hdf5) == 0;
    pthread_mutex_unlock(&mutex);
    return status;
}
