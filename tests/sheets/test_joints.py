"""A joint must add up to zero, or to just what loads that only nearly balance leave there."""

from types import SimpleNamespace

import numpy as np
import pytest

import handbook as hb
from handbook.members.layout import Action
from handbook.sheets.bars import check_joint


def shaft(excess, size=1, **supports):
    nodes = {name: (x * size, 0, 0) for name, x in zip("AGHB", (-1, 0, 2, 3), strict=True)}
    loads = [
        {"node": "G", "force": (0, 300, -400), "moment": ((1000 + excess) * size, 0, 0)},
        {"node": "H", "moment": (-1000 * size, 0, 0)},
    ]
    supports = {"G": "pinned", "B": "roller"} | supports
    return hb.Bar(nodes, ["AG", "GH", "HB"], supports, loads)


def faults(bar, *nodes):
    record = SimpleNamespace(problems=[])
    sheet = SimpleNamespace(page=SimpleNamespace(record=record), table=lambda *_: None)
    for node in nodes:
        check_joint(sheet, bar, node)
    return record.problems


def misreport(monkeypatch, slip):
    """Make every joint show a load that the solver did not have."""
    joint = hb.Bar.joint

    def wrong(bar, node):
        right = joint(bar, node)
        return right._replace(load=Action(*np.add(right.load or 0, np.reshape(slip, (2, 3)))))

    monkeypatch.setattr(hb.Bar, "joint", wrong)


@pytest.mark.parametrize("size", [1e-3, 1e3])
@pytest.mark.parametrize("more", [{}, {"H": "roller"}])
@pytest.mark.parametrize("excess", [0, 9e-7, 1.9e-6, 1e-4, -4.9])
def test_loads_that_nearly_balance_are_no_fault(excess, more, size):
    assert faults(shaft(excess, size, **more), *"AGHB") == []


@pytest.mark.parametrize(
    ("node", "slip"),
    [
        ("H", (0, 0, 0, 2, 0, 0)),  # as much, but at another joint
        ("G", (0, 0, 0, 0, 0.001, 0)),  # about another axis
        ("G", (0, 0.001, 0, 0, 0, 0)),
        ("G", (0, 0, 0, 0.001, 0, 0)),  # more than the loads leave over
        ("G", (0, 0, 0, -2, 0, 0)),  # less
        ("G", (0, 0, 0, -4, 0, 0)),  # the other way
    ],
)
def test_they_excuse_nothing_else(monkeypatch, node, slip):
    misreport(monkeypatch, slip)
    (fault,) = faults(shaft(2), node)
    assert f"joint {node} is out of balance" in fault


def test_a_note_on_something_else_excuses_nothing(monkeypatch):
    nodes = {"A": (0, 0, 0), "G": (2, 0, 0), "H": (2, 3, 0), "B": (-2, 3, 0)}
    loads = [{"node": "A", "force": (20, 10, -15)}]
    bar = hb.Bar(nodes, ["AG", "GH", "HB"], {"B": "fixed", "A": ["z"]}, loads)
    assert "principal axes" in bar.notes[0]
    assert faults(bar, *"AGHB") == []
    misreport(monkeypatch, (0, 0, 0.001, 0, 0, 0))
    assert len(faults(bar, *"AGHB")) == 4
