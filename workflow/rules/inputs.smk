# What each job that is not a stage takes and makes. The table at the end has a row for each.

# Reading so many takes about as long as the rest of a table does.
ROWS_PER_THREAD = 300


def as_json(request):
    """Snakemake does not track a param that takes `output`, so a new point reruns one batch alone."""
    return lambda wildcards, output: json.dumps(request(wildcards), sort_keys=True)


def stage_needs(stage, wildcards):
    return table.needs([table.step(Path(stage.pattern.format(**wildcards)))])


def all_cores(wildcards):
    """One job keeps all the cores of a machine busy, while a cluster gets many jobs."""
    return workflow.cores if SNAKEMAKE.on_one_machine else 1


@one_line_errors()
def study_of(wildcards):
    return studies.study(config, wildcards["study"])


@cache
def solutions_and_runs(name):
    study = study_of({"study": name})
    return [artifacts.nonlinear(**p) for p in study.points()], table.runs_asked(study.settings)


def products(name, product):
    solutions, runs = solutions_and_runs(name)
    return [path for solution in solutions for path in batch.products(product, solution, runs)]


def products_or_batches(name, product):
    """What to ask for, to have that product of every point."""
    solutions, runs = solutions_and_runs(name)
    each = len(batch.products(product, solutions[0], runs))
    if not each or len(solutions) <= batch.MOST_UNBATCHED_POINTS:
        return products(name, product)
    total = 1 if SNAKEMAKE.on_one_machine else batch.count_on_cluster(each * len(solutions))
    return expand(batch.LISTING, study=name, product=product, number=range(total), total=total)


@cache
def shares(name, total):
    return batch.deal(solutions_and_runs(name)[0], int(total))


@cache
def batch_chains(study, product, number, total):
    return batch.chains_to(product, shares(study, total)[int(number)], solutions_and_runs(study)[1])


def batch_steps(wildcards):
    return [step for chain in batch_chains(**wildcards) for step in chain]


def batch_inputs(wildcards):
    """Its programs, and the other jobs that make some of its files, lest both do the work."""
    inputs = FRESH.batch(batch.LISTING.format(**wildcards), batch_chains(**wildcards))
    if wildcards.study == "paper":
        inputs += sorted({str(step.target) for step in batch_steps(wildcards)} & PAPER_DATA)
    if wildcards.product != "observables":
        inputs += products_or_batches(wildcards.study, "observables")
    return inputs


def table_inputs(wildcards):
    stages = (table.OBSERVABLES, *table.OPTIONAL)
    made = [path for one in stages for path in products_or_batches(wildcards.study, one.name)]
    return [*made, *source.code_in("workflow/tables"), source.nearby("workflow/stages/table.py")]


@one_line_errors()
def atlas_of(wildcards):
    return atlases.named(config, wildcards.study)


def atlas_inputs(wildcards):
    programs = [*atlas_of(wildcards).programs(), "package"]
    return [*map(build.digest, programs), *source.code_in("workflow/atlases")]


@one_line_errors()
def domain_of(wildcards):
    return domains.named(config, wildcards["study"])


def domain_inputs(wildcards):
    shared = ("workflow/drawing.py", "workflow/tables/formats.py")
    code = [*source.code_in("workflow/domains"), *map(source.nearby, shared)]
    return [*domain_of(wildcards).families(), build.digest("package"), *code]


@one_line_errors()
def bound_of(wildcards):
    return bounds.named(config, wildcards["study"])


@cache
@one_line_errors()
def checked_bound(name):
    from workflow.bounds import gather  # other runs need not wait for NumPy and HDF5

    gather.check(bound := bound_of({"study": name}))
    bounds.python()
    return bound


def bound_inputs(wildcards):
    bound = checked_bound(wildcards.study)
    shared = (bounds.REQUIREMENTS, "workflow/tables/formats.py")
    code = [*source.code_in("workflow/bounds"), *map(source.nearby, shared)]
    return [bound.atlas(), *sorted(set(bound.strain().values())), build.digest("package"), *code]


