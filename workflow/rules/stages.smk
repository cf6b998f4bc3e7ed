# One rule for each program. The `key` in a path spells its flags: see workflow/artifacts.py.

ATTEMPT = nearby("workflow/attempt.sh")

# Within a batch job the stages run directly. The Slurm executor would otherwise start Snakemake
# anew for each, which takes far longer than a solve.
IN_BATCH_JOB = workflow.remote_exec


wildcard_constraints:
    key=r"[\w=.+-]*",
    folder=r"[\w=.+/-]+",


rule solve_gr:
    input:
        program=program("bonnet-solve-gr"),
    output:
        "results/artifacts/gr/{key}/solution.h5",
    log:
        "results/artifacts/gr/{key}/solution.log",
    localrule: IN_BATCH_JOB
    params:
        flags=flags,
    shell:
        "{input.program:q} {params.flags:q} -o {output:q} > {log:q} 2>&1"


use rule solve_gr as solve_perturbative with:
    input:
        program=program("bonnet-solve-perturbative"),
    output:
        "results/artifacts/perturbative/{key}/solution.h5",
    log:
        "results/artifacts/perturbative/{key}/solution.log",


use rule solve_gr as solve_family with:
    input:
        program=program("bonnet-solve-nonlinear"),
    output:
        "results/artifacts/family/{key}/solution.h5",
    log:
        "results/artifacts/family/{key}/solution.log",
    params:
        flags=lambda wildcards: ["--family", *flags(wildcards)],


rule solve_nonlinear:
    input:
        program=program("bonnet-solve-nonlinear"),
        attempt=ATTEMPT,
    output:
        "results/artifacts/nonlinear/{key}/solution.outcome",
    log:
        "results/artifacts/nonlinear/{key}/solution.log",
    localrule: IN_BATCH_JOB
    params:
        flags=flags,
    shell:
        "sh {input.attempt:q} {output:q} {log:q} {input.program:q} {params.flags:q}"


rule observables:
    input:
        program=program("bonnet-observables"),
        attempt=ATTEMPT,
        artifact=lambda wildcards: artifacts.measured_in(f"{artifacts.FOLDER}/{wildcards.folder}"),
    output:
        "results/artifacts/{folder}/observables{key}.outcome",
    log:
        "results/artifacts/{folder}/observables{key}.log",
    localrule: IN_BATCH_JOB
    params:
        flags=flags,
    shell:
        "sh {input.attempt:q} {output:q} {log:q} {input.program:q} {input.artifact:q}"
        " {params.flags:q}"


rule fit:
    input:
        program=program("bonnet-fit"),
        attempt=ATTEMPT,
        solution="results/artifacts/nonlinear/{point}/solution.outcome",
    output:
        "results/artifacts/nonlinear/{point}/fit{key}/fit.outcome",
    log:
        "results/artifacts/nonlinear/{point}/fit{key}/fit.log",
    wildcard_constraints:
        point="[^/]+",
    localrule: IN_BATCH_JOB
    params:
        flags=flags,
    shell:
        "sh {input.attempt:q} {output:q} {log:q} {input.program:q} {input.solution:q}"
        " {params.flags:q}"


rule export:
    input:
        program=program("bonnet-export"),
        script=nearby("workflow/export.sh"),
        fit="results/artifacts/{folder}/fit.outcome",
    output:
        "results/artifacts/{folder}/exports.txt",
    log:
        "results/artifacts/{folder}/exports.log",
    localrule: IN_BATCH_JOB
    shell:
        "sh {input.script:q} {input.program:q} {input.fit:q} {output:q} 2> {log:q}"
