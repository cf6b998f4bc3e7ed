# Gather the points of a study.


wildcard_constraints:
    study="[^/]+",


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
