"""A scope's record in a run folder."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._record import Record


@dataclass(frozen=True)
class Capture:
    """`capture["z"]` is a channel in volts, read from the file each time. `info` is its row of captures/index.csv."""

    file: Path
    info: Record

    @property
    def signals(self) -> list[str]:
        with self._open() as arrays:
            return [name.removesuffix("_scale") for name in arrays.files if name.endswith("_scale")]

    @property
    def time(self) -> NDArray[np.float64]:
        """In seconds."""
        with self._open() as arrays:
            start, interval = arrays["time"]
            return np.asarray(start + interval * np.arange(len(arrays[self.signals[0]])))

    def __getitem__(self, signal: str) -> NDArray[np.float64]:
        """With the run's calibration applied, as in chaoslab's own analyses."""
        with self._open() as arrays:
            gain, offset, _, _ = self._scale(arrays, signal)
            volts: NDArray[np.float64] = arrays[signal].astype(np.float64) * gain + offset
            if signal + "_error" not in arrays.files:
                return volts
            gain, offset, skew = arrays[signal + "_error"]
            samples = np.arange(len(volts))
            return np.asarray((np.interp(samples + skew / arrays["time"][1], samples, volts) - offset) / gain)

    def clipped(self, signal: str) -> NDArray[np.bool_]:
        """True where a sample lies at an end of the scope's range."""
        with self._open() as arrays:
            _, _, lowest, highest = self._scale(arrays, signal)
            codes = arrays[signal]
            return np.asarray((codes <= lowest) | (codes >= highest))

    def _scale(self, arrays: Any, signal: str) -> Any:
        if signal + "_scale" not in arrays.files:
            raise KeyError(f"There is no signal {signal!r}. This capture has: {', '.join(self.signals)}.")
        return arrays[signal + "_scale"]

    def _open(self) -> Any:
        if not self.info.kept:
            raise FileNotFoundError(f"{self.file} was not kept: a run keeps 64 MB of captures, or 1,000 files.")
        return np.load(self.file)
