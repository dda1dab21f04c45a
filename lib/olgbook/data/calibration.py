"""From a country sheet to a model's parameters, with a record of where each came from."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import Any, Generic, TypeVar

import pandas as pd

from olgbook import NoEquilibrium, gender, vsl
from olgbook.core import Parameters
from olgbook.core.aliases import first_names
from olgbook.core.errors import DataError
from olgbook.data import export
from olgbook.data.facts import DEFINITIONS, GENDER_FACTS, VSL_FACTS, in_usual_unit, is_usual
from olgbook.data.reading.units import Prices
from olgbook.data.sheet import Country
from olgbook.vsl.benefit import net_discount
from olgbook.vsl.params import JAPAN_CAPITAL, JAPAN_OUTPUT, TRILLION

P = TypeVar("P", bound=Parameters)

SHEET, CALIBRATED, ASSUMED = "Sheet", "Calibrated", "Your assumption"
TABLES = "The book's tables"  # The origin of a fact from `olgbook.world`, and its `where`.
MARKET, PARITY = "market exchange rates", "purchasing-power parity"
_READERS = {"country": "read_country", "pyramids": "read_pyramids"}
_GENDER_CALIBRATED = (
    *(f"{who}_{what}_weight" for who in ("husband", "wife") for what in ("consumption", "health")),
    *("children_weight", "home_good_weight", "autonomous_power", "productivity", "health_scale"),
)


@dataclass(frozen=True, repr=False, eq=False)
class Calibration(Generic[P]):
    """A model's `params` for a country, the `origins` of its inputs, and `notes` on their use."""

    params: P
    origins: pd.DataFrame
    notes: tuple[str, ...]

    @property
    def borrowed(self) -> list[str]:
        """The inputs that still have the value from the paper's country."""
        origins = self.origins["Origin"].items()
        return [str(name) for name, origin in origins if origin.startswith("Borrowed")]

    def __repr__(self) -> str:
        groups = self.origins.groupby("Origin", sort=False)
        lines = [f"{origin}: {', '.join(rows.index)}" for origin, rows in groups]
        return "\n".join([*lines, *self.notes])

    def _repr_html_(self) -> str:
        return export.to_html(self.origins, " ".join(self.notes))


def checked(name: str, value: Any, kind: type, default: Any = None) -> Any:
    """Return an argument of the right type, or `default` in place of None."""
    if value is None and default is not None:
        return default
    if not isinstance(value, kind):
        wanted = f"{'.'.join(kind.__module__.split('.')[:2])}.{kind.__name__}"
        advice = f". {_READERS[name]} makes one from your files" if name in _READERS else ""
        raise TypeError(f"{name} must be {wanted}, not {type(value).__name__}{advice}")
    return value


def origin_table(rows: Mapping[str, tuple[object, str, str]]) -> pd.DataFrame:
    """Lay out each input's value, origin and meaning."""
    index = pd.Index(list(rows), name="Input")
    return pd.DataFrame(list(rows.values()), index=index, columns=["Value", "Origin", "Meaning"])


def unobserved(assumed: Parameters, paper: str) -> dict[str, tuple[object, str, str]]:
    """Describe each parameter as borrowed or, if it is not the paper's, as the user's own."""
    rows, labels = {}, first_names(assumed)
    for spec in fields(assumed):
        value = getattr(assumed, spec.name)
        origin = f"Borrowed from {paper}" if value == spec.default else ASSUMED
        rows[labels.get(spec.name, spec.name)] = (value, origin, spec.metadata["meaning"])
    return rows


def _origins(
    country: Country,
    facts: Mapping[str, float],
    assumed: Parameters,
    calibrated: Mapping[str, float],
    paper: str,
) -> pd.DataFrame:
    others, rows = unobserved(assumed, paper), {}
    for name, value in facts.items():
        origin = others[name][1] if name in others else f"Borrowed from {paper}"
        if name in country:
            origin = TABLES if country.fact(name).where == TABLES else SHEET
        rows[name] = (value, origin, DEFINITIONS[name].meaning)
    for name, value in calibrated.items():
        rows[name] = (value, CALIBRATED, others[name][2])
    return origin_table(rows | {name: row for name, row in others.items() if name not in rows})


def whereabouts(country: Country, names: list[str], facts: Mapping[str, float]) -> str:
    """Say what each of some facts is, and which row it came from."""

    def one(name: str) -> str:
        if fact := country._facts.get(name):
            return f"{name} is {str(fact)[:60]} ({fact.where.replace(TABLES, TABLES.lower())})"
        return f"{name} is {in_usual_unit(name, facts[name])} (not on the sheet, so borrowed)"

    return "; ".join(map(one, names))


@contextmanager
def naming_rows(country: Country, facts: Mapping[str, float]) -> Iterator[None]:
    """Add to a model's refusal the rows of the facts that it names."""
    try:
        yield
    except ValueError as error:
        words = set(re.findall(r"\w+", str(error)))
        words |= {"child_survival"} if "child_cost" in words else set()
        named = [name for name in facts if name in words] or [n for n in facts if n in country]
        raise NoEquilibrium(f"{error}. Here {whereabouts(country, named, facts)}.") from error


def _unusual(country: Country, facts: Mapping[str, float]) -> list[str]:
    notes = []
    for name in (n for n in facts if n in country and country.fact(n).where != TABLES):
        note = f"Check this unusual figure: {whereabouts(country, [name], facts)}."
        if name.endswith("survival") and facts[name] < 0.5:
            notes.append(f"{note} It should count those who live, not those who die.")
        elif not is_usual(name, facts[name]):
            notes.append(note)
    return notes


