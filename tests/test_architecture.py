import ast
import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import handbook as hb

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs/contributing/architecture.md").read_text("utf-8")
# The page's own table is the rule, so that the two cannot part.
LAYERS = [
    name for row in re.findall(r"^\| (`.*?) \|", PAGE, re.M) for name in re.findall(r"`(\w+)", row)
]
MODULES = [file for file in ROOT.glob("handbook/**/*.py") if file != ROOT / "handbook/__init__.py"]


def imported(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)


def test_imports_point_up_the_table_only():
    faults = []
    for file in MODULES:
        layer = Path(file.relative_to(ROOT).parts[1]).stem
        allowed = LAYERS[: LAYERS.index(layer) + 1]
        for top, *rest in imported(file):
            downward = top == "handbook" and rest and rest[0] not in allowed
            if downward or (top == "mkdocs" and layer != "publish"):
                faults.append(f"{file.relative_to(ROOT)} imports {'.'.join([top, *rest])}")
    assert not faults


def test_importing_the_package_loads_nothing_heavy():
    heavy = "matplotlib", "sympy", "pint", "mkdocs", "scipy", "pydantic"
    code = f"import sys, handbook; print([name for name in {heavy} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize("name", hb.__all__)
def test_a_public_name_is_in_the_reference_with_an_example(name):
    assert f"::: handbook.{name}\n" in (ROOT / "docs/reference/api.md").read_text("utf-8")
    if callable(value := getattr(hb, name)):
        assert doctest.DocTestParser().get_examples(value.__doc__)
