"""Random cranked bars against PyNite, which solves them by the stiffness method."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import handbook as hb

# Of the largest force or moment. Both methods are exact for these loads, but the stiffness
# matrix of a chain loses digits to rounding.
ROUNDING = 1e-8
LOAD = 1e3
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
SUPPORTS = {
    "fixed": ["fixed"],
    "three bearings": ["pinned", ["y", "z"], ["z"]],
    "two bearings and a key": [["x", "y", "z", "rx"], ["y", "z"]],
    "six rods": [["x"], ["y"], ["z"], ["x"], ["y"], ["z"]],
}


def random_bar(seed, kinds):
    """A branched tree. Some segments lie along an axis, run backward, or have their own z."""
    random = np.random.default_rng(seed)
    nodes, segments, loads = {"A": random.normal(size=3)}, [], []
    for i, name in enumerate("BCDEFGHI"):
        parent = str(random.choice(list(nodes)[-3:]))
        is_skew = kinds != ["fixed"] or i % 2  # bearings in one line or plane would not hold
        way = random.normal(size=3) if is_skew else np.eye(3)[i // 2 % 3] * random.choice([-1, 1])
        nodes[name] = nodes[parent] + way / np.linalg.norm(way) * random.uniform(1, 3)
        ends = (parent, name)[:: random.choice([-1, 1])]
        segments.append({"nodes": ends, "z_axis": random.normal(size=3) if i % 3 == 1 else None})
        force, moment, first, last = random.normal(0, LOAD, (4, 3))
        loads.append({"node": name, "force": force, "moment": moment})
        if i % 4:
            last = first if i % 4 == 1 else last
            loads.append({"segment": ends, "intensity": first, "intensity_end": last})
    held = random.choice(list(nodes), len(kinds), replace=False).tolist()
    return nodes, segments, dict(zip(held, kinds, strict=True)), loads


def solved_by_pynite(module, nodes, segments, supports, loads):
    model = module.FEModel3D()
    model.add_material("steel", 200e9, 80e9, 0.25, 0)
    model.add_section("stout", 1, 1, 1, 1)  # statics decides, so any will do that keeps the digits
    for name, position in nodes.items():
        model.add_node(name, *position)
    for segment in segments:
        model.add_member("".join(segment["nodes"]), *segment["nodes"], "steel", "stout")
    for name, kind in supports.items():
        held = FREEDOMS if kind == "fixed" else FREEDOMS[:3] if kind == "pinned" else kind
        model.def_support(name, *(freedom in held for freedom in FREEDOMS))
    for load in loads:
        for i, axis in enumerate("XYZ"):
            if "node" in load:
                model.add_node_load(load["node"], "F" + axis, load["force"][i])
                model.add_node_load(load["node"], "M" + axis, load["moment"][i])
            else:
                ends = load["intensity"][i], load["intensity_end"][i]
                model.add_member_dist_load("".join(load["segment"]), "F" + axis, *ends)
    model.analyze_linear()
    return model


def global_resultants(member, x):
    """Force and moment on the +x face. PyNite gives those on the other face, in its own axes.

    Its My alone is not a right-handed component: it is signed as its Mz is, by the stretched side.
    """
    force = member.axial(x), member.shear("Fy", x), member.shear("Fz", x)
    moment = member.torque(x), -member.moment("My", x), member.moment("Mz", x)
    return -np.array([force, moment]) @ member.T()[:3, :3]


def assert_close(ours, theirs):
    assert_allclose(ours, theirs, 0, ROUNDING * max(np.abs(theirs).max(), LOAD))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("scheme", SUPPORTS)
def test_reactions_and_six_resultants(peer, scheme, seed):
    given = random_bar(seed, SUPPORTS[scheme])
    bar, model = hb.Bar(*given), solved_by_pynite(peer("Pynite"), *given)
    for name, reaction in bar.reactions.items():
        node = model.nodes[name]
        theirs = [[getattr(node, f"Rxn{k}{axis}")["Combo 1"] for axis in "XYZ"] for k in "FM"]
        assert_close(reaction, theirs)
    for segment in bar.segments:
        xs = segment.length * np.array([0, 0.3, 0.7, 1 - 1e-12])  # its length may round shorter
        ours = [np.reshape(segment.at(x).components, (2, 3)) @ segment.axes for x in xs]
        assert_close(ours, [global_resultants(model.members[segment.name], x) for x in xs])


@pytest.mark.parametrize("seed", range(6))
def test_extremes_of_a_shaft_that_is_free_to_spin(peer, seed):
    """Along X the two programs have the same axes. PyNite must be told to hold the spin."""
    first, last, force = np.random.default_rng(seed).normal(0, LOAD, (3, 3))
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (5, 0, 0)}
    segments = [{"nodes": "AB"}, {"nodes": "BC"}]
    loads = [
        {"segment": "AB", "intensity": first, "intensity_end": last},
        {"node": "B", "force": (0, 0, 0), "moment": (-300, 0, 0)},
        {"node": "C", "force": force, "moment": (300, 0, 0)},
    ]
    bar = hb.Bar(nodes, segments, {"A": "pinned", "B": ["y", "z"]}, loads)
    keyed = {"A": FREEDOMS[:4], "B": ["y", "z"]}
    member = solved_by_pynite(peer("Pynite"), nodes, segments, keyed, loads).members["AB"]
    theirs = {
        "Vy": (member.max_shear("Fy"), member.min_shear("Fy")),
        "Vz": (member.max_shear("Fz"), member.min_shear("Fz")),
        "My": (-member.min_moment("My"), -member.max_moment("My")),
        "Mz": (member.max_moment("Mz"), member.min_moment("Mz")),
    }
    for name, extremes in theirs.items():
        diagram = bar.segment("A", "B").diagrams[name]
        assert_close([-diagram.minimum.value, -diagram.maximum.value], extremes)
