/* The library inside a host: in its threads, on its heap and beside its own HDF5 and GSL. */
#include "library/bonnet.h"
#include "tests/library/kerr_file.h"

#include <gsl/gsl_errno.h>
#include <hdf5.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { THREADS = 4, POINTS = 3000 };

static atomic_long allocations;

/* NOLINTBEGIN(bugprone-reserved-identifier) */
#ifdef __SANITIZE_ADDRESS__
void __sanitizer_malloc_hook(const volatile void *block, size_t size) {
    (void)block, (void)size;
    allocations++;
}
#else
void *__libc_malloc(size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_calloc(size_t count, size_t size);

void *malloc(size_t size) {
    allocations++;
    return __libc_malloc(size);
}

void *realloc(void *block, size_t size) {
    allocations++;
    return __libc_realloc(block, size);
}

void *calloc(size_t count, size_t size) {
    allocations++;
    return __libc_calloc(count, size);
}
#endif
/* NOLINTEND(bugprone-reserved-identifier) */

typedef struct {
    const char *path;
    const bonnet_hole *shared;
    double sum[2]; /* over the shared hole, and over one of its own */
} Work;

/* The first points are inside the horizon, so failures are covered too. */
static double sum_over_points(const bonnet_hole *hole) {
    double sum = 0, g[4][4], dg[4][4][4];
    for (int i = 0; i < POINTS; i++)
        if (bonnet_metric(hole, 0.95 + 0.01 * i, 0.37 * i, g, dg) == 0)
            sum += g[0][3] + dg[1][0][0] + dg[2][1][1];
    return sum;
}

static void *do_work(void *data) {
    Work *work = data;
    bonnet_hole *own = bonnet_open(work->path, NULL, NULL, 0);
    work->sum[0] = sum_over_points(work->shared);
    work->sum[1] = sum_over_points(own);
    bonnet_close(own);
    return NULL;
}

static void threads_get_the_same_bits(void **path) {
    bonnet_hole *hole = bonnet_open(*path, NULL, NULL, 0);
    const double alone = sum_over_points(hole);
    assert_true(alone != 0);
    pthread_t threads[THREADS];
    Work work[THREADS];
    for (int i = 0; i < THREADS; i++) {
        work[i] = (Work){.path = *path, .shared = hole};
        assert_int_equal(pthread_create(&threads[i], NULL, do_work, &work[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_true(work[i].sum[0] == alone && work[i].sum[1] == alone);
    }
    bonnet_close(hole);
}

static void evaluation_allocates_nothing(void **path) {
    const long before = allocations;
    bonnet_hole *hole = bonnet_open(*path, NULL, NULL, 0);
    const long opened = allocations;
    assert_true(opened > before);
    assert_true(sum_over_points(hole) != 0);
    assert_int_equal(allocations, opened);
    bonnet_close(hole);
}

static herr_t count_hdf5_error(hid_t stack, void *count) {
    (void)stack;
    ++*(int *)count;
    return 0;
}

static void fail_on_gsl_error(const char *reason, const char *file, int line, int code) {
    fail_msg("GSL error %d at %s:%d: %s", code, file, line, reason);
}

static void the_hosts_error_handlers_stay_and_hear_nothing(void **path) {
    static int errors;
    H5Eset_auto2(H5E_DEFAULT, count_hdf5_error, &errors);
    gsl_error_handler_t *earlier = gsl_set_error_handler(fail_on_gsl_error);
    bonnet_close(bonnet_open(*path, NULL, NULL, 0));
    assert_null(bonnet_open("/proc/self/exe", NULL, NULL, 0));
    assert_int_equal(errors, 0);
    assert_true(H5Fclose(H5I_INVALID_HID) < 0);
    assert_int_equal(errors, 1);
    assert_true(gsl_set_error_handler(earlier) == fail_on_gsl_error);
}

static void the_host_may_have_the_file_open(void **path) {
    const hid_t file = H5Fopen(*path, H5F_ACC_RDONLY, H5P_DEFAULT);
    bonnet_hole *hole = bonnet_open(*path, NULL, NULL, 0);
    assert_non_null(hole);
    bonnet_close(hole);
    assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 1);
    assert_true(H5Aexists(file, "kind") > 0 && H5Fclose(file) >= 0);
}

static void assert_same_mass(const bonnet_hole *hole, const void *bytes, size_t size) {
    bonnet_hole *copy = NULL;
    if (bonnet_from_bytes(bytes, size, NULL, &copy) != BONNET_OK)
        fail_msg("%s", bonnet_error());
    assert_true(bonnet_mass(copy) == bonnet_mass(hole));
    bonnet_close(copy);
}

/* As h5py does in mode "a", where it shares this HDF5. The group is not on the disk yet. */
static void a_file_that_the_host_is_writing_is_kept_whole(void **path) {
    hid_t file = H5Fopen(*path, H5F_ACC_RDWR, H5P_DEFAULT);
    assert_true(H5Gclose(H5Gcreate2(file, "mine", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)) >= 0);
    bonnet_hole *hole = bonnet_open(*path, NULL, NULL, 0);
    assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_ALL), 1);
    assert_true(H5Ldelete(file, "mine", H5P_DEFAULT) >= 0 && H5Fclose(file) >= 0);

    const void *bytes = NULL;
    size_t size = 0;
    assert_int_equal(bonnet_to_bytes(hole, &bytes, &size), BONNET_OK);
    assert_same_mass(hole, bytes, size);
    assert_int_equal(bonnet_save(hole, *path), BONNET_OK);
    file = H5Fopen(*path, H5F_ACC_RDONLY, H5P_DEFAULT);
    assert_true(H5Lexists(file, "mine", H5P_DEFAULT) > 0 && H5Fclose(file) >= 0);
    bonnet_close(hole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_get_the_same_bits),
        cmocka_unit_test(evaluation_allocates_nothing),
        cmocka_unit_test(the_hosts_error_handlers_stay_and_hear_nothing),
        cmocka_unit_test(the_host_may_have_the_file_open),
        cmocka_unit_test(a_file_that_the_host_is_writing_is_kept_whole),
    };
    return cmocka_run_group_tests(tests, kerr_file_make, kerr_file_remove);
}
