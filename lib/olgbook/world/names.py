"""Finding a country by any of its names or codes, and suggesting names when that fails."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from functools import cache
from heapq import nlargest
from numbers import Integral
from typing import NamedTuple

from olgbook.core.errors import DataError, shown

_SPELLED_OUT = {"st": "saint", "rep": "republic", "dem": "democratic", "the": "", "and": ""}
_FOOTNOTE = re.compile(r"(?<=[^\W\d_]) ?(\([0-9]{1,2}\)|[⁰¹²³⁴-⁹]+)$")
# Names in wide use that Unicode's list, which Babel carries, spells in another way.
_ALSO = {
    "AE": ["UAE"],
    "BN": ["Brunei Darussalam"],
    "BO": ["Bolivia (Plurinational State of)"],
    "CD": ["DRC", "DR Congo", "D.R. of the Congo", "Democratic Republic of the Congo"],
    "CG": ["Republic of the Congo"],
    "CI": ["Ivory Coast"],
    "CN": ["People's Republic of China", "China, mainland"],
    "CV": ["Cabo Verde"],
    "CZ": ["Czech Republic"],
    "EG": ["Egypt, Arab Rep."],
    "FM": [
        "Federated States of Micronesia",
        "Micronesia (Fed. States of)",
        "Micronesia, Fed. Sts.",
        "Micronesia (country)",
    ],
    "GB": ["UK", "Great Britain", "United Kingdom of Great Britain and Northern Ireland"],
    "GR": ["EL"],
    "HK": ["Hong Kong", "Hong Kong SAR", "Hong Kong, China"],
    "IR": ["Islamic Republic of Iran"],
    "KG": ["Kyrgyz Republic"],
    "KP": ["Dem. People's Republic of Korea"],
    "KR": ["Republic of Korea"],
    "LA": ["Lao PDR", "Lao People's DR", "Lao People's Democratic Republic"],
    "MD": ["Republic of Moldova"],
    "MF": ["St. Martin (French part)"],
    "MK": ["Macedonia", "Macedonia, FYR", "TFYR Macedonia", "Republic of North Macedonia"],
    "MM": ["Myanmar", "Burma"],
    "MO": ["Macao", "Macau", "Macao SAR", "Macao, China"],
    "NL": ["Netherlands (Kingdom of the)"],
    "PR": ["Puerto Rico (US)"],
    "PS": [
        "Palestine",
        "State of Palestine",
        "West Bank and Gaza",
        "Occupied Palestinian Territory",
    ],
    "RU": ["Russian Federation"],
    "SK": ["Slovak Republic"],
    "SO": ["Somalia, Fed. Rep.", "Federal Republic of Somalia"],
    "SX": ["Sint Maarten (Dutch part)"],
    "SY": ["Syrian Arab Republic"],
    "SZ": ["Swaziland"],
    "TL": ["East Timor"],
    "TR": ["Turkey", "Republic of Türkiye"],
    "TW": ["Taiwan Province of China", "Chinese Taipei"],
    "TZ": ["United Republic of Tanzania"],
    "US": ["United States of America"],
    "VE": ["Venezuela (Bolivarian Republic of)", "Venezuela, RB"],
    "VI": ["United States Virgin Islands"],
    "XK": ["Kosovo (under UNSC res. 1244)"],
    "YE": ["Yemen, Rep."],
}
_NOT_COUNTRIES = {"UN", "EZ", "QO", "XA", "XB", "ZZ"}  # Unicode lists these among them.


class Place(NamedTuple):
    """A country or a region, as a file gives it. Either part may be empty."""

    name: str
    code: str

    @property
    def identity(self) -> str:
        """What stays the same from one file to the next."""
        return code_key(self.code) or key(self.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.code})" if self.name and self.code else self.name or self.code


def key(text: str) -> str:
    """Reduce a name to lower-case words, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    words = re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    return " ".join(filter(None, (_SPELLED_OUT.get(word, word) for word in words)))


