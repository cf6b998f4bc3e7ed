# Reproduce the paper, or run a study of your own: see docs/studies.md.

from snakemake.utils import min_version

min_version("9.0")


include: "workflow/rules/common.smk"
include: "workflow/rules/inputs.smk"
include: "workflow/rules/atlas_inputs.smk"
include: "workflow/rules/freeze_inputs.smk"
include: "workflow/rules/build.smk"
include: "workflow/rules/rules.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/atlas.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/freeze.smk"


onstart:
    start_run()


onsuccess:
    FRESH.record()


onerror:
    FRESH.record()


rule all:
    default_target: True
    input:
        "results/paper.pdf",
        artifacts.table("paper"),
        paper_exports,
    message:
        "The paper is {input[0]}"


# Without a message a job prints all its inputs, which can fill several screens.
for each in workflow.rules:
    each.message = each.message or "{rule}: {output[0]}"
