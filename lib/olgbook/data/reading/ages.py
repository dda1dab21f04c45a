"""Age labels, including the two that a spreadsheet takes for dates."""

import datetime
import math
import re
from functools import lru_cache

from olgbook.world.names import key

Ages = tuple[int, float]  # the first and the last year of age; the last may be infinite

_FILLER = re.compile(r"^age_\w+?_y|^y(?!e)|(?<![a-z])(from|age[ds]?|years?|yrs|ans|old)(?![a-z])")
_AND_OVER = r"\+|plus|(?:and|or|&) (?:over|above|older|more)|et plus|y más|und mehr"
_MONTHS = {5: ("may", "mai", "mag", "mei", "maj"), 9: ("sep", "set"), 10: ("oct", "okt", "ott")}
_DAY_ZERO = datetime.date(1899, 12, 30)  # from which a spreadsheet counts its dates


@lru_cache(maxsize=4096)
def read_ages(label: str, dates: bool = True) -> Ages | None:
    """Return the ages in a label such as "15-19", "Y_GE85" or "7", or None if it has none."""
    whole = label[:100].lower().strip("'=\" ")
    text = _FILLER.sub(" ", whole.rpartition(": ")[2]).replace("_", " ").strip()
    if span := re.fullmatch(r"([0-9]{1,3}) *(?:--|[-–— aà]|to?|bis) *([0-9]{1,3})", text):
        if int(span[1]) <= int(span[2]):
            return int(span[1]), int(span[2])
    elif re.fullmatch(rf"[0-9]{{1,3}} *(?:{_AND_OVER})|(?:ge|>=|≥) *[0-9]{{1,3}}", text):
        return int(re.sub("[^0-9]", "", text)), math.inf
    elif under := re.fullmatch(r"(?:lt|<|under|less than) *0?([1-9][0-9]?)", text):
        return 0, int(under[1]) - 1
    elif under := re.fullmatch(r"(?:le *|(?=.* or less))([0-9]{1,2})(?: +or less)?", text):
        return 0, int(under[1])
    elif single := re.fullmatch("([0-9]{1,3})(?:[.,]0+)?", text):
        return int(single[1]), int(single[1])
    return _from_date(whole) if dates else None


@lru_cache(maxsize=4096)
def age_within(text: str) -> str:
    """Return the ages that a heading such as "Population ages 15-19, male" speaks of, if any."""
    ages = (
        rf"(?<![0-9])[0-9]{{1,3}}(?: ?(?:[-–_]|to) ?[0-9]{{1,3}}(?![0-9])|_? ?(?:{_AND_OVER})|_$)"
    )
    found = re.findall(ages, text[:200].lower())
    return re.sub("_$", "+", found[0]) if len(found) == 1 else ""


def _from_date(text: str) -> Ages | None:
    """Undo 5-9 as 9 May or 5 September, and 10-14 as 14 October or October 2014."""
    if serial := re.fullmatch(r"([0-9]{5})(?:[.,]0+)?", text):
        text = str(_DAY_ZERO + datetime.timedelta(days=int(serial[1])))
    text = re.sub(r"[ t][0-9]+:[0-9:.]+z?( ?[ap]m)?$", "", text)
    numbers = {int(digits) % 100 for digits in re.findall("[0-9]+", text)}
    words = re.findall(r"[^\W\d]+", key(text))
    numbers |= {n for n, starts in _MONTHS.items() for word in words if word.startswith(starts)}
    for pair in ((5, 9), (10, 14)):
        if numbers >= set(pair):
            return pair
    if len(words) == len(numbers) == 1:  # A month in some other language: its day is enough.
        return {5: (5, 9), 9: (5, 9), 14: (10, 14)}.get(numbers.pop())
    return None
