"""Run `snakemake --lint`, less its call for a Conda environment or a container in every rule.

Bonnet pins its software in the requirements files and builds against the system's libraries.
"""

import re
import subprocess
import sys

NOT_OURS = "Specify a conda environment or container"


def main() -> int:
    command = [sys.executable, "-m", "snakemake", "--lint"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    titles = re.findall(r"^    \* (.*)", done.stderr, re.MULTILINE)
    if done.returncode == 0 or (titles and all(title.startswith(NOT_OURS) for title in titles)):
        return 0
    print(re.sub(rf"^    \* {NOT_OURS}.*\n( {{6}}.*\n)*", "", done.stderr, flags=re.MULTILINE))
    return 1


if __name__ == "__main__":
    sys.exit(main())
