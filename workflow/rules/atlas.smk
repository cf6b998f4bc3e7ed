# Every hole of a theory in one file: see docs/atlas.md.


rule atlas:
    input:
        FRESH.gathering(artifacts.atlas("{study}"), atlas_inputs, atlas_as_json),
    output:
        artifacts.atlas("{study}"),
        artifacts.atlas("{study}", "pdf"),
        artifacts.atlas("{study}", "tsv"),
    log:
        "results/logs/atlas/{study}.log",
    localrule: ON_NODE
    threads: batch_threads
    resources:
        mem_mb=lambda wildcards, attempt: needs.atlas_megabytes(attempt),
        runtime=atlas_minutes,
    params:
        atlas=atlas_as_json,
    shell:
        "printf %s {params.atlas:q} | python3 -m workflow.atlases.fit {threads} 2> {log:q}"
