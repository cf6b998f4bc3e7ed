# The files and settings that a study's jobs take. Snakemake wants functions apart from rules.

# Reading so many takes about as long as the rest of a table does.
ROWS_PER_THREAD = 300


@cache
def study_named(name):
    with one_line_errors():
        return studies.study(config, name)


def study_as_json(wildcards):
    return json.dumps(study_named(wildcards.study)._asdict(), sort_keys=True)


@cache
def study_solutions(name):
    return [artifacts.nonlinear(**point) for point in study_named(name).points()]


def study_products(name, product):
    """What to ask for, to have that product of every point: the files themselves, or batches."""
    solutions, modes = study_solutions(name), study_named(name).modes()
    if len(solutions) <= batch.MOST_UNBATCHED_POINTS:
        return batch.products(product, solutions, modes)
    runs = len(solutions) * len(batch.products(product, solutions[:1], modes))
    count = 1 if workflow.local_exec else batch.count_on_cluster(runs)
    return [
        batch.LISTING.format(study=name, product=product, number=number, total=count)
        for number in range(count)
    ]


@cache
def study_batches(name, count):
    return batch.deal(study_solutions(name), count)


@cache
def batch_chains(study, product, number, total):
    share = study_batches(study, int(total))[int(number)]
    return batch.chains_to(product, share, study_named(study).modes())


def batch_steps(wildcards):
    return [step for chain in batch_chains(**wildcards) for step in chain]


def batch_inputs(wildcards):
    """Its programs, and the other jobs that make some of its files, lest both do the work."""
    chains = batch_chains(**wildcards)
    inputs = FRESH.batch(batch.LISTING.format(**wildcards), chains)
    if wildcards.study == "paper":
        inputs += sorted({str(step.target) for step in batch_steps(wildcards)} & set(PAPER_DATA))
    if wildcards.product != "observables":
        inputs += study_products(wildcards.study, "observables")
    return inputs


def batch_threads(wildcards):
    """One job keeps all the cores of a machine busy, while a cluster gets many jobs."""
    return workflow.cores if workflow.local_exec and not ON_NODE else 1


def table_inputs(wildcards):
    name = wildcards.study
    modes = study_products(name, "ringdown") if study_named(name).modes() else []
    return [*study_products(name, "observables"), *modes, *source.code_in("workflow/tables")]


def table_threads(wildcards):
    return 1 + len(study_solutions(wildcards.study)) // ROWS_PER_THREAD


def exports_beyond_study():
    """Those of the fits that the PDF has besides the points of its study."""
    exports = {artifacts.exports(path) for path in PAPER_DATA if path.endswith("fit.outcome")}
    return sorted(exports - set(batch.products("exports", study_solutions("paper"))))


def paper_exports(wildcards=None):
    return [*study_products("paper", "exports"), *exports_beyond_study()]
