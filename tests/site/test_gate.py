"""Each kind of fault stops a real `mkdocs build`, in a small copy of the project.

Its one example is the sample page of the contributors' guide, which is thereby tested too.
"""

import json
import re
import shutil
from pathlib import Path

import pytest

pytestmark = pytest.mark.xdist_group("gate")

ROOT = Path(__file__).parents[2]
PAGE = "docs/examples/twisted-shaft.md"
CHAPTER = "docs/theory/rules.md"
RULES = """---
chapter: 1
---
# Rules

```python exec="on"
from handbook.sheets import Chapter

ch = Chapter("rules")
ch.equation(
    "tresca", "Tresca", "sigma_III = sigma_1 - sigma_3",
    follows_from=["sigma_III = 2 * tau_max", "tau_max = (sigma_1 - sigma_3) / 2"],
)
```
"""
CONFIG = """site_name: Small
theme: {name: material, font: false}
exclude_docs: "*.pin.json"
markdown_extensions: [pymdownx.superfences]
plugins: [markdown-exec, handbook]
"""


class Project:
    def __init__(self, folder, python):
        self.folder, self.python = folder, python

    def edit(self, path, old, new):
        text = (self.folder / path).read_text("utf-8")
        assert old in text
        (self.folder / path).write_text(text.replace(old, new, 1), "utf-8")

    def build(self):
        return self.python(self.folder, "-m", "mkdocs", "build")

    def handbook(self, *arguments):
        return self.python(self.folder, "-c", "from handbook.cli import app; app()", *arguments)

    def files(self, pattern):
        return {file: file.read_bytes() for file in self.folder.glob(pattern) if file.is_file()}

    def refusal(self):
        """What a failing build says. It must leave the site and the pins alone."""
        before = self.files("site/**/*") | self.files("docs/**/*.json")
        built = self.build()
        assert built.returncode != 0
        assert self.files("site/**/*") | self.files("docs/**/*.json") == before
        assert not list(self.folder.glob(".site-*"))
        return built.stderr


@pytest.fixture(scope="module")
def sound(tmp_path_factory, python):
    project = Project(tmp_path_factory.mktemp("sound"), python)
    guide = (ROOT / "docs/contributing/writing-an-example.md").read_text("utf-8")
    texts = {
        PAGE: re.search(r"````markdown\n(.*?)````", guide, re.S)[1],
        CHAPTER: RULES,
        "docs/index.md": "# Home\n",
        "docs/reference/citing.md": "# Citing\n",
        "docs/reference/formulas.md": "# Formulas\n\n## Checks\n",
        "mkdocs.yml": CONFIG,
    }
    for path, text in texts.items():
        (project.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (project.folder / path).write_text(text, "utf-8")
    for outcome in project.handbook("pin"), project.build():
        assert outcome.returncode == 0, outcome.stderr
    return project


@pytest.fixture
def project(sound, tmp_path, python):
    return Project(shutil.copytree(sound.folder, tmp_path / "project"), python)


FAULTS = {
    "moved": (PAGE, '"70 MPa"', '"71 MPa"', "sigma_eq moved from 140 MPa to 142 MPa"),
    "new": (PAGE, "ex.verdict", 'ex.aside("n = allowable / tau")\nex.verdict', "n is new"),
    "vanished": (PAGE, 'ex.verdict("sigma_eq <= allowable")', "", "has vanished"),
    "cross-check": (PAGE, '(stress, "tresca")', '(stress, "rankine")', "cross-check of sigma_eq"),
    "proof": (CHAPTER, "2 * tau_max", "3 * tau_max", "the proof fails"),
    "dimension": (PAGE, "2 * tau", "tau**2", "its dimension is"),
    "raises": (PAGE, "stress = hb", "1 / 0\nstress = hb", "ZeroDivisionError"),
    "never runs": (
        PAGE,
        'tion\n\n```python exec="on"',
        'tion\n\n```python exce="on"',
        "never runs",
    ),
    "bad option": (PAGE, 'exec="on"', 'exec="on" source="abov"', 'source="abov"'),
    "bad LaTeX": (PAGE, "Is that allowed?", r"Is $\sigmma$ allowed?", "bad LaTeX"),
    "broken link": (PAGE, "Is that", "[Is](../index.md#nowhere) that", "#nowhere is broken"),
    "no equation": (PAGE, 'by="tresca"', 'by="tresco"', "names no equation"),
    "typed": (PAGE, "{{ sigma_eq = }}", "140 MPa", "write {{ sigma_eq }}"),
}


@pytest.mark.parametrize(("path", "old", "new", "message"), FAULTS.values(), ids=FAULTS)
def test_a_fault_stops_the_build(project, path, old, new, message):
    project.edit(path, old, new)
    said = project.refusal()
    assert message in said
    assert Path(path).stem in said


def test_a_change_in_the_package_stops_the_build_and_the_tests(project):
    shutil.copytree(ROOT / "handbook", project.folder / "handbook")
    (project.folder / "tests/site").mkdir(parents=True)
    shutil.copy(ROOT / "tests/site/test_pages.py", project.folder / "tests/site")
    project.edit("handbook/strength/theories.py", "2 * stress.max_shear", "stress.max_shear")

    assert "140 on the page, but 70 by the second route" in project.refusal()
    tested = project.python(project.folder, "-m", "pytest", "tests")
    assert "1 failed, 2 passed" in tested.stdout
    assert project.handbook("pin").returncode == 2


def test_pinning_accepts_a_change_and_raises_the_revision(project):
    project.edit(PAGE, '"70 MPa"', '"90 MPa"')
    assert "run `handbook pin twisted-shaft`" in project.refusal()

    assert "turned from True to False" in project.handbook("pin", "twisted-shaft").stdout
    assert project.build().returncode == 0
    (entry,) = json.loads((project.folder / "site/examples.json").read_bytes())["examples"]
    assert entry["revision"] == 2
    assert entry["results"] == {"sigma_eq": {"value": 180, "unit": "MPa"}}


def test_a_removed_example_must_be_withdrawn_and_keeps_its_address(project):
    (project.folder / PAGE).unlink()
    assert "the page was removed" in project.refusal()

    project.handbook("pin", "twisted-shaft")
    assert project.build().returncode == 0
    page = (project.folder / "site/examples/twisted-shaft/index.html").read_text("utf-8")
    assert "withdrawn" in page
    assert "140 MPa" in page


def test_build_refuses_a_folder_that_holds_other_files(project):
    refused = project.handbook("build", "docs")
    assert refused.returncode == 2
    assert "holds files that a build would replace" in refused.stderr


NOTEBOOK = """# %% [markdown]
# # Sums

# %% tags=["key-results"]
print(f"total = {2 + 3} kN")
"""


def test_a_notebook_that_drifts_or_raises_stops_the_build(project):
    jupyter = (
        "{mkdocs-jupyter: {execute: true, allow_errors: false, cache: false, include: ['*.py']}}"
    )
    project.edit("mkdocs.yml", "handbook]", f"{jupyter}, handbook]")
    (project.folder / "docs/notebooks").mkdir()
    (project.folder / "docs/notebooks/sums.py").write_text(NOTEBOOK)
    assert project.handbook("pin", "sums").returncode == 0

    project.edit("docs/notebooks/sums.py", "2 + 3", "2 * 3")
    assert "total moved from 5 kN to 6 kN" in project.refusal()
    project.edit("docs/notebooks/sums.py", "2 * 3", "2 / 0")
    assert "ZeroDivisionError" in project.refusal()
