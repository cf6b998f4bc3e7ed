# Gather the points of a study.


wildcard_constraints:
    study="[^/]+",


rule solve_batch:
    input:
        solver=program("bonnet-solve-nonlinear"),
        observer=program("bonnet-observables"),
        script=modules("batch"),
    output:
        "results/{study}/batches/{number}.sha256",
    log:
        "results/logs/batch/{study}/{number}.log",
    wildcard_constraints:
        number="[0-9]+",
    localrule: IN_BATCH_JOB
    params:
        solutions=lambda wildcards: study_batches(wildcards.study)[int(wildcards.number)],
    shell:
        "python3 -m workflow.batch {input.solver:q} {input.observer:q} {output:q}"
        " {params.solutions:q} 2> {log:q}"


rule table:
    input:
        study_observables,
        modules("table", "overview"),
    output:
        "results/{study}/observables.csv",
        "results/{study}/observables.h5",
        "results/{study}/overview.pdf",
        "results/{study}/summary.txt",
    log:
        "results/logs/table/{study}.log",
    localrule: True
    params:
        study=study_as_json,
    shell:
        "printf %s {params.study:q} | python3 -m workflow.table 2> {log:q}"


rule manifest:
    input:
        data=study_data,
        script=modules("manifest"),
    output:
        "results/{study}/data.sha256",
    log:
        "results/logs/manifest/{study}.log",
    localrule: True
    shell:
        "python3 -m workflow.manifest {output:q} {input.data:q} 2> {log:q}"
