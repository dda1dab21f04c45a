"""A work of the bibliography as the site names it: its authors and its year."""

from functools import cache

from pybtex.database import BibliographyData, parse_file
from pybtex.richtext import Text

from edition import ROOT


@cache
def _works() -> BibliographyData:
    return parse_file(ROOT / "book" / "references.bib", encoding="utf-8")


def cited(key: str) -> str:
    work = _works().entries[key]
    surnames = [" ".join([*p.prelast_names, *p.last_names]) for p in work.persons["author"]]
    names = f"{surnames[0]} et al." if len(surnames) > 2 else " and ".join(surnames)
    return f"{Text.from_latex(names)} ({work.fields.get('year', 'n.d.')})"
