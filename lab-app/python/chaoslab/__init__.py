"""Runs chaoslab's commands and reads their JSON. Start at `Lab`.

    result = chaoslab.Lab(bench="bench.toml").sync(noise=[0, 0.05])
    result.table.plot(x="noise_v", y="correlation", yerr="correlation_error")
"""

from ._capture import Capture
from ._errors import ChaosLabError, Notice
from ._lab import Lab
from ._record import Record
from ._result import Result

__all__ = ["Capture", "ChaosLabError", "Lab", "Notice", "Record", "Result"]
