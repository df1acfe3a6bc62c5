"""What a command found."""

import math
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ._capture import Capture
from ._record import Record

# These may hold digits alone, and the pattern 0011 is not the number 11.
TEXT_COLUMNS = {"pattern": str, "serial_number": str}


class Result(Record):
    """A command's JSON, and its exit `status`: 0 done, 1 a limit or a check failed, 4 inconclusive."""

    def __init__(self, json: Record, status: int) -> None:
        super().__init__(json)
        self.status = status

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each point. `result["table"]` is the path of its file, where the command wrote one."""
        if self.get("table"):
            return _read_table(Path(self["table"]))
        points = self.get("points")
        if not isinstance(points, list):
            points = [{key: value for key, value in self.items() if key != "notices"}]
        return pd.DataFrame([dict(_cells("", point)) for point in points])

    @cached_property
    def captures(self) -> list[Capture]:
        """What the scope recorded, in order. There is none with `direct`, or from an analysis of a file."""
        if not self.get("run"):
            return []
        index = Path(self["run"], "captures", "index.csv")
        if index.parent.parent.is_dir() and not index.exists():
            return []
        return [Capture(index.parent / row["file"], Record(row)) for row in _read_table(index).to_dict("records")]


def _read_table(file: Path) -> pd.DataFrame:
    # By default pandas drops a number's last digit, and takes words such as "None" for missing values.
    return pd.read_csv(file, float_precision="round_trip", keep_default_na=False, na_values=[""], dtype=TEXT_COLUMNS)


def _cells(name: str, value: object) -> Iterator[tuple[str, Any]]:
    """Columns are named as in chaoslab's own tables: `exponents_1`, `fit.a`."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _cells(f"{name}.{key}" if name else key, each)
    elif isinstance(value, list):
        for number, each in enumerate(value, 1):
            yield from _cells(f"{name}_{number}", each)
    else:
        yield name, math.nan if value is None else value
