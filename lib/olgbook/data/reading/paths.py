"""From what a user types to the files meant: a name, a folder, or a pattern such as pop*.txt."""

import glob
import os
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

from olgbook.core.errors import DataError
from olgbook.data.reading.archives import is_metadata
from olgbook.data.reading.files import FilePath

# A folder often has a download both packed and unpacked, so the second kinds are a last resort.
_KINDS = ((".csv", ".tsv", ".txt", ".xlsx"), (".xls", ".ods", ".zip", ".gz"))

Choose = Callable[[list[Path]], list[Path]]


def files_at(path: FilePath, choose: Choose = list) -> list[Path]:
    """Return the files that `path` means: at least one. `choose` picks among a folder's tables."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"a file is given by its name or its path, not by a {type(path).__name__}")
    place = Path(path).expanduser()
    if os.path.isdir(place):
        inside = _matches(os.path.join(glob.escape(str(place)), "*"))
        inside = [file for file in inside if not is_metadata(file.name)]
        for kinds in _KINDS:
            if found := choose([file for file in inside if file.suffix.lower() in kinds]):
                return found
        raise DataError(f"The folder {place.absolute()} has no file of the kind needed.")
    if os.path.exists(place):  # Its name may contain [ or *, and is then no pattern.
        return [place]
    if found := _matches(str(place)):
        return found
    beside = [file.name for file in _matches(os.path.join(glob.escape(str(place.parent)), "*"))]
    near = ", ".join(get_close_matches(place.name, beside))
    advice = f" The nearest names are: {near}." if near else ""
    raise DataError(f"There is no file {place.name} in {place.absolute().parent}.{advice}")


def one_file(path: FilePath, choose: Choose = list) -> Path:
    """Return the only file that `path` means."""
    found = files_at(path, choose)
    if len(found) > 1:
        names = ", ".join(file.name for file in found[:5]) + (", …" if found[5:] else "")
        raise DataError(f"{path} could mean {len(found):,} files: {names}. Name one of them.")
    return found[0]


def _matches(pattern: str) -> list[Path]:
    files = (Path(name) for name in sorted(glob.glob(pattern)) if os.path.isfile(name))
    return [file for file in files if not file.name.startswith("~$")]  # Excel's lock files.
