"""How much is read, so that a wrong or damaged file cannot use up the memory."""

from olgbook.core.errors import DataError

MAX_BYTES = 20_000_000  # Of a file that is held whole: a country sheet or a class list.
MAX_UNPACKED = 2_000_000_000  # Of a download, which is streamed.
MAX_ROWS = 1_048_576  # Held at once. It is a worksheet's own limit.
MAX_STREAMED_ROWS = 50_000_000
MAX_FIGURES = 1_000_000  # For one country.
MAX_PLACES = 200_000
MAX_SHEETS = 10  # How many worksheets are searched for a country sheet or a class list.


def check_size(size: int, name: str, limit: int) -> None:
    """Refuse a file that is over a limit."""
    if size > limit:
        raise DataError(
            f"{name} is larger than the limit of {limit // 10**6:,} MB. "
            "Keep only the rows that you need, and save them as CSV."
        )


def check_count(count: int, name: str, limit: int, things: str) -> None:
    """Refuse a table that has too many of something."""
    if count > limit:
        raise DataError(
            f"{name} has more than {limit:,} {things}. Copy the part that you need into a new file."
        )