def code_key(code: str) -> str:
    """Write a code in one way. Spreadsheets turn "004" into "4" or "4.0"."""
    number = re.fullmatch(r"([0-9]{1,9})(?:[.,]0{1,2})?", code)
    return number[1].lstrip("0").zfill(3) if number else code.upper()


@cache
def _iso_codes() -> dict[str, str]:
    """Map each country's English names and ISO codes to its two-letter code."""
    from babel import Locale
    from babel.core import get_global

    territories, aliases = Locale("en").territories, get_global("territory_aliases").items()
    codes = [
        code for code in map(str, territories) if code.isalpha() and code not in _NOT_COUNTRIES
    ]
    names = {name: code for code in codes for name in (territories[code], *_ALSO.get(code, ()))}
    return (
        {spelling: code for name, code in names.items() for spelling in _spellings(name)}
        | {alias: to[0] for alias, to in aliases if len(to) == 1 and len(alias) == 3}
        | {code: code for code in codes}
        | {"XKX": "XK"}  # Kosovo has no ISO code, and this is the one in use.
    )


def _spellings(name: str) -> tuple[str, str]:
    """Return a name without its spaces, and with its words sorted, as "Korea, Rep." needs."""
    words = key(_FOOTNOTE.sub("", name[:200])).split()
    return "".join(words), " ".join(sorted(set(words) - {"of"}))


def iso_code(text: str) -> str | None:
    """Return the two-letter code of the country that has this name or code, if there is one."""
    letters, words = _spellings(text)
    initials = letters.upper() if "." in text else ""  # U.S.A.
    return next(
        filter(None, map(_iso_codes().get, (code_key(text), letters, words, initials))), None
    )


def matcher(country: str | int) -> Callable[[Place], bool]:
    """Return a test of whether `country` could mean a place."""
    if isinstance(country, bool) or not isinstance(country, str | Integral):
        raise TypeError(f"country must be a name or a code, not {country!r}")
    asked = str(country).strip()
    name, code, iso = key(asked), code_key(asked), iso_code(asked)
    if not name and not iso:
        raise DataError("Give the name or the code of a country.")

    def is_meant(place: Place) -> bool:
        if (name and key(place.name) == name) or code_key(place.code) == code:
            return True
        # Not every file's codes are ISO's. In some, GM is Germany and not the Gambia.
        same = iso is not None and iso_code(place.code or place.name) == iso
        return same and iso_code(place.name) in (iso, None)

    return is_meant


def matching(country: str | int, places: Iterable[Place], where: str) -> list[Place]:
    """Return the places that `country` could mean: at least one, or else an error."""
    asked, places = str(country).strip(), list(places)
    found = list(filter(matcher(country), places))
    if not found:
        labels = {place.name or place.code: str(place)[:80] for place in places}
        near = "; ".join(labels[label] for label in nearest(asked, labels))
        advice = f"The nearest names are: {near}." if near else "No rows follow the headings."
        raise DataError(f"There is no country {shown(asked)} in {where}. {advice}")
    return found


def only(country: str | int, places: list[Place], where: str) -> str:
    """Return the identity that `places` share, or ask which of them is meant."""
    distinct = {place.identity: place for place in places}
    if len(distinct) > 1:
        options = " or ".join(str(place)[:80] for place in list(distinct.values())[:5])
        raise DataError(f"In {where}, {shown(country)} could be {options}. Give the code.")
    return places[0].identity


def nearest(text: str, names: Iterable[str], count: int = 3) -> list[str]:
    """Return the names most like `text`, starting with any that contain it."""
    wanted = key(text)
    matcher = SequenceMatcher(b=wanted)

    def likeness(name: str) -> float:
        matcher.set_seq1(plain := key(name))
        return matcher.ratio() + (f" {wanted}" in f" {plain}")

    return nlargest(count, names, key=likeness)
