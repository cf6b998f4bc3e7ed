# One rule for the build, and one for each row of STAGES and of GATHERINGS. Each has a message, since
# a job would otherwise print all its inputs.

# The programs share object files, so only one make may run at a time.
workflow.register_resource("make", 1)


wildcard_constraints:
    **table.WILDCARDS,
    study="[^/]+",
    product=r"\w+",
    number="[0-9]+",
    total="[0-9]+",
    script=r"(figures|tables)/\w+",


rule build:
    input:
        FRESH.program,
    output:
        build.digest("{name}"),
    log:
        "results/logs/build/{name}.log",
    wildcard_constraints:
        name="|".join(build.known()["programs"]),
    localrule: True
    threads: 8
    resources:
        make=1,
    params:
        build=lambda wildcards, output: build.FOLDER,
    message:
        "{rule}: {wildcards.name}"
    shell:
        'MAKEFLAGS= make -C "$PYTHONPATH" -j {threads} PYTHON=python3 BUILD={params.build:q}'
        " {params.build:q}/digests/{wildcards.name} > {log:q} 2>&1"


# Within a cluster's job these are local rules. The Slurm executor would otherwise start Snakemake
# anew for each, which takes far longer than a solve.
for stage in table.STAGES:

    rule:
        name:
            stage.name
        input:
            partial(FRESH.stage, stage.pattern),
        output:
            stage.pattern,
        log:
            str(Path(stage.pattern).with_suffix(".log")),
        group:
            stage.group
        localrule: SNAKEMAKE.on_node
        resources:
            **resources(partial(stage_needs, stage)),
        message:
            "{rule}: {output}"
        shell:
            # -S skips the installed packages, which halves the time to start.
            "python3 -S -m workflow.stages.update {output:q}"


for row in GATHERINGS:

    rule:
        name:
            row.name
        input:
            partial(FRESH.gathering, row),
        output:
            row.outputs,
        log:
            f"results/logs/{row.log}.log",
        localrule: SNAKEMAKE.on_node or not row.needs
        threads: row.threads
        resources:
            **resources(row.needs),
        params:
            module=row.module,
            request=as_json(row.request),
        message:
            "{rule}: {output[0]}" if row.outputs else "{rule}: {input[0]}"
        shell:
            "printf %s {params.request:q} | python3 -m workflow.jobs {params.module} {threads}"
            " {output:q} -- {input:q} 2> {log:q}"
