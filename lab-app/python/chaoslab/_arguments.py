"""Spells Python values as the command line takes them."""

import os
from collections.abc import Iterable, Mapping

import numpy as np

# These take one KEY=VALUE each time. Repeating any other option could silently keep only its last value.
REPEATED = ("set", "sweep")


def option(name: str, value: object) -> list[str]:
    """The words for one option. Its value follows `=`, so that it may begin with a dash."""
    flag = "--" + name.replace("_", "-")
    if value is None:
        return []
    if isinstance(value, (bool, np.bool_)):
        return [flag] if value else []
    if isinstance(value, Mapping):
        separator = ":" if name == "cross" else ", "
        items = [f"{key}={separator.join(texts(each))}" for key, each in value.items()]
        if name not in REPEATED and items:
            items = [",".join(items)]
    else:
        items = texts(value) if name in REPEATED else [", ".join(texts(value))]
    return [f"{flag}={item}" for item in items]


def texts(value: object) -> list[str]:
    """The items of a list or an array, or a single value, as text."""
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (str, bytes, os.PathLike)):
        return [os.fsdecode(value)]
    if isinstance(value, Iterable):
        return [text for item in value for text in texts(item)]
    return [str(value).lower() if isinstance(value, bool) else str(value)]
