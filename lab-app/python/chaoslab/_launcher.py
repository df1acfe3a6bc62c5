"""Finds and runs the chaoslab program."""

import os
import re
import shutil
import subprocess
from collections.abc import Sequence
from typing import Optional

from ._errors import ChaosLabError

BAD_INPUT = 2


def find(given: Optional[str]) -> str:
    """The launcher that is given, or else named by CHAOSLAB, or else on the PATH."""
    name = given or os.environ.get("CHAOSLAB") or "chaoslab"
    path = shutil.which(name)
    if path is None:
        raise ChaosLabError(
            f"There is no launcher {name!r} that can be run.",
            "Set CHAOSLAB to the path of bin/chaoslab, or put its folder on the PATH.",
            BAD_INPUT)
    return os.path.abspath(path)


def run(launcher: str, words: Sequence[str]) -> "subprocess.CompletedProcess[str]":
    if launcher.lower().endswith((".bat", ".cmd")):
        _refuse_batch_syntax(words)
    command = [launcher, *words]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          encoding="utf-8", errors="replace") as process:
        try:
            out, err = process.communicate()
        except BaseException:
            # subprocess.run would kill the program before it had switched the outputs off.
            # On Windows terminate() is such a kill, and the console passes Ctrl-C on by itself.
            if os.name != "nt":
                process.terminate()
            process.communicate()
            raise
    return subprocess.CompletedProcess(command, process.returncode, out, err)


def _refuse_batch_syntax(words: Sequence[str]) -> None:
    """Windows runs a batch file through cmd.exe, whose syntax no quoting escapes reliably."""
    for word in words:
        if re.search(r'["%!&|<>^\r\n]', word):
            raise ChaosLabError(
                f"A batch file would take part of {word!r} for a command.",
                'Leave out " % ! & | < > ^ and line breaks, and write 2% as 0.02.',
                BAD_INPUT)
