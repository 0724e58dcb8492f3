"""Frames that cannot be solved as they are described."""

import pytest

import handbook as hb

ROD = hb.Circle(0.04)
BALL = {"release_start": ["rx", "ry", "rz"], "release_end": ["rx", "ry", "rz"]}
WALLS = {"A": "fixed", "B": "fixed"}
PUSH = [{"node": "B", "force": (0, 0, -1)}]


def line(**places):
    return {name: (x, 0, 0) for name, x in places.items()}


def down(q, segment="AB", **more):
    return {"segment": segment, "intensity": (0, 0, -q), **more}


BEAM = {"nodes": line(A=0, B=2, C=4), "segments": ["AB", "BC"], "supports": {"A": "fixed"}}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supports": {"A": "fixed", "B": "hinge"}}, "no support: give one of them release_end"),
        ({"supports": {"A": {"held": "fixed", "springs": {"z": 1}}}}, "holds z rigidly"),
        ({"supports": {"A": {"held": ["x"], "moved": {"z": 1}}}}, "add it to `held`"),
        ({"supports": {"A": {"springs": {"z": -1}}}}, "greater than zero"),
        ({"supports": {"A": {}}}, "holds nothing"),
        ({"segments": [{"nodes": "AB", "release_end": ["z"]}, "BC"]}, "a hinge is"),
        ({"segments": ["AC", "AB"], "supports": WALLS}, "AC and AB both run between A and B"),
        (
            {"segments": ["AC"], "nodes": line(A=0, C=4) | {"B": (2, 0, 0.01)}},
            r"B is 10 mm from segment AC.*\[2, 0, 0\]",
        ),
        ({"segments": ["AB", "DC"], "nodes": line(A=0, B=2, D=2, C=4)}, "D and B are at one place"),
        ({"loads": [{"segment": "AB", "force": (0, 0, 1)}]}, "needs `at`"),
        ({"loads": [{"segment": "AB", "at": 3, "force": (0, 0, 1)}]}, "from 0 to 2 m"),
        ({"loads": [down(1, between=[1.5, 1])]}, "smaller distance first"),
        ({"loads": [down(1, at=1)]}, "not `at` one"),
        ({"loads": [{"segment": "AB", "between": [0, 1], "temperature": 1}]}, "whole segment"),
        ({"loads": [{"segment": "AB", "pressure": 1}], "section": ROD}, "needs a round tube"),
        ({"material": "steel"}, "must be a material"),
        (
            {
                "segments": [{"nodes": "AB", "release_end": ["ry"]}, "BC"],
                "supports": {"A": "pinned", "C": "roller"},
                "loads": PUSH,
            },
            "mechanism: the loads move node B in z.* by 1 N\\..*hold z at B",
        ),
        (
            {
                "segments": ["AB", {"nodes": "BC", **BALL}],
                "supports": {"A": "fixed", "C": "pinned"},
                "loads": [{"node": "C", "moment": (0, 1, 0)}],
            },
            "turn node C in ry",
        ),
        (
            {
                "segments": ["AB", {"nodes": "BC", **BALL}],
                "supports": {"A": "fixed", "C": "fixed"},
                "loads": [{"segment": "BC", "at": 1, "moment": (1, 0, 0)}],
            },
            "spin segment BC",
        ),
    ],
)
def test_a_refusal_says_what_to_do(change, message):
    with pytest.raises(hb.InputError, match=message):
        hb.Bar(**BEAM | change)
