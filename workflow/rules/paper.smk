# The article. paper/plan.py says what each figure and table is made from.

from paper import plan
from paper.jobs import Jobs

PAPER = Jobs(config, program("bonnet-eval"))
PAPER_DATA += PAPER.data()


rule shadow:
    input:
        program=program("shadow"),
        hole=plan.shadow_hole(),
    output:
        plan.SHADOW_OUTLINE,
    log:
        "results/logs/paper/shadow.log",
    shell:
        "{input.program:q} {input.hole:q} > {output:q} 2> {log:q}"


rule figure:
    input:
        PAPER.inputs,
    output:
        "results/paper/{script}.pdf",
    log:
        "results/logs/paper/{script}.log",
    wildcard_constraints:
        script=r"figures/\w+",
    localrule: True
    params:
        entry=PAPER.entry,
    shell:
        "printf %s {params.entry:q} | python3 -m paper {wildcards.script} {output:q} 2> {log:q}"


use rule figure as latex_table with:
    output:
        "results/paper/{script}.tex",
    wildcard_constraints:
        script=r"tables/\w+",


rule pdf:
    input:
        PAPER.text,
        manifest=artifacts.manifest("paper"),
        parts=PAPER.products,
    output:
        "results/paper.pdf",
    log:
        "results/logs/paper/pdf.log",
    localrule: True
    shell:
        "python3 -m paper.typeset {output:q} {input.manifest:q} {input.parts:q} > {log:q} 2>&1"
