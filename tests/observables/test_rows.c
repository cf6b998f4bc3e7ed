/* Each row's parity, dimension and opposite orbit, against solved holes of every theory. */
#include "observables/derived/measurements.h"
#include "solver/problems/solve.h"
#include "solver/settings/problem_settings.h"
#include "tests/unit.h"

static const char *const CASES[][3] = {
    {"scalar-gauss-bonnet", "alpha_m2", "0.1"},
    {"einstein-maxwell", "charge_m", "0.5"},
    {"einstein-maxwell-scalar", "charge_m", "0.5"},
};
enum { N_CASES = sizeof CASES / sizeof *CASES };

enum { FORWARD, BACKWARD, SLOW, N_SPINS };
static const char *const SPINS[N_SPINS] = {"0.5", "-0.5", "1e-5"};

static Arena arena;
static Artifact holes[N_CASES][N_SPINS];
static Report reports[N_CASES][N_SPINS][UNITS_COUNT];

static Status solve(int theory, int spin) {
    const char *const *own = CASES[theory];
    const Setting list[] = {{"theory", own[0]}, {own[1], own[2]}, {"spin", SPINS[spin]}};
    Problem problem;
    TRY(problem_from_settings((Settings){list, 3}, &problem));
    Artifact *hole = &holes[theory][spin];
    hole->kind = KIND_NONLINEAR;
    TRY(solve_hole(&problem, (Observer){0}, &hole->solution, &arena));
    hole->metric = state_metric(&hole->solution.best, &hole->solution.physics);
    for (Units units = 0; units < UNITS_COUNT; units++)
        TRY(report_measure(hole, units, &reports[theory][spin][units]));
    return STATUS_OK;
}

static int solve_all(void **unused) {
    (void)unused;
    for (int theory = 0; theory < N_CASES; theory++)
        for (int spin = 0; spin < N_SPINS; spin++)
            TRY(solve(theory, spin));
    return 0;
}

static int release(void **unused) {
    (void)unused;
    arena_free(&arena);
    return 0;
}

/* That a = factor·b, within both errors and a relative `slack`. */
static void assert_related(const char *name, Measured a, double factor, Measured b, double slack) {
    assert_true(!a.absent == !b.absent);
    const double allowed = a.error + fabs(factor) * b.error + slack * fmax(1, fabs(a.value));
    if (!a.absent && !(fabs(a.value - factor * b.value) <= allowed))
        fail_msg("%s is %.17g, not %.17g", name, a.value, factor * b.value);
}

static void check_each_row(void (*check)(const ObservableTable *, int, Report[][UNITS_COUNT])) {
    for (int theory = 0; theory < N_CASES; theory++) {
        const ObservableTable table = observables_all(holes[theory]->metric.physics);
        assert_int_equal(table.count, reports[theory][FORWARD]->count);
        for (int k = 0; k < table.count; k++)
            check(&table, k, reports[theory]);
    }
}

static double sign_of(const Observable *row) {
    return row->parity == ODD_IN_SPIN ? -1 : 1;
}

static void check_parity(const ObservableTable *table, int k, Report found[][UNITS_COUNT]) {
    for (Units units = 0; units < UNITS_COUNT; units++)
        assert_related(table->row[k].name, found[BACKWARD][units].entries[k].number,
                       sign_of(&table->row[k]), found[FORWARD][units].entries[k].number, 0);
}

static void check_dimension(const ObservableTable *table, int k, Report found[][UNITS_COUNT]) {
    for (int spin = FORWARD; spin <= BACKWARD; spin++) {
        const Entry *by_horizon = found[spin][UNITS_HORIZON].entries;
        const double scale = pow(by_horizon[OBS_MASS].number.value, table->row[k].dimension);
        assert_related(table->row[k].name, by_horizon[k].number, scale,
                       found[spin][UNITS_MASS].entries[k].number, 1e-14);
    }
}

/* Around a hole that hardly turns, each orbit is the mirror image of its opposite. */
static void check_opposite(const ObservableTable *table, int k, Report found[][UNITS_COUNT]) {
    const Observable *row = &table->row[k];
    const int opposite = observable_opposite(table, k);
    const Entry *entries = found[SLOW][UNITS_MASS].entries;
    assert_true((opposite == k) == (row->orbit == NO_ORBIT));
    if (opposite != k)
        assert_related(row->name, entries[k].number, sign_of(row), entries[opposite].number, 1e-4);
}

static void check_name(const ObservableTable *table, int k, Report found[][UNITS_COUNT]) {
    assert_string_equal(table->row[k].name, found[FORWARD]->entries[k].name);
    for (int other = 0; other < k; other++)
        assert_string_not_equal(table->row[k].name, table->row[other].name);
}

UNIT_TEST(a_hole_of_the_other_sense_shows_each_parity) {
    check_each_row(check_parity);
}

UNIT_TEST(the_two_units_differ_by_each_dimension) {
    check_each_row(check_dimension);
}

UNIT_TEST(each_number_of_an_orbit_has_its_opposite) {
    check_each_row(check_opposite);
}

UNIT_TEST(each_name_is_given_once) {
    check_each_row(check_name);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hole_of_the_other_sense_shows_each_parity),
        cmocka_unit_test(the_two_units_differ_by_each_dimension),
        cmocka_unit_test(each_number_of_an_orbit_has_its_opposite),
        cmocka_unit_test(each_name_is_given_once)};
    return cmocka_run_group_tests(tests, solve_all, release);
}
