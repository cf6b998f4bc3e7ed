#include "core/numerics/blas.h"

#include "core/base/arena.h"

#include <cblas.h>
#include <pthread.h>

/* OpenBLAS's BUFFER_SIZE on x86-64 and Arm, and a little for its alignment. */
enum { BUFFER_MEGABYTES = 129 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local int depth;

/* Makes OpenBLAS take its buffer, which it then keeps. */
static Status reserve(void) {
    static bool reserved;
    if (reserved)
        return STATUS_OK;
    if (!memory_available((size_t)BUFFER_MEGABYTES << 20))
        return FAIL(STATUS_SYSTEM,
                    "out of memory: OpenBLAS needs %d MB of address space for its buffer",
                    BUFFER_MEGABYTES);
    double one = 1, solved = 1;
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, 1, &one, 1, &solved, 1);
    reserved = true;
    return STATUS_OK;
}

Status blas_enter(void) {
    if (depth == 0) {
        pthread_mutex_lock(&mutex);
        const Status status = reserve();
        if (status != STATUS_OK || openblas_get_parallel())
            pthread_mutex_unlock(&mutex);
        TRY(status);
    }
    depth++;
    return STATUS_OK;
}

void blas_leave(void) {
    if (--depth == 0 && !openblas_get_parallel())
        pthread_mutex_unlock(&mutex);
}
