from pathlib import Path

import pytest
from typer.testing import CliRunner

from handbook.cli import app

STARTER = (Path(__file__).parents[2] / "handbook/problems/starter.toml").read_text("utf-8")


@pytest.fixture
def handbook(tmp_path, monkeypatch):
    """Runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, arguments, catch_exceptions=False)


@pytest.fixture
def starter(tmp_path):
    """Writes the starter, with some texts replaced, to bar.toml."""

    def write(changes=(), encoding="utf-8"):
        text = STARTER
        for old, new in dict(changes).items():
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "bar.toml").write_bytes(text.encode(encoding))
        return tmp_path / "bar.toml"

    return write
