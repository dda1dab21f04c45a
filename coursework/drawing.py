"""Each student's own parameters, drawn from their id and the course's secret."""

import hmac
import json
from decimal import Decimal

from coursework import CourseError, model
from coursework.master import Master
from coursework.model import BETWEEN, Numbers

ATTEMPTS = 100
OTHERS = 3


def draw(master: Master, secret: str, *who: str) -> Numbers:
    """Return the first draw at which the model is well behaved and every hidden check runs."""
    for attempt in range(ATTEMPTS):
        numbers = {
            name: _pick(secret, [master.name, *who, name, attempt], *map(Decimal, grid))
            for name, *grid in BETWEEN.findall(master.parameters.source)
        }
        try:
            model.expected(master, numbers, [numbers])
        except (AssertionError, ArithmeticError, ValueError) as error:
            reason = error
        except Exception as error:
            raise CourseError(f"The model solution of {master.name} fails: {error!r}") from error
        else:
            return numbers
    raise CourseError(
        f"None of {ATTEMPTS} draws of {master.name}'s parameters is well behaved, so its ranges "
        f"must change. The last gave {reason!r}."
    )


def draw_for_student(master: Master, secret: str, student_id: str) -> Numbers:
    return draw(master, secret, "student", student_id)


def draw_others(master: Master, secret: str) -> list[Numbers]:
    """Return the parameters for the hidden checks, which are the same for the whole class."""
    return [draw(master, secret, "hidden", str(number)) for number in range(OTHERS)]


def draw_for_practice(master: Master) -> Numbers:
    return draw(master, "", "practice")


def _pick(secret: str, label: list[object], low: Decimal, high: Decimal, step: Decimal) -> float:
    # A keyed hash, unlike a library's generator, is the same in every version on every machine.
    digest = hmac.digest(secret.encode(), json.dumps(label).encode(), "sha256")
    steps = int.from_bytes(digest) % (int((high - low) / step) + 1)
    return float(low + steps * step)
