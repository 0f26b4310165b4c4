"""From a declaration and a computed value to a verdict, and to a drift from the reference."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from neurolib import ComputationError, InputError
from neurolib.publishing import Chapter
from neurolib.publishing._claims import Outcome
from neurolib.publishing._declarations import read_declarations
from neurolib.publishing._markup import claims_table
from neurolib.publishing._quantities import Measurement, Target, Tolerance
from neurolib.publishing._references import describe_drift


@pytest.fixture
def declare(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def claim(fields):
        path = tmp_path / "paper.yml"
        path.write_text(f"format: 1\nclaims:\n  c: {{what: x, where: p. 1, {fields}}}\n")
        return read_declarations(path).claims["c"]

    return claim


@pytest.mark.parametrize(
    ("fields", "value", "verdict"),
    [
        ("printed: 100.5", 100.54, "reproduced"),
        ("printed: 100.50", 100.54, "differs"),
        ("printed: 1.2e3", 1249, "reproduced"),
        ("printed: [1.0, 2.0]", [1.04, 2.06], "differs"),
        ("printed: 10 to 20", [10, 20], "reproduced"),
        ("printed: below 5", 5, "differs"),
        ("printed: is subcritical, expect: true", np.True_, "reproduced"),
        ("printed: 10, tolerance: 2% + 0.1, why: y", 10.29, "reproduced"),
        ("printed: 10, tolerance: 2% + 0.1, why: y", 10.31, "differs"),
        ("printed: 0.27, corrected: 0.72, misprint: m", 0.72, "corrected"),
        ("printed: 0.27, corrected: 0.72, misprint: m", 0.5, "differs"),
        ("printed: 4.1, misprint: m", 4.1, "corrected"),
        ("unit: ms", 3, "new"),
    ],
)
def test_verdicts(declare, fields, value, verdict):
    assert declare(fields).judge(Measurement.of(value)) == verdict


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(-1e6, 1e6), st.integers(0, 6))
def test_a_value_reproduces_its_own_rounding_and_no_other(value, digits):
    def agrees(printed):
        target = Target.parse(f"{printed:.{digits}f}")
        return target.is_met(Measurement(value), Tolerance.parse("digits"))

    assert agrees(value)
    assert not agrees(value + 2 * 10.0**-digits)


def test_trials_give_a_mean_and_its_standard_error(declare):
    trials = Measurement.of_trials([1, 1, 1, 5])
    assert trials == Measurement(2, se=1, sd=2)
    assert declare("printed: 4.5, tolerance: 3 se, why: y").judge(trials) == "reproduced"
    assert declare("printed: 4.5, tolerance: 2 se, why: y").judge(trials) == "differs"


def test_a_claim_that_differs_is_guarded_too(declare):
    claim, stored = declare("printed: 12"), Outcome(Measurement(10.0), "differs")
    assert describe_drift(claim, stored, Outcome(Measurement(10.0005), "differs")) is None
    drift = describe_drift(claim, stored, Outcome(Measurement(10.1), "differs"))
    assert drift == "c: stored 10.0, now 10.1 (allowed drift: 0.01%)"


def test_a_wild_run_cannot_excuse_itself_by_its_scatter(declare):
    stored, wild = Outcome(Measurement(10, se=0.1), "new"), Outcome(Measurement(20, se=50), "new")
    assert describe_drift(declare("unit: ms"), stored, wild)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("printed: 1, tolerance: 5%", "needs its reason"),
        ("printed: 1, tolerance: wide, why: y", "cannot read the tolerance"),
        ("printed: 1, tolerence: 1", "Did you mean 'tolerance'"),
        ("printed: 1, verdict: reproduced", "Unknown field 'verdict'"),
        ("printed: 1, printed: 2", "is repeated"),
        ("printed: 1, corrected: 2", "needs `misprint:`"),
    ],
)
def test_bad_declarations_name_the_file_and_the_cause(declare, fields, message):
    with pytest.raises(InputError, match=rf"(?s)paper\.yml.*{message}"):
        declare(fields)


def test_a_failed_computation_gets_no_verdict(declare):
    declare("printed: 1")
    with pytest.raises(ComputationError, match="Claim c"):
        Chapter("paper").check("c", np.nan)
    with pytest.raises(InputError, match="Claim c"):
        Chapter("paper").check("c", "one")


def test_a_signature_is_set_with_superscripts(declare):
    outcome = Outcome(Measurement.of("1^12"), "differs")
    table = claims_table("paper", [(declare("printed: (1^1)^2"), outcome)])
    assert "| (1<sup>1</sup>)<sup>2</sup> | 1<sup>12</sup> |" in table
