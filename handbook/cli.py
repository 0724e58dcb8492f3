"""The `handbook` command. Heavy modules load inside the commands, so that --help is quick."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from io import TextIOWrapper
from pathlib import Path
from typing import Annotated, NoReturn

import typer

import handbook
from handbook.errors import InputError, naming, printable
from handbook.files import write_whole
from handbook.problems.summary import summary

_PACKAGE = Path(handbook.__file__).parent
_BUNDLED = _PACKAGE / "_project"  # a wheel's copy of the pages

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"handbook {handbook.__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """The Combined Loading Handbook."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, TextIOWrapper):  # an old console may lack a name's letters
            stream.reconfigure(errors="backslashreplace")


@app.command()
def solve(
    file: Annotated[Path, typer.Argument(help="A problem file; `handbook new` writes one.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in SI units.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="OUT.html", help="Also write the whole calculation.")
    ] = None,
) -> None:
    """Solve a cranked bar. Exits with 0 if it passes, 1 if overstressed, 2 on bad input."""
    with _refusing():
        problem = handbook.read_problem(file)
        with naming(str(file)):
            solution = handbook.solve(problem)
            if report is not None:
                from handbook.sheets.report import report as report_html

                if report.exists() and report.samefile(file):
                    raise InputError("the report would replace the problem file; name another")
                write_whole(report, report_html(solution))
    for note in problem.notes:
        typer.echo(printable(f"{file}: {note}"), err=True)
    typer.echo(json.dumps(solution.as_dict(), indent=1) if as_json else summary(solution))
    raise typer.Exit(0 if solution.passes else 1)


@app.command()
def new(file: Annotated[Path, typer.Argument(help="A file that does not exist yet.")]) -> None:
    """Write a commented problem file to start from."""
    with _refusing():
        _require_new(file)
        write_whole(file, (_PACKAGE / "problems/starter.toml").read_text("utf-8"))
    typer.echo(printable(f"Wrote {file}. Edit it, and give it to `handbook solve`."))


@app.command()
def exercise(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write them.")],
    seed: Annotated[int, typer.Option(help="The same seed gives the same problems.")] = 1,
    count: Annotated[int, typer.Option(min=1, max=10_000, help="How many problems.")] = 1,
) -> None:
    """Write different design problems, each with its problem file, task sheet and solution."""
    from handbook.problems.exercises import exercises
    from handbook.problems.problem import parse_problem
    from handbook.sheets.report import answer_key, report, task_sheet

    endings = ".toml", "-task.html", "-solution.html"
    files = [[folder / f"exercise-{seed}-{n + 1:03}{e}" for e in endings] for n in range(count)]
    with _refusing():
        _require_new(*(file for three in files for file in three))
        folder.mkdir(parents=True, exist_ok=True)
        for number, (three, made) in enumerate(zip(files, exercises(seed), strict=False), 1):
            title = f"Exercise {number} of set {seed}"
            text = made.problem_file(title)
            solved = report(handbook.solve(parse_problem(text)), answer_key(made))
            for file, content in zip(three, (text, task_sheet(made, title), solved), strict=True):
                write_whole(file, content)
            typer.echo(printable(f"{number}/{count} {three[0]}"))


@app.command()
def build(out: Annotated[Path, typer.Argument(help="A new folder, or an earlier site.")]) -> None:
    """Recompute the whole handbook and write it to OUT as a static site."""
    if out.is_file():
        _refuse(f"{out} is a file; name a folder")
    is_site = (out / "examples.json").is_file() and (out / "404.html").is_file()
    if not is_site and any(out.glob("[!.]*")):
        _refuse(f"{out} holds files that a build would replace; name a new or empty folder")
    config = _project() / "mkdocs.yml"
    command = [sys.executable, "-m", "mkdocs", "build", "-f", str(config), "-d", str(out.resolve())]
    environment = os.environ | {"NO_MKDOCS_2_WARNING": "1"}
    if status := subprocess.run(command, env=environment, check=False).returncode:
        raise typer.Exit(status)
    typer.echo(f"The handbook is in {out}")


@app.command()
def pin(
    ids: Annotated[
        list[str] | None, typer.Argument(help="Examples or chapters; all of them if left out.")
    ] = None,
) -> None:
    """Accept changed values: show them, store them, and raise each page's revision."""
    from handbook.sheets.accepting import accept
    from handbook.sheets.book import Book

    if (project := _project()) == _BUNDLED:
        _refuse("pins belong to a checkout of the handbook; run this inside one")
    try:
        for report in accept(Book(project / "docs"), ids or []):
            typer.echo(report)
    except (InputError, OSError) as error:
        _refuse(str(error))


def _project() -> Path:
    """The checkout around the working folder, or else the pages that came with the package."""
    for folder in Path.cwd(), *Path.cwd().parents:
        if (folder / "mkdocs.yml").is_file() and (folder / "docs/theory").is_dir():
            return folder
    return _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent


def _require_new(*files: Path) -> None:
    for file in files:
        if file.exists() or file.is_symlink():
            raise InputError(f"{file} exists already, and was left as it is; name another")


@contextmanager
def _refusing() -> Iterator[None]:
    """Turn bad input, and a file that cannot be written, into one line and the status 2."""
    try:
        yield
    except InputError as error:
        _refuse(printable(str(error)))
    except OSError as error:
        _refuse(printable(f"{error.filename}: {error.strerror}"))


def _refuse(message: str) -> NoReturn:
    typer.echo(message, err=True)
    raise typer.Exit(2)
