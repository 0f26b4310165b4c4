from itertools import combinations

import matplotlib.pyplot as plt
from hypothesis import example, given, settings
from hypothesis import strategies as st

import neurolib as nl


def label_boxes(ax):
    ax.figure.canvas.draw()
    texts = ax.artists[0].get_children()
    return {text.get_text(): text.get_window_extent() for text in texts if text.get_visible()}


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.floats(0, 1), st.floats(0, 1)), min_size=2, max_size=10))
@example([(0.0, 0.0)] * 10)
def test_labels_stay_apart_and_inside_before_and_after_a_zoom(points):
    fig, ax = nl.plot.figure(width=3.5, height=2.5)
    for i, (x, y) in enumerate(points):
        nl.plot.mark(x, y, f"LPC{i}", ax=ax)
    for limits in [(0, 1), (-50, 50)]:
        ax.set(xlim=limits, ylim=limits)
        boxes = label_boxes(ax).values()
        assert len(boxes) == len(points)
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.corners())
    plt.close(fig)


def test_a_point_out_of_view_has_no_label():
    _, ax = nl.plot.figure()
    nl.plot.mark(0, 0, "near", ax=ax)
    nl.plot.mark(9, 0, "far", ax=ax)
    ax.set_xlim(-1, 1)
    assert list(label_boxes(ax)) == ["near"]


def test_a_label_steps_off_a_curve():
    _, ax = nl.plot.figure()
    ax.plot([0, 0], [-1e6, 1e6])
    nl.plot.mark(0, 0, "HB", ax=ax)
    ax.set(xlim=(-1, 1), ylim=(-1, 1))
    assert not label_boxes(ax)["HB"].containsx(ax.transData.transform((0, 0))[0])
