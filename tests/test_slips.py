import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_every_slip_can_still_be_planted():
    slips = tomllib.loads((ROOT / "benchmarks/slips.toml").read_text("utf-8")).values()
    assert not [s for s in slips if s[1] not in (ROOT / "handbook" / s[0]).read_text("utf-8")]
