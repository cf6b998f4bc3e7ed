# Reproduce the paper, or run a study of your own: see docs/studies.md.

from snakemake.utils import min_version

min_version("9.0")


include: "workflow/rules/common.smk"
include: "workflow/rules/inputs.smk"
include: "workflow/rules/rules.smk"


onstart:
    locks.announce(SNAKEMAKE.own_locks())
    FRESH.forget_forced()


rule all:
    default_target: True
    input:
        PDF,
        artifacts.table("paper"),
        paper_exports,
    message:
        "The paper is {input[0]}"
