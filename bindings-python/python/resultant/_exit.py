"""The exception that `unwrap` raises."""

from collections.abc import Iterable

from ._native import Problem, Problems


class ProblemError(Exception):
    """A failure that was unwrapped. Its text lists the first 20 problems, one to a line."""

    __module__ = "resultant"

    problems: Problems[object]
    """Every problem of the failure, in order."""

    def __init__(self, problems: Iterable[Problem[object]]) -> None:
        self.problems = Problems(problems)
        if not self.problems:
            raise ValueError("ProblemError needs at least one problem")
        super().__init__(self.problems)

    def __reduce__(self) -> tuple[object, ...]:
        from ._pickle import picklable

        # A worker that cannot pickle its exception reports that instead, and the problems are lost.
        state = {name: value for name, value in vars(self).items() if name != "problems"}
        return type(self), (picklable(self.problems),), state
