# Gather the points of a study.


wildcard_constraints:
    study="[^/]+",


rule solve_batch:
    input:
        batch_inputs,
    output:
        batch.LISTING,
    log:
        "results/logs/batch/{study}/{product}-{number}-of-{total}.log",
    wildcard_constraints:
        product="|".join(batch.PRODUCTS),
        number="[0-9]+",
        total="[0-9]+",
    localrule: ON_NODE
    threads: batch_threads
    resources:
        mem_mb=lambda wildcards, attempt: needs.megabytes(batch_steps(wildcards), attempt),
        runtime=lambda wildcards, attempt: needs.minutes(batch_steps(wildcards), attempt),
    params:
        # Snakemake does not track a param that takes `output`, so a new point reruns one batch.
        study=lambda wildcards, output: study_as_json(wildcards),
    shell:
        "printf %s {params.study:q} | python3 -S -m workflow.stages.batch {output:q} {threads}"
        " 2> {log:q}"


rule table:
    input:
        FRESH.gathering(artifacts.table("{study}"), table_inputs, study_as_json),
    output:
        artifacts.table("{study}"),
        artifacts.table("{study}", "h5"),
        "results/{study}/overview.pdf",
        "results/{study}/summary.txt",
    log:
        "results/logs/table/{study}.log",
    localrule: True
    threads: table_threads
    params:
        study=study_as_json,
    shell:
        "printf %s {params.study:q} | python3 -m workflow.tables.gather {threads} 2> {log:q}"
