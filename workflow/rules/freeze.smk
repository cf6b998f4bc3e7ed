# Pack a study into an archive: see docs/freezing.md.


# The archive is named by its content, so it cannot be declared as an output. Nor should it be:
# Snakemake deletes outputs.
rule freeze:
    input:
        unpack(frozen_inputs),
    log:
        "results/logs/freeze.log",
    localrule: True
    params:
        config=lambda wildcards: json.dumps(config),
    shell:
        "printf %s {params.config:q} | python3 -m workflow.freezing.pack"
        " {input.manifest:q} {input.extras:q} 2> {log:q}"
