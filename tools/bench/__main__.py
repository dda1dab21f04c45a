"""Run the benchmarks and print a Markdown table."""

import sys
from importlib import import_module

PARTS = ("solve", "chapters", "build", "explorers", "readers", "coursework", "release")


def main(parts: list[str]) -> None:
    if unknown := set(parts) - set(PARTS):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. They are: {', '.join(PARTS)}.")
    print("| Measure | Result | Target |\n|---|---|---|")
    for part in parts or PARTS:
        for measurement in import_module(f"tools.bench.{part}").measure():
            print(measurement.row(), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
