"""Spikes and peaks of the watched variable, located on the curve through a step."""

import numpy as np

from neurolib.kernels.cache import jit
from neurolib.simulation import workspace as ws
from neurolib.simulation.workspace import Array, Curve, Plan, curve_of, slope_at, time_at, value_at

# An event is a row (lane, time, height). A spike has no height.
EVENT_COLUMNS = 3
MOST_EVENTS_PER_STEP = 6
_PRECISION = 1e-12


@jit(_nrt=False)
def detect(plan: Plan, work: Array, lane: int, until: float, events: Array, count: int) -> int:
    """Add the events in the last step, up to the part `until` of it. Returns their new number."""
    curve = curve_of(plan, work, plan.watched, lane)
    start = 0.0
    if (slope_at(curve, 0.0) > 0) != (slope_at(curve, until) > 0):
        start = _root(curve, True, 0.0, 0.0, until)
        count = _follow(plan, work, lane, curve, 0.0, start, events, count)
    return _follow(plan, work, lane, curve, start, until, events, count)


@jit(_nrt=False)
def detect_jump(plan: Plan, work: Array, lane: int, events: Array, count: int) -> int:
    """Add the events of a reset, which is a step that takes no time."""
    value = work[ws.SINGLE_ROWS + plan.watched, lane]
    work[ws.LAST_TIME, lane] = work[ws.TIME, lane]
    return _follow(plan, work, lane, (value, 0.0, 0.0, 0.0, 0.0), 1.0, 1.0, events, count)


@jit(_nrt=False)
def _follow(
    plan: Plan,
    work: Array,
    lane: int,
    curve: Curve,
    start: float,
    end: float,
    events: Array,
    count: int,
) -> int:
    """Follow a part of the curve that only rises or only falls."""
    value = work[ws.SINGLE_ROWS + plan.watched, lane] if end == 1 else value_at(curve, end)
    if work[ws.DIRECTION, lane] > 0 and value >= plan.threshold:
        time = time_at(work, lane, _root(curve, False, plan.threshold, start, end))
        count = _add(plan, events, count, lane, time, np.nan)
        work[ws.LEVEL, lane], work[ws.DIRECTION, lane] = plan.rearm, -1.0
    elif work[ws.DIRECTION, lane] < 0 and value < plan.rearm:
        work[ws.LEVEL, lane], work[ws.DIRECTION, lane] = plan.threshold, 1.0

    seeking, extreme = work[ws.SEEKING, lane], work[ws.EXTREME, lane]
    gain = seeking * (value - extreme)
    confirmed = gain < -plan.min_rise
    if confirmed:
        work[ws.SEEKING, lane] = -seeking
        if seeking > 0:
            count = _add(plan, events, count, lane, work[ws.EXTREME_TIME, lane], extreme)
    if confirmed or gain > 0:
        work[ws.EXTREME, lane], work[ws.EXTREME_TIME, lane] = value, time_at(work, lane, end)
    return count


@jit(_nrt=False)
def _add(plan: Plan, events: Array, count: int, lane: int, time: float, height: float) -> int:
    if time < plan.transient:
        return count
    events[count, 0], events[count, 1], events[count, 2] = lane, time, height
    return count + 1


@jit(_nrt=False)
def _root(curve: Curve, of_slope: bool, level: float, low: float, high: float) -> float:
    """Where the curve, or its slope, reaches `level`: regula falsi with the Illinois rule."""
    at_low = (slope_at(curve, low) if of_slope else value_at(curve, low)) - level
    at_high = (slope_at(curve, high) if of_slope else value_at(curve, high)) - level
    if (at_low > 0) == (at_high > 0):
        return low if abs(at_low) < abs(at_high) else high
    for _ in range(100):
        change = at_high * (high - low) / (at_high - at_low)
        if not abs(change) > _PRECISION:
            break
        guess = high - change
        at_guess = (slope_at(curve, guess) if of_slope else value_at(curve, guess)) - level
        if (at_guess > 0) == (at_high > 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = guess, at_guess
    return high
