"""Keeping a released name working after its idea has been given the book's one name."""

from collections.abc import Callable
from functools import wraps
from operator import attrgetter
from typing import Any, TypeVar

Renamed = TypeVar("Renamed", bound=Callable[..., Any])


def formerly(**new_names: str) -> Callable[[Renamed], Renamed]:
    """Let a function or a dataclass take each `old="new"` keyword. Put it above `@dataclass`."""

    def translating(function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            # The old name wins, since `dataclasses.replace` passes every field under its new one.
            for old in new_names.keys() & keywords.keys():
                keywords[new_names[old]] = keywords.pop(old)
            return function(*arguments, **keywords)

        return call

    def decorate(thing: Any) -> Any:
        if isinstance(thing, type):
            thing.__init__ = translating(thing.__init__)  # type: ignore[misc]
            for old, new in new_names.items():
                setattr(thing, old, property(attrgetter(new)))
        else:
            thing = translating(thing)
        thing._new_names = new_names
        return thing

    return decorate


def new_names(thing: object) -> dict[str, str]:
    """Return the present name of each former keyword of a function, a class or an instance."""
    return getattr(thing, "_new_names", {})


def first_names(thing: object) -> dict[str, str]:
    """Return the first name of each renamed keyword, which a frame keeps as its row label."""
    return {new: old for old, new in new_names(thing).items()}
