"""Prints what a built tree offers its users, one fact on each line. Takes the tree's folder.

The facts come from using the tree as a user would, and are worded so that an addition removes none.
"""

import sys
from pathlib import Path

import builds
import job_surface
import python_surface
import samples


def main() -> None:
    tree = Path(sys.argv[1]).resolve()
    with builds.installed(tree) as work:
        builds.start_jvm(tree)
        samples.write_all(work)
        facts = {*job_surface.facts(tree), *python_surface.facts(tree)}
    print(*sorted(facts), sep="\n")


if __name__ == "__main__":
    main()
