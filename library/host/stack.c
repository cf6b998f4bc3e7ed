#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for pthread_getattr_np */
#include "library/host/stack.h"

#include <pthread.h>
#include <stdint.h>
#include <sys/mman.h>
#include <ucontext.h>

/* Twice what Linux gives a program. Only the pages that are used take memory. The guard below it
 * is whole pages on any machine. */
enum { MAPPED_BYTES = 16 << 20, GUARD_BYTES = 64 << 10 };

typedef struct {
    Work *work;
    void *context;
    Status status;
} Call;

/* makecontext can pass no pointer. */
static _Thread_local Call *pending;

/* The lowest address of the thread's own stack, or 0. For the main thread the look-up is slow. */
static uintptr_t stack_end(void) {
    static _Thread_local void *end;
    pthread_attr_t attributes;
    if (!end && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        size_t size = 0;
        pthread_attr_getstack(&attributes, &end, &size);
        pthread_attr_destroy(&attributes);
    }
    return (uintptr_t)end;
}

static void run_pending(void) {
    Call *call = pending;
    call->status = call->work(call->context);
}

static Status call_on(void *stack, Call *call) {
    ucontext_t caller, callee;
    if (mprotect(stack, GUARD_BYTES, PROT_NONE) != 0 || getcontext(&callee) != 0)
        return FAIL(STATUS_SYSTEM, "out of memory");
    callee.uc_stack = (stack_t){.ss_sp = stack, .ss_size = MAPPED_BYTES};
    callee.uc_link = &caller;
    makecontext(&callee, run_pending, 0);
    pending = call;
    const bool ran = swapcontext(&caller, &callee) == 0;
    pending = NULL;
    return ran ? call->status : FAIL(STATUS_SYSTEM, "out of memory");
}

Status stack_call(size_t bytes, Work *work, void *context) {
    /* A coroutine's stack lies elsewhere, and so counts as large. */
    if ((uintptr_t)__builtin_frame_address(0) - stack_end() >= bytes)
        return work(context);
    void *stack = mmap(NULL, MAPPED_BYTES, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED)
        return FAIL(STATUS_SYSTEM, "out of memory for a stack");
    const Status status = call_on(stack, &(Call){work, context, STATUS_OK});
    (void)munmap(stack, MAPPED_BYTES);
    return status;
}
