"""One method call for one command."""

import json
import os
import warnings
from subprocess import CompletedProcess
from typing import Protocol, Union

from . import _arguments, _launcher
from ._errors import ChaosLabError, Notice
from ._record import Record
from ._result import Result

# Done, a limit failed, inconclusive.
RESULT_STATUSES = (0, 1, 4)
BENCH_OPTIONS = ("bench", "set", "calibration", "record")

FilePath = Union[str, "os.PathLike[str]"]


class Command(Protocol):
    def __call__(self, *arguments: object, **options: object) -> Result:
        ...


class Lab:
    """A bench, with a method for every command: `lab.ber(noise_kind="tone")` runs `chaoslab ber --noise-kind tone`.

    With no `bench` it is the emulated one. `common` holds options for every call, such as `runs`, `seed`, `set` and
    `calibration`. A call's own option replaces the common one, except that its `set` adds to it.
    """

    def __init__(self, bench: Union[FilePath, None] = None, *, launcher: Union[FilePath, None] = None,
                 **common: object) -> None:
        self._launcher = _launcher.find(None if launcher is None else os.fspath(launcher))
        self._common = {name: _arguments.option(name, value) for name, value in [("bench", bench), *common.items()]}
        self._benchless: dict[str, bool] = {}

    def __getattr__(self, name: str) -> Command:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *arguments, **options: self._run(name.replace("_", "-"), arguments, options)

    def _run(self, command: str, arguments: object, options: dict[str, object]) -> Result:
        given = self._common_options(command)
        for name, value in options.items():
            if value is not None:
                given[name] = (given.get(name, []) if name == "set" else []) + _arguments.option(name, value)
        words = [word for option in given.values() for word in option]
        ended = _launcher.run(self._launcher, [command, "--json", *words, "--", *_arguments.texts(arguments)])
        printed = _parse(ended)
        if ended.returncode not in RESULT_STATUSES:
            raise _failure(ended.returncode, printed)
        for notice in printed.get("notices", []):
            warnings.warn(notice, Notice, stacklevel=3)
        return Result(printed, ended.returncode)

    def _common_options(self, command: str) -> dict[str, list[str]]:
        """A command such as `resume` refuses the bench's options. Its help says so, and no list is kept here."""
        if command not in self._benchless and any(self._common.get(name) for name in BENCH_OPTIONS):
            usage = _launcher.run(self._launcher, [command, "--help"])
            self._benchless[command] = (
                usage.returncode == 0 and "--json" in usage.stdout and "--bench" not in usage.stdout)
        refused = BENCH_OPTIONS if self._benchless.get(command) else ()
        return {name: words for name, words in self._common.items() if name not in refused}


def _parse(ended: "CompletedProcess[str]") -> Record:
    try:
        printed = json.loads(ended.stdout, object_hook=Record)
    except ValueError:
        printed = None
    if not isinstance(printed, Record):
        # Java ends with status 1 if it cannot start, which must not pass for a failed limit.
        raise ChaosLabError(
            f"{ended.args[0]} ended with status {ended.returncode} and no result.",
            (ended.stderr + ended.stdout).strip(),
            ended.returncode)
    return printed


def _failure(status: int, printed: Record) -> ChaosLabError:
    # `error` cannot mark a failure, since in some results it is a standard error.
    if "remedy" in printed:
        problem, remedy = printed.error, printed.remedy
    else:
        problem, remedy = f"chaoslab ended with status {status}.", "This exception's `json` holds what it found."
    return ChaosLabError(" ".join([problem, *printed.get("notices", [])]), remedy, status, printed)
