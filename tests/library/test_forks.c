/* A host that forks while its other threads are in the library. */
#include "library/bonnet.h"
#include "tests/unit.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/wait.h>
#include <unistd.h>

/* The alarm only ends a child that hangs. */
enum { FORKS = 12, HANG_SECONDS = 100 };

static const char *const SETTINGS[] = {"alpha_m2", "0.1", "spin", "0.3", "tol", "1e-5", NULL};

typedef struct {
    bonnet_hole *hole, *next;
    atomic_bool started, forked;
    bool done;
} Work;

static Work new_work(void) {
    bonnet_hole *hole = NULL;
    assert_int_equal(bonnet_solve(SETTINGS, NULL, NULL, NULL, &hole), BONNET_OK);
    return (Work){.hole = hole};
}

static void end_work(const Work *work) {
    assert_true(work->done);
    bonnet_close(work->hole);
    bonnet_close(work->next);
}

/* Takes the hole's own lock, HDF5's and OpenBLAS's. */
static bool use(Work *work) {
    double value = 0;
    const void *bytes = NULL;
    size_t size = 0;
    return bonnet_observable(work->hole, "quadrupole", "mass", &value, NULL) == BONNET_OK &&
           bonnet_to_bytes(work->hole, &bytes, &size) == BONNET_OK &&
           bonnet_solve(SETTINGS, work->hole, NULL, NULL, &work->next) == BONNET_OK;
}

static bool child_can_use(Work *work) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(HANG_SECONDS);
        _exit(use(work) ? 0 : 1);
    }
    work->forked = true;
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

/* A thread that ends during a fork can leave AddressSanitizer's own allocator locked. */
static void *work_on(void *data) {
    Work *work = data;
    work->started = true;
    work->done = use(work);
    while (!work->forked)
        sched_yield();
    return NULL;
}

UNIT_TEST(a_child_inherits_no_lock_from_a_busy_thread) {
    for (unsigned k = 0; k < FORKS; k++) {
        Work work = new_work();
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, work_on, &work), 0);
        while (!work.started)
            sched_yield();
        usleep(4U << k);
        assert_true(child_can_use(&work));
        pthread_join(thread, NULL);
        end_work(&work);
    }
}

static int fork_and_cancel(void *data) {
    Work *work = data;
    work->done = use(work) && child_can_use(work);
    return 1;
}

UNIT_TEST(a_cancel_function_may_call_the_library_and_fork) {
    Work work = new_work();
    bonnet_hole *hole = NULL;
    assert_int_equal(bonnet_solve(SETTINGS, NULL, fork_and_cancel, &work, &hole), BONNET_CANCELLED);
    end_work(&work);
    bonnet_result *mode = NULL;
    Work other = new_work();
    assert_int_equal(
        bonnet_ringdown(other.hole, "polar", 2, 2, 0, NULL, fork_and_cancel, &other, &mode),
        BONNET_CANCELLED);
    end_work(&other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_inherits_no_lock_from_a_busy_thread),
        cmocka_unit_test(a_cancel_function_may_call_the_library_and_fork),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
