"""Each reader's time against the size of its file, the UN's bulk file, and two refusals."""

import csv
import gzip
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
import psutil
from openpyxl import Workbook

from olgbook import data, world
from olgbook.data.reading.limits import MAX_UNPACKED
from tools.bench.measurement import Measurement, ratio, seconds

Rows = Iterator[list[object]]
AGES = [f"{age}-{age + 4}" for age in range(0, 100, 5)] + ["100+"]
COUNTRY = "Ecuador"  # Every generated place has about as many people, so no warning is due.
BULK_HEADINGS = (
    "SortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,ParentID,Location,"
    "VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal"
)


def _indicators(places: int) -> Rows:
    years = range(1960, 2020)
    yield ["Country Name", "Country Code", *years]
    for i in range(places):
        yield [f"Place {i}", f"P{i}", *(year + i / 7 for year in years)]


def _population(places: int) -> Rows:
    years = range(1950, 2101, 5)
    yield ["country_code", "name", "age", *years]
    for i in range(places):
        for age in AGES:
            yield [1000 + i, f"Place {i}", age, *(year + 0.125 for year in years)]


def _sheet(rows: int) -> Rows:
    yield ["fact", "value", "unit", "source"]
    for i in range(rows):
        yield ["home_time", 45.5, "%", f"Source {i}. " + "A long description. " * 20]


def _write(path: Path, rows: Iterable[list[object]]) -> Path:
    if path.suffix == ".xlsx":
        book = Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        book.save(path)
    else:
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return path


def _growth(
    what: str, read: Callable[[Path], object], rows: Callable[[int], Rows], count: int, path: Path
) -> list[Measurement]:
    small = partial(read, _write(path.with_stem(f"small-{path.stem}"), rows(count)))
    large = partial(read, _write(path, rows(10 * count)))
    return [
        Measurement(f"{what} of {path.stat().st_size / 1e6:.1f} MB", seconds(large, 3), "s"),
        Measurement("That ÷ the time for a tenth of the rows", ratio(large, small), "×"),
    ]


def _write_bulk(path: Path) -> int:
    """Write a file with the headings and the size of the UN's, and return its unpacked bytes."""
    names = world.countries()["name"]
    places = [(f"Region number {i}", "") for i in range(555 - len(names))]
    places += [(name, code) for code, name in names.items()]
    sizes = np.random.default_rng(0).uniform(0, 900, (len(places), 151, len(AGES), 2)).round(3)
    with gzip.open(path, "wt", compresslevel=1, encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(BULK_HEADINGS.split(","))
        for i, (name, code) in enumerate(places):
            start = [i, 1000 + i, "", code, code[:2], i, 4, "Country/Area", 910, name, 2, "Medium"]
            writer.writerows(
                [*start, year, year + 0.5, age, 5 * band, 5, men, women, round(men + women, 3)]
                for year, ages in enumerate(sizes[i].tolist(), 1950)
                for band, (age, (men, women)) in enumerate(zip(AGES, ages, strict=True))
            )
    return int.from_bytes(path.read_bytes()[-4:], "little")


def _peak_memory(path: Path) -> float:
    """Return the most megabytes held by a new process that imports the library and reads a file."""
    code = f"from olgbook import data; data.read_pyramids({str(path)!r}, {COUNTRY!r})"
    peak = 0
    with psutil.Popen([sys.executable, "-c", code]) as process:
        while process.poll() is None:
            with suppress(psutil.Error):  # On Windows the interpreter is a launcher's child.
                family = [process, *process.children()]
                peak = max(peak, sum(one.memory_info().rss for one in family))
            time.sleep(0.005)
    if process.returncode:
        raise RuntimeError("the bulk file could not be read")
    return peak / 1e6


def _bulk(path: Path) -> list[Measurement]:
    size, read = _write_bulk(path), partial(data.read_pyramids, path, COUNTRY)
    pandas = partial(pd.read_csv, path, dtype={"ISO3_code": str, "ISO2_code": str})
    return [
        Measurement(
            f"`read_pyramids`, a UN bulk file of {size / 1e6:.0f} MB", seconds(read, 1), "s"
        ),
        Measurement("That ÷ the time of `pandas.read_csv`", ratio(read, pandas, 1), "×", 2),
        Measurement("Its peak memory, with Python's own", _peak_memory(path), "MB", 500),
    ]


def _refusals(folder: Path) -> Iterator[Measurement]:
    def refused(path: Path) -> None:
        with suppress(data.DataError):
            data.read_pyramids(path, COUNTRY)

    with (large := folder / "large.csv").open("wb") as file:
        file.truncate(MAX_UNPACKED + 1)
    (prose := folder / "prose.gz").write_bytes(gzip.compress(b"No table here.\n" * 10**7, 1))
    for what, path, bound in (
        ("over the limit", large, 10),
        ("of 150 MB with no table", prose, 1000),
    ):
        milliseconds = 1000 * seconds(partial(refused, path))
        yield Measurement(f"Refusing a file {what}", milliseconds, "ms", bound)


def measure() -> list[Measurement]:
    indicator = partial(data.read_indicator, country="Place 1", year=2000)
    pyramids = partial(data.read_pyramids, country="Place 1")
    with TemporaryDirectory() as name:
        text, workbook = Path(name, "both.csv"), Path(name, "book.xlsx")
        return [
            *_growth("`read_indicator`, a CSV", indicator, _indicators, 1800, text),
            *_growth("`read_indicator`, a workbook", indicator, _indicators, 500, workbook),
            *_growth("`read_pyramids`, a CSV", pyramids, _population, 280, text),
            *_growth("`read_country`, a CSV", data.read_country, _sheet, 4000, text),
            *_bulk(Path(name, "bulk.csv.gz")),
            *_refusals(Path(name)),
        ]
