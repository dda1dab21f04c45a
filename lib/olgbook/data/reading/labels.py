"""What a heading or a label means, in the words and codes that publishers use."""

import re
from functools import lru_cache

from olgbook.world.names import key

# Without spaces or punctuation. If a file has several, the earlier in its list is the better.
_HEADINGS = {
    "name": """countryname country countries countryorarea countryarea countryareaname entity
        regionsubregioncountryorarea referencearea refarealabel geolabels geonameshort
        geoareaname geopoliticalentityreporting economy locationname location name area""",
    "code": """countrycode locid locationcode locationid iso3 iso3code isocode iso countryiso3code
        refarea geo geocodes geoareacode spatialdimvaluecode spatialdim dimgeocodem49 m49code genc
        iso2 code""",
    "year": """year years time timeperiod period dimtime timedim yr date referencedate refdate
        observationdate timelabel""",
    "age": """age ages agegroup agegrp ageclass agelabel agelabels agecodes dimage agerange ageband
        agestart agegrpstart agefrom""",
    "sex": "sex gender sexlabel sexlabels sexcodes dimsex",
    "series": """indicatorname seriesname indicatorlabel indname indicator series variable measure
        subject subjectdescriptor indicatorcode seriescode indcode weosubjectcode""",
    "variant": "variant variantname projection scenario typeofprojection",
    "unit": "unit units unitmeasure unitofmeasure unitmeasurelabel unitmultiplier powercode scale",
    "power": "unitmult powercodecode",
    "value": "obsvalue factvaluenumeric numericvalue valuenumeric numeric value observationvalue",
}
_ROLES = {
    word: (role, rank) for role, text in _HEADINGS.items() for rank, word in enumerate(text.split())
}
# Columns that describe a figure, or number the rows, and do not say what it is a figure of.
_ASIDE = re.compile(
    r"\b(id|uuid|codes?|order|(foot)?notes?|flags?|status( label)?|comments?|span|end|decimals"
    r"|lower|upper|low|high|bound|nl|nu)$|^(index|rank|age to|mid period|unnamed.*|)$"
)
# 1990 as the World Bank's DataBank, R, a spreadsheet and a calendar may each write it.
_YEAR = re.compile(
    r"(?:X|YR?|[0-9]{1,2}[./][0-9]{1,2}[./])?([12])[,.\s]?([0-9]{3})"
    r"(?:[.,]0+| ?\[YR[0-9]{4}\]|-[01][0-9]-[0-3][0-9]|\*+|0*E\+0?3)?",
    re.IGNORECASE,
)

MEN, WOMEN, BOTH = "men", "women", "both sexes"
_SEXES = {
    MEN: {"m", "male", "males", "men", "mle", "hommes", "hombres", "homens", "manner"},
    WOMEN: {"f", "w", "female", "females", "women", "fmle"}
    | {"femmes", "mujeres", "mulheres", "frauen"},
    BOTH: {"b", "t", "both", "both sexes", "bothsex", "btsx", "total", "total gender", "all"}
    | {"persons", "insgesamt"},
}


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Reduce a label to lower-case words, parting those that are joined as in "PopMale"."""
    joints = "(?<=[a-z])(?=[A-Z])|(?i:(?<=pop)(?=male|female|total)|(?<=^[mf])(?=pop))"
    return key(re.sub(joints, " ", text[:200]).replace("%", " percent "))


@lru_cache(maxsize=4096)
def role(heading: str) -> tuple[str, int]:
    """Return what a column holds and the rank of its heading. The role is empty if unknown."""
    plain = key(re.sub(r"(?<=\w): ?\w.*|\((?!Labels|Codes).*\)", "", heading[:200])).replace(
        " ", ""
    )
    if plain.startswith("referencedate"):
        return "year", 99
    return _ROLES.get(plain) or ("aside" if _ASIDE.search(words(heading)) else "", 99)


@lru_cache(maxsize=4096)
def read_year(label: str) -> int | None:
    """Return the year that a label names, if it names one."""
    found = _YEAR.fullmatch(label)
    return int(found[1] + found[2]) if found else None


def name_and_year(heading: str) -> list[str]:
    """Part a heading such as "pop_2020" or "2020 Population". A year of prices is not a date."""
    year, name = r"((?:19|20)[0-9]{2})", r"([^\W\d](?:(?:(?![0-9]{4}).){0,100}?[^\W\d_])?)"
    if re.search(r"(?i)constant|price|base|usd|\$", heading):
        return []
    if found := re.fullmatch(rf"{name}[ _.,(]*{year}\)?", heading):
        return [found[1], found[2]]
    return [found[2], found[1]] if (found := re.fullmatch(rf"{year}[ _]{name}", heading)) else []


def _last_part(label: str) -> str:
    """Drop the "Sex: " or "SEX_" that some publishers put before a label."""
    return words(label.rpartition(":")[2]).removeprefix("sex ")


def read_sex(label: str) -> str:
    """Return the sex that a whole label names, or nothing."""
    return next((sex for sex, known in _SEXES.items() if _last_part(label) in known), "")


@lru_cache(maxsize=4096)
def sex_within(text: str) -> str:
    """Return the one sex that a title or a file's name speaks of, or nothing."""
    said = {word for word in words(text).split() if len(word) > 1} - {"total", "all", "persons"}
    found = [sex for sex, known in _SEXES.items() if said & known]
    if not found and (un := re.search(r"\bpop ?([mfb])(?:proj|(?![a-z]|0[0-9]))", key(text))):
        return read_sex(un[1])
    if not found and re.search(r"\b(sex all|all sexes|pop total)\b", words(text)):
        return BOTH
    return found[0] if len(found) == 1 else ""


def is_total(label: str) -> bool:
    """Say whether a label stands for everyone: of any age, of either sex, in town or country."""
    totals = r"(age \w+ |age)?(total|tot|all)( gender)?|t|all ?(age.*|areas?)|both( ?sex.*)?|btsx"
    return bool(re.fullmatch(totals, _last_part(label)))


def is_estimate(variant: str) -> bool:
    """Say whether a variant is the past, and so belongs with every projection."""
    return words(variant) in ("", "estimate", "estimates", "historical")


def is_central(variant: str) -> bool:
    """Say whether a variant is its publisher's main projection."""
    central = r"(medium|median|baseline|bsl)( variant| fertility| projections?)?"
    return bool(re.fullmatch(central, _last_part(variant)))
