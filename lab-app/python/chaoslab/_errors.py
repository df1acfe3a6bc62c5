"""What chaoslab says besides its results."""

from typing import Optional

from ._record import Record


class ChaosLabError(Exception):
    """A refusal or a fault.

    `status` is the exit status. `json` is all that the command printed, such as `run` and `outputs_may_be_on`.
    """

    def __init__(self, problem: str, remedy: str, status: int, json: Optional[Record] = None) -> None:
        # Pickling rebuilds an exception from these, as when it leaves a worker process.
        super().__init__(problem, remedy, status, json)
        self.problem = problem
        self.remedy = remedy
        self.status = status
        self.json = json or Record()

    def __str__(self) -> str:
        return f"{self.problem}\n{self.remedy}".strip()


class Notice(UserWarning):
    """One of a command's `notices`, such as an option that did not apply."""
