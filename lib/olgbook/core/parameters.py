"""Parameters that state their symbol, meaning and valid range once."""

import math
from collections.abc import Callable, Iterable
from dataclasses import Field, dataclass, field, fields
from functools import partial
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

from olgbook.core.aliases import first_names, new_names


@dataclass(frozen=True)
class Range:
    """An interval of finite numbers. `above` and `below` exclude their end points."""

    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def __contains__(self, value: float) -> bool:
        return (
            -math.inf < value < math.inf
            and (self.above is None or value > self.above)
            and (self.at_least is None or value >= self.at_least)
            and (self.below is None or value < self.below)
            and (self.at_most is None or value <= self.at_most)
        )

    def __str__(self) -> str:
        low = _end("({:g}", self.above) or _end("[{:g}", self.at_least) or "(−∞"
        high = _end("{:g})", self.below) or _end("{:g}]", self.at_most) or "∞)"
        return f"{low}, {high}"

    def check(self, name: str, value: object) -> float:
        """Return `value` as a float, or raise an error that names `name` and this range."""
        if type(value) is not float:
            if isinstance(value, bool) or not isinstance(value, Real):
                raise TypeError(f"{name} must be a number in {self}, not {value!r}")
            # A whole number can be too large for a float.
            value = math.inf if isinstance(value, int) and abs(value) > 1e308 else float(value)
        if value not in self:
            raise ValueError(f"{name} must be in {self}, not {value!r}")
        return value

    def check_each(self, name: str, values: object, count: int) -> tuple[float, ...]:
        """Return exactly `count` numbers in this range, or raise an error that names `name`."""
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise TypeError(f"{name} must be {count} numbers in {self}, not {values!r}")
        checked = tuple(self.check(f"{name}[{i}]", item) for i, item in enumerate(values))
        if len(checked) != count:
            raise ValueError(f"{name} must be {count} numbers in {self}, not {len(checked)}")
        return checked

    def check_whole(self, name: str, value: object) -> int:
        """Return a whole number in this range, or raise an error that names `name`."""
        if isinstance(value, bool) or not isinstance(value, Integral):
            raise TypeError(f"{name} must be a whole number in {self}, not {value!r}")
        if int(value) not in self:
            raise ValueError(f"{name} must be in {self}, not {value!r}")
        return int(value)


def _end(template: str, bound: float | None) -> str:
    return "" if bound is None else template.format(bound)


def described(
    default: object, symbol: str, meaning: str, valid: object, check: Callable[[str, Any], object]
) -> Any:
    """Declare a field of any kind. `check(name, value)` returns the value to store, or raises."""
    metadata = {"symbol": symbol, "meaning": meaning, "valid": valid, "check": check}
    return field(default=default, metadata=metadata)


def number(default: float, symbol: str, meaning: str, **bounds: float) -> Any:
    """Declare a real parameter. `bounds` are the fields of `Range`."""
    valid = Range(**bounds)
    return described(default, symbol, meaning, valid, valid.check)


def numbers(default: tuple[float, ...], symbol: str, meaning: str, **bounds: float) -> Any:
    """Declare a tuple of real parameters, as long as `default`, each within `bounds`."""
    each, count = Range(**bounds), len(default)
    check = partial(each.check_each, count=count)
    return described(default, symbol, meaning, f"{count} numbers in {each}", check)


def switch(default: bool, meaning: str) -> Any:
    """Declare an assumption that is on or off."""

    def check(name: str, value: object) -> bool:
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"{name} must be True or False, not {value!r}")
        return bool(value)

    return described(default, "", meaning, "True or False", check)


def choice(default: str, meaning: str, *, options: tuple[str, ...]) -> Any:
    """Declare an assumption that takes one of a few named forms."""
    valid = " or ".join(repr(option) for option in options)

    def check(name: str, value: object) -> str:
        if not isinstance(value, str):
            raise TypeError(f"{name} must be {valid}, not {value!r}")
        if value not in options:
            raise ValueError(f"{name} must be {valid}, not {value!r}")
        return value

    return described(default, "", meaning, valid, check)


def format_value(value: object) -> str:
    """Write a parameter or a result to six significant digits."""
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:.6g}"
    if isinstance(value, tuple | np.ndarray):
        items = [format_value(item) for item in value]
        return ", ".join(items if len(items) <= 8 else [*items[:3], "…", items[-1]])
    return str(value)


def declared_fields(record: Any) -> list[Field[Any]]:
    """Return the fields of parameters or of a result that were declared with a meaning."""
    return [spec for spec in fields(record) if "meaning" in spec.metadata]


def scrolling(table: str) -> str:
    """Wrap an HTML table so that on a narrow screen it scrolls, by touch or by keyboard."""
    return f'<div tabindex="0" style="overflow-x: auto">{table}</div>'


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """Base of every model's `Params`: checks each declared field when an instance is made."""

    def __post_init__(self) -> None:
        for spec in fields(self):
            if "check" in spec.metadata:
                checked = spec.metadata["check"](spec.name, getattr(self, spec.name))
                object.__setattr__(self, spec.name, checked)

    @classmethod
    def require(cls, given: object, name: str = "params") -> None:
        """Refuse another model's parameters, or the class itself where an instance was meant."""
        if not isinstance(given, cls):
            wanted = f"{cls.__module__.rpartition('.')[0]}.{cls.__name__}()"
            found = f"the class {given.__name__}" if isinstance(given, type) else type(given)
            raise TypeError(f"{name} must be made by {wanted}, not {found}")

    def to_frame(self) -> pd.DataFrame:
        """Return one row a field: its symbol, value, meaning and valid range, as text.

        A field that was renamed keeps its first name here, so that programs still find its row.
        """
        rows = {
            spec.name: {
                "Symbol": spec.metadata["symbol"],
                "Value": format_value(getattr(self, spec.name)),
                "Meaning": spec.metadata["meaning"],
                "Valid": str(spec.metadata["valid"]),
            }
            for spec in declared_fields(self)
        }
        return pd.DataFrame.from_dict(rows, orient="index").rename(index=first_names(self))

    def _repr_html_(self) -> str:
        return scrolling(self.to_frame().rename(index=new_names(self)).to_html())
