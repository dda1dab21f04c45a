"""Age labels, including the two that a spreadsheet takes for dates."""

import datetime
import math
import re

from olgbook.world.names import key

Ages = tuple[int, float]  # the first and the last year of age; the last may be infinite

_MONTHS = {5: ("may", "mai", "mag", "mei", "maj"), 9: ("sep", "set"), 10: ("oct", "okt", "ott")}
_DAY_ZERO = datetime.date(1899, 12, 30)  # from which a spreadsheet counts its dates


def read_ages(label: str) -> Ages | None:
    """Return the ages in a label such as "15-19", "7" or "100+", or None if it is no such label."""
    text = label[:60].lower().strip("'=\" ")
    if span := re.fullmatch(r"([0-9]{1,3}) ?(?:[-–—_]|to) ?([0-9]{1,3})(?: years)?", text):
        first, last = int(span[1]), int(span[2])
        return (first, last) if first <= last else _from_date(text)
    if oldest := re.fullmatch(r"([0-9]{1,3}) ?(?:\+|plus|and over)", text):
        return int(oldest[1]), math.inf
    if re.fullmatch("[0-9]{1,3}", text):
        return int(text), int(text)
    return _from_date(text)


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
