"""Which route a tensor takes. The values are compared with LAPACK's in tests/peers."""

import numpy as np
import pytest

from handbook.strength import eigenvalues as module

COUNT = 300
GENERAL = np.random.default_rng(0).normal(0, 1e8, (6, COUNT))


@pytest.mark.parametrize(
    ("tensors", "least", "most"),
    [
        (GENERAL, 0, 0.15),
        (GENERAL * np.array([[1, 1, 1, 0, 1, 0]]).T, 0, 0),
        (np.ones((6, COUNT)), 1, 1),
    ],
    ids=["general", "plane", "repeated roots"],
)
def test_the_slow_route_is_taken_once_and_only_where_roots_are_close(
    monkeypatch, tensors, least, most
):
    counts, with_care = [], module._with_care

    def counted(some):
        counts.append(some.shape[1])
        return with_care(some)

    monkeypatch.setattr(module, "_with_care", counted)
    module.eigenvalues(tensors)
    assert least <= sum(counts) / COUNT <= most
