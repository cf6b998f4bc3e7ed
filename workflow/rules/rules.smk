# One rule for each stage. A path spells its flags: see workflow/artifacts.py, and
# workflow/stages/steps.py for the program that it calls for.

STAGES = {
    "solve_nonlinear": "results/artifacts/nonlinear/{key}/solution.outcome",
    "solve_gr": "results/artifacts/gr/{key}/solution.h5",
    "solve_perturbative": "results/artifacts/perturbative/{key}/solution.h5",
    "solve_family": "results/artifacts/family/{key}/solution.h5",
    "observables": "results/artifacts/{folder}/observables{options}.outcome",
    "ringdown": "results/artifacts/{folder}/ringdown{options}.outcome",
    "fit": "results/artifacts/nonlinear/{key}/fit{options}/fit.outcome",
    "export": "results/artifacts/{folder}/exports.txt",
}


wildcard_constraints:
    key=r"[\w=.+%-]*",
    options=r"(_[\w=.+%-]*)?",
    folder=r"(gr|perturbative|family|nonlinear)/[\w=.+%-]+(/fit[\w=.+%-]*)?",


for name, pattern in STAGES.items():

    rule:
        name:
            name
        input:
            FRESH.stage(pattern),
        output:
            pattern,
        log:
            log_of(pattern),
        localrule: ON_NODE
        resources:
            mem_mb=stage_needs(needs.megabytes, pattern),
            runtime=stage_needs(needs.minutes, pattern),
        shell:
            # -S skips the installed packages, which halves the time to start.
            "python3 -S -m workflow.stages {output:q}"
