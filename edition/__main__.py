"""Write the reader's edition: `python -m edition FOLDER`."""

import argparse
import sys
from pathlib import Path

from edition import addresses
from edition.folder import fill


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m edition", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    try:
        behind = fill(folder, addresses.site())
    except OSError as error:
        sys.exit(f"The notebooks could not be written to {folder}: {error}")
    for file in behind:
        print(f"Kept your {file}. The book's page has changed: rename yours to get the new one.")


if __name__ == "__main__":
    main()
