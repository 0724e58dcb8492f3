"""Each kind of fault stops a real `mkdocs build`, in a small copy of the project.

Its one example is the sample page of the contributors' guide, which is thereby tested too.
"""

import gc
import json
import re
import shutil
from contextlib import chdir
from pathlib import Path

import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort
from typer.testing import CliRunner

from handbook.cli import app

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
plugins: [handbook]
"""


class Project:
    def __init__(self, folder):
        self.folder = folder

    def edit(self, path, old, new):
        text = (self.folder / path).read_text("utf-8")
        assert old in text
        (self.folder / path).write_text(text.replace(old, new, 1), "utf-8")

    def build(self, command="build"):
        """What `mkdocs build` does, in this process, which has its libraries loaded already."""
        config, threshold = load_config(str(self.folder / "mkdocs.yml")), gc.get_threshold()
        config.plugins.on_startup(command=command, dirty=False)
        try:
            build(config)
        finally:
            config.plugins.on_shutdown()
            gc.set_threshold(*threshold)

    def handbook(self, *arguments):
        with chdir(self.folder):
            return CliRunner().invoke(app, arguments, catch_exceptions=False)

    def page(self, address):
        return (self.folder / "site" / address / "index.html").read_text("utf-8")

    def files(self, pattern):
        return {file: file.read_bytes() for file in self.folder.glob(pattern) if file.is_file()}

    def refusal(self):
        """What a failing build says. It must leave the site and the pins alone."""
        before = self.files("site/**/*") | self.files("docs/**/*.json")
        with pytest.raises(Abort) as aborted:
            self.build()
        assert self.files("site/**/*") | self.files("docs/**/*.json") == before
        assert not list(self.folder.glob("**/.site-*"))
        return str(aborted.value.__context__)


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("sound"))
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
    assert project.handbook("pin").exit_code == 0
    project.build()
    return project


@pytest.fixture
def project(sound, tmp_path):
    return Project(shutil.copytree(sound.folder, tmp_path / "project"))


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


def test_a_change_in_the_package_stops_the_build_and_the_tests(project, python):
    shutil.copytree(ROOT / "handbook", project.folder / "handbook")
    (project.folder / "tests/gate").mkdir(parents=True)
    for file in "tests/conftest.py", "tests/gate/test_book.py":
        shutil.copy(ROOT / file, project.folder / file)
    project.edit("handbook/strength/theories.py", "2 * stress.max_shear", "stress.max_shear")

    def run(*arguments):
        return python(project.folder, *arguments, PYTHONPATH="")

    built = run("-m", "mkdocs", "build")
    assert built.returncode != 0
    assert "140 on the page, but 70 by the second route" in built.stderr
    assert "1 failed, 1 passed" in run("-m", "pytest", "tests", "-k", "shaft or rules").stdout
    assert run("-c", "from handbook.cli import app; app()", "pin").returncode == 2


def test_pinning_accepts_a_change_and_the_cited_revision_stays(project):
    project.edit(PAGE, '"70 MPa"', '"90 MPa"')
    assert "run `handbook pin twisted-shaft`" in project.refusal()

    pinned = project.handbook("pin", "twisted-shaft", "--reason", "A <b>wrong</b> *given*.")
    assert "turned from True to False" in pinned.stdout
    project.build()
    (entry,) = json.loads((project.folder / "site/examples.json").read_bytes())["examples"]
    assert entry["revision"] == 2
    assert entry["results"] == {"sigma_eq": {"value": 180, "unit": "MPa"}}
    old, new = (project.page(revision["url"]) for revision in entry["revisions"])
    for words in "Superseded", "A &lt;b&gt;wrong&lt;/b&gt; *given*.", "<td>140\xa0MPa", ">holds<":
        assert words in old
    assert "Superseded" not in new
    assert "<td>180\xa0MPa" in new
    assert "twisted-shaft/r2/}" in project.page("examples/twisted-shaft")


def test_a_released_pin_with_a_past_keeps_an_address_for_each_revision(project):
    file = project.folder / PAGE.replace(".md", ".pin.json")
    stored = json.loads(file.read_bytes())
    del stored["shown"], stored["title"]
    file.write_text(json.dumps(stored | {"revision": 2}))
    project.build()
    assert "were not kept" in project.page("examples/twisted-shaft/r1")
    assert "140\xa0MPa" in project.page("examples/twisted-shaft/r2")


def test_an_unchecked_step_builds_but_is_marked_and_costs_the_badge(project):
    assert "Recomputed and cross-checked" in project.page("examples/twisted-shaft")
    project.edit(PAGE, "ex.verdict", 'ex.step("margin = allowable - tau", "MPa")\nex.verdict')
    assert "no second route reaches margin" in project.handbook("pin").stdout
    project.build()
    page = project.page("examples/twisted-shaft")
    assert "No second route checks this step" in page
    assert "Recomputed and cross-checked" not in page


def test_a_removed_example_must_be_withdrawn_and_keeps_its_address(project):
    (project.folder / PAGE).unlink()
    assert "the page was removed" in project.refusal()

    project.handbook("pin", "twisted-shaft")
    project.build()
    for address in "examples/twisted-shaft", "examples/twisted-shaft/r1":
        assert "withdrawn" in project.page(address)
        assert "140\xa0MPa" in project.page(address)


def test_a_server_that_starts_again_keeps_the_api_reference_until_its_page_changes(project):
    (project.folder / "tiny.py").write_text('def twist():\n    """As first written."""\n')
    (project.folder / "docs/api.md").write_text("# Names\n\n## Twist\n\n::: tiny.twist\n")
    project.edit("mkdocs.yml", "[handbook]", "[mkdocstrings, handbook]")
    project.build("serve")
    first = project.files("site/api/*") | project.files("site/assets/_mkdocstrings.css")
    assert [bool(text) for text in first.values()] == [True, True]

    project.edit("tiny.py", "first", "later")  # no part of the package, so no part of the key
    project.build("serve")
    assert {file: file.read_bytes() for file in first} == first
    project.edit("docs/api.md", "Names", "Functions")
    project.build("serve")
    assert "As later written" in project.page("api")


def test_build_refuses_a_folder_that_holds_other_files(project):
    refused = project.handbook("build", "docs")
    assert refused.exit_code == 2
    assert "holds files that a build would replace" in refused.stderr


NOTEBOOK = """# %% [markdown]
# # Sums

# %% tags=["key-results"]
print(f"total = {2 + 3} kN")
"""


def test_a_notebook_that_drifts_or_raises_stops_the_build(project):
    (project.folder / "docs/notebooks").mkdir()
    (project.folder / "docs/notebooks/sums.py").write_text(NOTEBOOK)
    assert project.handbook("pin", "sums").exit_code == 0

    project.edit("docs/notebooks/sums.py", "2 + 3", "2 * 3")
    assert "total moved from 5 kN to 6 kN" in project.refusal()
    project.edit("docs/notebooks/sums.py", "2 * 3", "2 / 0")
    assert "ZeroDivisionError" in project.refusal()
