"""The largest equivalent stress in a rectangle under N, T, My and Mz, against finite elements."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from sectionproperties.analysis import Section
from sectionproperties.pre.library import rectangular_section

import handbook as hb
from benchmarks.measure import Row, race

B, H = 0.197, 0.0985
N, T, MY, MZ = 20e3, 45e3, 30e3, -80e3
MESHES = [round(20 * 1.2**n) for n in range(25)]  # the area over that of the largest element


def ours(theory: str) -> float:
    loads = hb.Resultants(N=N, T=T, My=MY, Mz=MZ)
    return hb.critical_point(hb.Rectangle(B, H), loads, theory).equivalent


def theirs(theory: str, mesh: int) -> float:
    section = Section(rectangular_section(d=H, b=B).create_mesh(B * H / mesh))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    field = section.calculate_stress(n=N, mzz=T, mxx=MY, myy=MZ).get_stress()[0]
    tresca = field["sig_11"] - field["sig_33"]
    return float(np.max(tresca if theory == "tresca" else field["sig_vm"]))


def compare(task: str, theory: str) -> Row:
    # The peer gets the coarsest mesh that agrees, if the next does too: one alone may be luck.
    agreeing = ((mesh, abs(theirs(theory, mesh) / ours(theory) - 1) < 1e-3) for mesh in MESHES)
    mesh = next(mesh for (mesh, this), (_, finer) in pairwise(agreeing) if this and finer)
    mine, peer = race(lambda: ours(theory), lambda: theirs(theory, mesh))
    return Row(task, mine, "sectionproperties, to 0.1 %", peer, 100)


def rows() -> Iterator[Row]:
    yield compare("Critical point of a rectangle, von Mises: in a corner", "von-mises")
    yield compare("The same, Tresca: on a side", "tresca")
