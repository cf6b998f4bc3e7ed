# snakemake --profile config/slurm, from a folder that the nodes share: see docs/clusters.md.
executor: slurm
jobs: 100
latency-wait: 60
keep-going: true
rerun-incomplete: true
# squeue works without an accounting database. Where there is one, sacct is kinder to the controller.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10

# A batch job has one core, and runs the jobs of its group one after another.
cores: 1

# The stages ask for memory and time by their grid, and for more at each attempt: see
# workflow/stages/table.py. Use set-resources to overrule that for a rule.
retries: 2
# Memory in MB and time in minutes. Add slurm_account and slurm_partition here if your site needs them.
default-resources:
  mem_mb: 1000
  runtime: 5

# A black hole takes a fraction of a second, so one batch job takes all the stages of 50.
# A family takes as long as some tens of them.
group-components:
  points: 50
  families: 2
