#include "core/io/artifact.h"
#include "core/io/output.h"
#include "core/io/physics_file.h"
#include "core/io/provenance.h"
#include "initial_data/cli/help.h"
#include "initial_data/io/xdmf.h"
#include "initial_data/slice/constraints.h"

#include <cblas.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const Cube DEFAULT_CUBE = {.extent = 8, .points = 64};
/* Within these, γ and the cells' coordinates stay finite. */
static const double LEAST_EXTENT = 1e-30, MOST_EXTENT = 1e30;
enum { MOST_NUMBERS = 12 };

typedef struct {
    const Arguments *arguments;
    const char *output;
    char xdmf[PATH_MAX];
    Cube cube;
    int slicing;
    Artifact hole;
    Slice slice;
    SliceNumber numbers[MOST_NUMBERS]; /* ends with {0} */
} Session;

static volatile sig_atomic_t caught;

static void remember(int signal_number) {
    caught = signal_number;
}

/* So that an interrupted run removes its unfinished file, which may be very large. */
static void catch_signals(void) {
    const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        if (signal(signals[i], remember) == SIG_IGN)
            (void)signal(signals[i], SIG_IGN);
}

static Status read_cube(const Arguments *arguments, Cube *cube) {
    double points = cube->points;
    TRY(cli_real(arguments, "extent", &cube->extent));
    TRY(cli_real(arguments, "points", &points));
    if (!(cube->extent >= LEAST_EXTENT && cube->extent <= MOST_EXTENT))
        return FAIL(STATUS_BAD_INPUT, "--extent is %g, and must be positive, from %g to %g",
                    cube->extent, LEAST_EXTENT, MOST_EXTENT);
    if (!(points >= 2 && points <= CUBE_MOST_POINTS) || points != floor(points))
        return FAIL(
            STATUS_BAD_INPUT,
            "--points is %.15g, and must be a whole number from 2 to %d: fill a larger grid "
            "from bonnet.h or the C export",
            points, CUBE_MOST_POINTS);
    cube->points = (int)points;
    cube->conformal = cli_text(arguments, "conformal");
    return STATUS_OK;
}

static Status read_options(Session *session) {
    const Arguments *arguments = session->arguments;
    TRY(cli_choice(arguments, "slicing", SLICING_NAMES, &session->slicing));
    TRY(read_cube(arguments, &session->cube));
    TRY(cli_output(arguments, &session->output));
    TRY(xdmf_name(session->output, session->xdmf, sizeof session->xdmf));
    if (output_is_same_file(session->xdmf, arguments->input))
        return FAIL(STATUS_BAD_INPUT, "%s would overwrite the input", session->xdmf);
    TRY(output_check(session->xdmf));
    return output_check_room(session->output, cube_bytes(&session->cube));
}

static void list_numbers(Session *session, const Coverage *coverage) {
    const Slice *slice = &session->slice;
    const Solution *solution = &session->hole.solution;
    SliceNumber *next = session->numbers;
    const bool ingoing = slice->slicing == SLICING_INGOING;
    for (int k = 0; k < (ingoing ? SLICE_NUMBERS : SLICE_NUMBER_DEPTH); k++)
        *next++ = slice_number(slice, k);
    if (ingoing)
        *next++ = (SliceNumber){"excised_cells", (double)coverage->excised};
    if (!constraints_are_known(&solution->physics) || coverage->furthest == 0)
        return;
    const Violation largest =
        constraints_largest(slice, solution, coverage->nearest, coverage->furthest);
    *next++ = (SliceNumber){"hamiltonian_constraint", largest.hamiltonian};
    *next = (SliceNumber){"momentum_constraint", largest.momentum};
}

static void describe(H5File *file, const Session *session) {
    const Program *program = session->arguments->program;
    const Solution *solution = &session->hole.solution;
    provenance_write(file, program->name, program->source_digest, session->arguments->input);
    physics_write(file, &solution->physics);
    h5_put_text(file, "units", UNITS_NAMES[UNITS_MASS]);
    h5_put_text(file, "slicing", SLICING_NAMES[session->slicing]);
    h5_put_text(file, "conventions/layout", "[z][y][x], then the Cartesian indices; M = 1");
    for (const SliceNumber *number = session->numbers; number->name; number++)
        h5_put_real(file, number->name, number->value);
    for (int k = 0; k < solution->physics.n_parameters; k++)
        h5_put_real(file, H5_PATH("parameters", solution->physics.parameter[k].name),
                    physics_scaled(&solution->physics, &solution->best.parameters, k,
                                   1 / session->slice.table.rho_h));
}

static Status write_contents(H5File *file, void *context) {
    Session *session = context;
    Coverage coverage;
    TRY(grid_write(file, &session->slice, &session->cube, &caught, &coverage));
    if (coverage.excised == (size_t)pow(session->cube.points, 3))
        return FAIL(STATUS_BAD_INPUT,
                    "every cell lies below the trusted depth, at r = %.3g: give a larger --extent",
                    session->slice.horizon - session->slice.depth);
    list_numbers(session, &coverage);
    describe(file, session);
    return file->status;
}

static void report(const Session *session) {
    for (const SliceNumber *number = session->numbers; number->name; number++)
        (void)printf("%-22s  %.*g\n", number->name,
                     strstr(number->name, "error") || strstr(number->name, "constraint") ? 2 : 10,
                     number->value);
    const Solution *solution = &session->hole.solution;
    for (int i = 0; i < solution->notes.count; i++)
        (void)fprintf(stderr, "note: %s\n", solution->notes.sentence[i]);
    if (!constraints_are_known(&solution->physics))
        (void)fprintf(stderr,
                      "note: The constraints of %s are not known here, and were not checked.\n",
                      solution->physics.theory);
    if (session->slicing != SLICING_INGOING && session->cube.points % 2)
        (void)fputs("note: The middle cell is the puncture, where gamma and K are not finite. An "
                    "even --points avoids it.\n",
                    stderr);
}

static Status work(Session *session) {
    TRY(read_options(session));
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(session->arguments->input, kind));
    if (strcmp(kind, KIND_NAMES[KIND_PERTURBATIVE]) == 0)
        return slice_check_kind(KIND_PERTURBATIVE);
    TRY(artifact_open(&session->hole, session->arguments->input, NULL));
    TRY(slice_create(&session->hole, (Slicing)session->slicing, &session->slice,
                     &session->hole.arena));
    catch_signals();
    TRY(h5_save_large(session->output, "initial-data", write_contents, session));
    TRY(xdmf_write(session->xdmf, session->output, &session->cube));
    report(session);
    return STATUS_OK;
}

static Status run(const Arguments *arguments) {
    /* Threads would make the bytes depend on the number of cores, and jobs already fill them. */
    openblas_set_num_threads(1);
    h5_never_shut_down();
    Session session = {.arguments = arguments, .cube = DEFAULT_CUBE};
    const Status status = work(&session);
    artifact_close(&session.hole);
    if (caught && signal(caught, SIG_DFL) != SIG_ERR)
        (void)raise(caught);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-initial-data",
        .source_digest = SOURCE_DIGEST,
        .summary = INITIAL_DATA_SUMMARY,
        .usage = INITIAL_DATA_USAGE,
        .example = INITIAL_DATA_EXAMPLE,
        .options = INITIAL_DATA_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
