# The article. paper/plan.py says what each figure and table is made from.

from paper import plan
from paper.jobs import Jobs

PAPER = Jobs(config, program("bonnet-eval"))
PAPER_DATA += PAPER.data()


rule shadow:
    input:
        FRESH.gathering(plan.SHADOW_OUTLINE, lambda _: [program("shadow"), plan.shadow_hole()]),
    output:
        plan.SHADOW_OUTLINE,
    log:
        "results/logs/paper/shadow.log",
    shell:
        "{input:q} > {output:q} 2> {log:q}"


rule figure:
    input:
        FRESH.gathering(plan.FIGURE, PAPER.inputs, PAPER.entry),
    output:
        plan.FIGURE,
    log:
        "results/logs/paper/{script}.log",
    wildcard_constraints:
        script=r"figures/\w+",
    localrule: True
    params:
        entry=PAPER.entry,
    shell:
        "printf %s {params.entry:q} | python3 -m paper.scripts {wildcards.script} {output:q} 2> {log:q}"


use rule figure as latex_table with:
    input:
        FRESH.gathering(plan.TABLE, PAPER.inputs, PAPER.entry),
    output:
        plan.TABLE,
    wildcard_constraints:
        script=r"tables/\w+",


rule pdf:
    input:
        FRESH.gathering("results/paper.pdf", PAPER.pdf_inputs),
    output:
        "results/paper.pdf",
    log:
        "results/logs/paper/pdf.log",
    localrule: True
    params:
        parts=PAPER.parts,
    shell:
        "python3 -m paper.typeset {output:q} {params.parts:q} > {log:q} 2>&1"
