"""How tasks.py calls the coursework: the name of a command, then its options as JSON."""

import io
import json
import sys
from collections.abc import Callable
from pathlib import Path

from coursework import CourseError
from coursework.assign import assign, practice
from coursework.grade import grade
from olgbook.data.files import DataError

COMMANDS: dict[str, Callable[..., object]] = {
    "assign": assign,
    "practice": practice,
    "grade": grade,
}


def main(command: str, encoded: str) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True, errors="replace")
    options = json.loads(encoded)
    for name in ("roster", "folder", "masters"):
        if options.get(name):
            options[name] = Path(options[name])
    try:
        COMMANDS[command](**options)
    except (CourseError, DataError) as error:
        sys.exit(str(error))
    except (KeyboardInterrupt, BrokenPipeError):
        sys.exit("Stopped. What was finished is kept, so run the command again to go on.")
    except OSError as error:
        sys.exit(f"{error}\nIf the file is open in another program, close it. Then run this again.")


if __name__ == "__main__":
    main(*sys.argv[1:])