def vsl_facts(country: Country, assumed: vsl.Params) -> dict[str, float]:
    """Return the sheet's facts for `vsl`, with the gaps filled."""
    if missing := [name for name in ("population", "output") if name not in country]:
        raise DataError(
            f"the value of a life needs the country's own {' and '.join(missing)}, "
            "which the sheet does not give."
        )
    spare = {**vars(assumed), "capital": country["output"] * JAPAN_CAPITAL / JAPAN_OUTPUT}
    return {name: country[name] if name in country else spare[name] for name in VSL_FACTS}


def vsl_params(facts: Mapping[str, float], assumed: vsl.Params) -> vsl.Params:
    """Calibrate `vsl` to a full set of facts."""
    given = {**vars(assumed), **facts}
    return vsl.calibrate(given.pop("output") / TRILLION, given.pop("capital") / TRILLION, **given)


def calibrate_vsl(country: Country, assumed: vsl.Params | None = None) -> Calibration[vsl.Params]:
    """Calibrate the value-of-life model. What the sheet lacks comes from `assumed`, or Japan."""
    checked("country", country, Country)
    base = checked("assumed", assumed, vsl.Params, vsl.Params())
    facts = vsl_facts(country, base)
    with naming_rows(country, facts):
        params = vsl_params(facts, base)
        vsl.solve(params)
    origins = _origins(country, facts, base, {"productivity": params.productivity}, "Japan")
    notes = (*doubts(country, facts), *_vsl_notes(country, facts, params))
    return Calibration(params, origins, notes)


def prices_of(country: Country, name: str) -> Prices:
    """Return the prices of output or of capital, as far as the sheet states them."""
    return country.fact(name).prices or Prices("", None)


def doubts(country: Country, facts: Mapping[str, float]) -> Iterator[str]:
    """Point out the facts for `vsl` that look like slips."""
    yield from _unusual(country, facts)
    yield from Country(country.name, {n: country.fact(n) for n in facts if n in country}).notes
    per_head = facts["output"] / facts["population"]
    if not 50 <= per_head <= 500_000:
        rows = whereabouts(country, ["output", "population"], facts)
        yield f"Check the units: output per head comes to ${per_head:,.2f}. Here {rows}."
    if not 0.3 <= (ratio := facts["capital"] / facts["output"]) <= 20:
        rows = whereabouts(country, ["capital", "output"], facts)
        digits = 2 if ratio > 0.01 else 6
        yield f"Check the units: capital comes to {ratio:,.{digits}f} times output. Here {rows}."


def _vsl_notes(country: Country, facts: Mapping[str, float], params: vsl.Params) -> Iterator[str]:
    growth = params.population_growth
    if prices_of(country, "output").conversion == PARITY:
        yield f"Output is at {PARITY}, and so is every value that follows from it."
    if "capital" not in country:
        yield f"Capital is taken to be {JAPAN_CAPITAL / JAPAN_OUTPUT:g} times output, as in Japan."
    if growth < 0:
        yield (
            f"The population shrinks by {-growth:.2%} a year. The model lets it do so for ever, "
            "which lowers the value of a life, as each person saved has fewer descendants."
        )
    try:
        net_discount(params)
    except NoEquilibrium:
        rows = whereabouts(country, ["birth_rate", "death_rate", "time_preference"], facts)
        yield (
            f"The population grows by {growth:.2%} a year, which is not below time preference, "
            f"so the paper's value of a life is infinite. Here {rows}."
        )


def gender_facts(country: Country, assumed: gender.Params) -> dict[str, float]:
    """Return the sheet's facts for `gender`, with the gaps filled."""
    if not any(name in country for name in GENDER_FACTS):
        raise DataError(
            "ranking the policies needs at least one fact about families or public spending, "
            "such as fertility. With none, the result would be Benin's under another name."
        )
    spare = {**vars(gender.Targets()), **vars(assumed)}
    return {name: country[name] if name in country else spare[name] for name in GENDER_FACTS}


def calibrate_gender(
    country: Country, assumed: gender.Params | None = None
) -> Calibration[gender.Params]:
    """Calibrate the model of women's time. What the sheet lacks comes from `assumed`, or Benin."""
    checked("country", country, Country)
    base = checked("assumed", assumed, gender.Params, gender.Params())
    facts = gender_facts(country, base)
    with naming_rows(country, facts):
        params = gender.calibrate(gender.Targets(**facts), base)
    calibrated = {name: getattr(params, name) for name in _GENDER_CALIBRATED}
    origins = _origins(country, facts, base, calibrated, "Benin")
    for good in ("consumption", "health"):  # No fact separates her tastes from his.
        ratio, papers = (_taste_ratio(p, good) for p in (base, gender.Params()))
        origin = "Borrowed from Benin" if abs(ratio / papers - 1) < 1e-9 else ASSUMED
        origins.loc[f"{good}_weight_ratio"] = [ratio, origin, f"Her weight on {good}, over his"]
    notes = _unusual(country, facts)
    if (children := facts["fertility"] * facts["child_survival"]) < 2:
        notes.append(
            f"A couple has {children:.2f} surviving children, so each generation is smaller than "
            "the last. The model allows this: output per worker then grows faster than output."
        )
    return Calibration(params, origins, tuple(notes))


def _taste_ratio(params: gender.Params, good: str) -> float:
    hers, his = (getattr(params, f"{who}_{good}_weight") for who in ("wife", "husband"))
    return float(hers / his)
