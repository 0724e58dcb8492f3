"""The cranked bars of the design assignment. Each takes any values of the same few data."""

from typing import NamedTuple


class Scheme(NamedTuple):
    """A bar that is clamped at its last node.

    In `segments`, "AB +X a" leads from A to B along +X by the length a. In `loads`, "A -Z F" is a
    force, "B +X M" a couple, "BC -Z q" a uniform load, and "BC -Z q0" one that falls to zero.
    """

    number: int
    kind: str
    segments: str
    loads: str


_BY_KIND = {
    "planar": [
        ("AB +X a, BC +Y b, CD +X c", "A -Z F, BC +X q, C +Y M"),
        ("AB +Y a, BC +X b, CD -Y c", "A +X F, AB -Z q, C +X M"),
        ("AB -X a, BC +Y b, CD +X c", "A +Z F, CD -Z q, B +Z M"),
        ("AB +Y a, BC -X b, CD +Y c", "B +X F, BC -Z q0, A +Y M"),
        ("AB +X a, BC +X b, CD +Y c", "B +Y F, AB -Z q, C -Y M"),
        ("AB +X a, BC +Y b, CD +X c, DE +Y a", "A +Y F, CD -Z q, B -X M"),
        ("AB -Y a, BC +X b, CD +Y c, DE +X b", "A -Z F, BC +Y q0, D +Y M"),
    ],
    "branched": [
        ("AC +X a, BC -X b, CD +Y c", "A -Z F, BC +Y q, C +X M"),
        ("AC +X a, BC +Y b, CD +X c", "B -Z F, CD -Z q, A +Z M"),
        ("AB +Y a, BD +X b, CD -X c, DE +Y a", "A +Z F, CD -Z q, B +Z M"),
        ("AB +X a, BD +Y b, CD -Y c, DE +X a", "C +X F, AB -Z q0, D +Y M"),
        ("AC +Y a, BC -Y b, CD +X c, DE +Y a", "A -X F, BC -Z q, D +X M"),
        ("AB +X a, BD +Y b, CD -Z c, DE +Y a", "C +X F, AB -Z q, B -X M"),
        ("AC +X a, BC -X b, CD -Z c", "A +Y F, BC -Z q0, C +X M"),
    ],
    "spatial": [
        ("AB -Z a, BC +X b, CD +Y c", "A +Y F, BC -Z q, C +Z M"),
        ("AB +X a, BC +Y b, CD -Z c", "A +Y F, AB -Z q, B +Y M"),
        ("AB +Y a, BC -Z b, CD +X c", "A +X F, CD +Y q, B -X M"),
        ("AB +Z a, BC +Y b, CD +X c", "A -X F, BC -Z q0, C +Y M"),
        ("AB +X a, BC +Z b, CD +Y c", "A -Y F, BC +X q, C -X M"),
        ("AB +X a, BC -Z b, CD +Y c, DE +X a", "A +Y F, CD -Z q, B +Y M"),
        ("AB -Z a, BC +Y b, CD +X c, DE -Z a", "A +X F, BC -Z q0, D -Y M"),
    ],
}
_ALL = [(kind, *shape) for kind, shapes in _BY_KIND.items() for shape in shapes]
SCHEMES = tuple(Scheme(number, *scheme) for number, scheme in enumerate(_ALL, 1))
