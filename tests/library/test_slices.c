/* Initial data through bonnet.h. tests/initial_data checks their physics. */
#include "library/bonnet.h"
#include "tests/unit.h"

#include <malloc.h>
#include <pthread.h>

enum { THREADS = 4, POINTS = 200 };

typedef struct {
    const bonnet_slice *slice;
    bonnet_initial_data data[POINTS];
} Line;

static bonnet_slice *make_slice(const char *slicing) {
    bonnet_hole *hole = NULL;
    bonnet_slice *slice = NULL;
    const char *const settings[] = {"alpha_m2", "0.05", "spin", "0.3", "tol", "1e-5", NULL};
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), BONNET_OK);
    assert_int_equal(bonnet_slice_create(hole, "maximal", &slice), BONNET_BAD_INPUT);
    assert_null(slice);
    assert_int_equal(bonnet_slice_create(hole, slicing, &slice), BONNET_OK);
    bonnet_close(hole);
    return slice;
}

static void *fill_line(void *context) {
    Line *line = context;
    for (int i = 0; i < POINTS; i++)
        (void)bonnet_slice_at(line->slice, 0.02 * i, 0.1, -0.2, &line->data[i]);
    return NULL;
}

UNIT_TEST(threads_share_a_slice_that_outlives_its_hole) {
    static Line lines[THREADS], alone;
    bonnet_slice *slice = make_slice("puncture");
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        lines[i].slice = slice;
        assert_int_equal(pthread_create(&threads[i], NULL, fill_line, &lines[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    alone.slice = slice;
    const size_t before = mallinfo2().uordblks;
    fill_line(&alone);
    assert_int_equal(mallinfo2().uordblks, before);
    assert_true(alone.data[0].lapse < 0 && alone.data[POINTS - 1].lapse > 0);
    for (int i = 0; i < THREADS; i++)
        assert_memory_equal(lines[i].data, alone.data, sizeof alone.data);
    bonnet_slice_close(slice);
}

UNIT_TEST(refused_points_are_nan) {
    bonnet_slice *slice = make_slice("ingoing");
    const double edge = bonnet_slice_number(slice, "horizon") - bonnet_slice_number(slice, "depth");
    bonnet_initial_data data;
    assert_int_equal(bonnet_slice_at(slice, 0, 0, edge, &data), 0);
    const double refused[] = {edge - 1e-6, 0, INFINITY, NAN};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        assert_int_equal(bonnet_slice_at(slice, 0, 0, refused[i], &data), -1);
        assert_true(isnan(data.gamma[0][0]) && isnan(data.conformal_A[2][2]));
    }
    assert_near(bonnet_slice_number(slice, "spin"), 0.3, 1e-6);
    assert_true(isnan(bonnet_slice_number(slice, "width")));
    assert_int_equal(bonnet_slice_at(NULL, 3, 0, 0, &data), -1);
    assert_int_equal(bonnet_slice_at(slice, 3, 0, 0, NULL), -1);
    bonnet_slice_close(slice);
    assert_int_equal(bonnet_slice_create(NULL, "ingoing", &slice), BONNET_BAD_INPUT);
    bonnet_slice_close(slice);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_share_a_slice_that_outlives_its_hole),
        cmocka_unit_test(refused_points_are_nan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