def exports_beyond_study():
    """Those of the fits that the PDF has besides the points of its study."""
    exports = {artifacts.exports(path) for path in PAPER_DATA if path.endswith("fit.outcome")}
    return sorted(exports - set(products("paper", "exports")))


def paper_exports(wildcards=None):
    return [*products_or_batches("paper", "exports"), *exports_beyond_study()]


def frozen_outputs(name):
    """Those of each section that has this name. They share a folder, and go in together."""
    rows = [
        r for r in GATHERINGS if name.casefold() in map(str.casefold, config.get(r.section, {}))
    ]
    return [expand(row.outputs, study=name) for row in rows]


def manifest_data(wildcards):
    name = wildcards.study
    data = [outputs[0] for outputs in frozen_outputs(name)] or [artifacts.table(name)]
    if artifacts.domain(name) in data:
        data += domain_of(wildcards).families()
    if artifacts.bound(name) in data:
        data += [f"results/{name}/{file}" for file in bounds.OUTPUTS if not file.endswith(".pdf")]
    return sorted({*data, *(PAPER_DATA if name == "paper" else [])})


def manifest_inputs(wildcards):
    return [*manifest_data(wildcards), source.nearby("workflow/freezing/manifest.py")]


def manifest_request(wildcards):
    data = manifest_data(wildcards)
    return data, study_of(wildcards).settings if artifacts.table(wildcards.study) in data else {}


@one_line_errors()
def frozen_name():
    if "study" not in config.get("freeze", {}):
        raise InputError(
            "there are several studies, atlases, domains or bounds:"
            " name one as freeze.study in the config"
        )
    names = [name for row in GATHERINGS for name in config.get(row.section, {})]
    return studies.proper_name(names, config["freeze"]["study"])


def freeze_inputs(wildcards):
    name = frozen_name()
    return [artifacts.manifest(name), *([PDF, *paper_exports()] if name == "paper" else [])]


def freeze_request(wildcards):
    name = frozen_name()
    extras = [PDF, *products(name, "exports"), *exports_beyond_study()] if name == "paper" else []
    return config, sum(frozen_outputs(name), extras)


def in_results(*names):
    return [f"results/{{study}}/{name}" for name in names]


GATHERINGS = [
    Gathering(
        "solve_batch",
        "workflow.stages.batch",
        "batch/{study}/{product}-{number}-of-{total}",
        [batch.LISTING],
        batch_inputs,
        study_of,
        all_cores,
        lambda wildcards: table.needs(batch_steps(wildcards)),
    ),
    Gathering(
        "table",
        "workflow.tables.gather",
        "table/{study}",
        in_results("observables.csv", "observables.h5", "overview.pdf", "summary.txt"),
        table_inputs,
        study_of,
        lambda wildcards: 1 + len(solutions_and_runs(wildcards.study)[0]) // ROWS_PER_THREAD,
        section="studies",
    ),
    Gathering(
        "atlas",
        "workflow.atlases.fit",
        "atlas/{study}",
        in_results("atlas.h5", "atlas.pdf", "atlas.tsv"),
        atlas_inputs,
        atlas_of,
        all_cores,
        lambda wildcards: atlas_of(wildcards).needs(),
        section="atlases",
    ),
    Gathering(
        "domain",
        "workflow.domains.gather",
        "domain/{study}",
        in_results("domain.csv", "domain.pdf"),
        domain_inputs,
        domain_of,
        section="domains",
    ),
    Gathering(
        "bound",
        "workflow.bounds.gather",
        "bound/{study}",
        in_results(*bounds.OUTPUTS),
        bound_inputs,
        bound_of,
        needs=lambda wildcards: (bounds.MEGABYTES, bounds.MINUTES),
        section="bounds",
    ),
    Gathering(
        "manifest",
        "workflow.freezing.manifest",
        "manifest/{study}",
        [artifacts.manifest("{study}")],
        manifest_inputs,
        manifest_request,
    ),
    # The archive is named by its content, so it is no output. Nor should it be: Snakemake deletes them.
    Gathering("freeze", "workflow.freezing.pack", "freeze", [], freeze_inputs, freeze_request),
    *PAPER.rows(),
]
