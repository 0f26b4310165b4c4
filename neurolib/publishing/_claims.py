"""A claim: what the paper states, and the rule that turns a computed value into a verdict."""

from dataclasses import dataclass

from ._quantities import Measurement, Target, Tolerance

VERDICTS = ("reproduced", "corrected", "differs", "no data", "new")
NOT_APPLICABLE = "not applicable"


@dataclass(frozen=True)
class Claim:
    id: str
    what: str
    where: str
    printed: str | list[str] | None
    target: Target | None
    corrected: str | list[str] | None
    tolerance: Tolerance
    drift: Tolerance | None
    borderline: bool
    unit: str
    why: str
    misprint: str
    no_data: str
    note: str

    def judge(self, computed: Measurement) -> str:
        if self.target is None:
            return "new"
        if self.target.is_met(computed, self.tolerance):
            setting_was_repaired = self.misprint and self.corrected is None
            return "corrected" if setting_was_repaired else "reproduced"
        if self.corrected and Target.parse(self.corrected).is_met(computed, self.tolerance):
            return "corrected"
        return "differs"


@dataclass(frozen=True)
class Outcome:
    """A claim's computed value and verdict, from this run or from the stored references."""

    computed: Measurement | None
    verdict: str
