import pytest
from pytest import approx

import handbook as hb
from handbook.problems.typed import to_si

LBF, INCH = 4.4482216152605, 0.0254


def outcome(path):
    solution = hb.solve(hb.read_problem(path))
    return [solution.utilisation, *solution.critical.loads.components]


@pytest.mark.parametrize(
    ("kind", "si", "texts"),
    [
        ("length", 1.5, ["1,5 m", "1.5m", "1500mm", " 1 500 MM ", "150 cm", "1.5 meters", "1,50"]),
        ("length", 2 * INCH, ["2 in", '2"', "2 inches"]),
        ("force", -3e3, ["−3 kN", "–3KN", "-3e3 N", "- 3 kn", "-3,000.0 N", "-3.000,0 N"]),
        ("force", 500, ["0,500 kN", ".5 kN"]),
        ("force", 2000 * LBF, ["2000 lb", "2 kip", "2 kips", "2000 lbf"]),
        ("moment", 2e3, ["2 kN·m", "2 kNm", "2 kN-m", "2 kN m", "2 kN.m", "2e6 N*mm", "2000Nm"]),
        ("moment", 12 * LBF * INCH, ["1 lb-ft", "12 in-lb", "1 ft·lbf"]),
        ("intensity", 5e3, ["5 kN/m", "5 N / mm"]),
        (
            "stress",
            160e6,
            ["160 N/mm²", "160 N/mm2", "160 N/mm^2", "160 Mpa", "16 kN/cm**2", "160 МПа"],
        ),
    ],
)
def test_values_as_people_type_them(kind, si, texts):
    assert [to_si(text, kind, "m") for text in texts] == approx([si] * len(texts))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_as_people_save_them(starter, encoding):
    clean = outcome(starter())
    changes = {"My cranked bar": "Träger Nº 1", "= 160": '= "160 N/mm²"', "\n": "\r\n"}
    assert outcome(path := starter(changes, encoding)) == clean
    assert hb.read_problem(path).title == "Träger Nº 1"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Опора", "cp1251"), ("支座", "utf-8"), ("支点", "cp932"), ("é", "utf-8")],
)
def test_names_in_any_script_need_no_quotes(starter, name, encoding):
    problem = hb.read_problem(starter({'"C"': f'"{name}"', "\nC =": f"\n{name} ="}, encoding))
    assert list(problem.bar.reactions) == [name]
    assert bool(problem.notes) == (encoding != "utf-8")


@pytest.mark.parametrize(
    "changes",
    [
        {
            '"von-mises" #': '" Von  Mises" #',
            '= "rectangle"': '= "RECTANGLE "',
            '= "fixed"': '= " Fixed"',
        },
        {'"von-mises" #': '"IV" #'},
        {'theory = "von-mises"': ""},
        {'"50 mm"': "“50 mm”", "[1, 0, -2]": "[1,\N{NO-BREAK SPACE}0, −2]"},
        {'{ nodes = ["A", "B"] }': '["A ", "B"]'},
    ],
)
def test_spellings_change_nothing(starter, changes):
    assert outcome(starter(changes)) == outcome(starter())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "[1, 0, -2]",
            '["1,500 N", 0, 0]',
            "loads[0].force[0] = '1,500 N': 1,500 is ambiguous: write 1500 or 1.5",
        ),
        ("force = [1", "forse = [1", "loads[0].forse is an unknown key. Did you mean 'force'?"),
        (
            '"50 mm"',
            '"50 kN"',
            "section.b = '50 kN': 'kN' is a unit of force; write a unit of length",
        ),
        ('"50 mm"', '"9**9**9 m"', "no arithmetic"),
        ('"50 mm"', '"10³ mm"', "no arithmetic"),
        ('"50 mm"', '"5 m**9**9**9"', "no known unit"),
        ('"50 mm"', "50 mm", "Put quotes round"),
        ("= 160", '= "160 mPa"', "'mPa' is ambiguous"),
        ("= 160", "= nan", "material.allowable = nan: it must be a finite number"),
        ("= 160", "= 1" + "0" * 400, "it must be a finite number"),
        ("= 160", "= true", "it must be a number"),
        ("= 160", "= -160", "material: allowable"),
        ("allowable = 160", "", "material.allowable is missing"),
        ('h = "80 mm"', "", "section: h is missing: a rectangle takes b and h, or ratio alone"),
        ("format = 1", "format = 2\nnew = 1", "format = 2 is newer than 1"),
        ("[0.8, 0, 0]", "[0,8, 0, 0]", "nodes.B = [0, 8, 0, 0] must have 3 items. A decimal comma"),
        ('"von-mises" #', '"von misses" #', "Did you mean 'von-mises'?"),
        ('"von-mises" #', '"II" #', "material.poisson is missing"),
        ('node = "A"', 'node = "a"', "loads[0] names the unknown node 'a'"),
        ('force = "kN"', 'force = "mm"', "units.force = 'mm'"),
        ("segments = [", "[extra]\nsegments = [", "segments stands inside [extra]; move it above"),
        ('"My cranked bar"', "[" * 5000, "nested too deeply"),
        ('"My cranked bar"', '"C:\\users"', "single quotes"),
        ('{ nodes = ["A", "B"] },', '["A", "B"],' * 10_001, "more than the limit of 10000"),
        ("# A problem", "#" * 4_000_000, "larger than the limit of 4 MB"),
        ('shape = "rectangle"', 'shape = "profile"', "b does not belong: a profile takes name"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_gets_one_line_with_the_file_and_the_key(handbook, starter, old, new, message):
    starter({old: new})
    result = handbook("solve", "bar.toml")
    assert (result.exit_code, result.stdout) == (2, "")
    (line,) = result.stderr.splitlines()
    assert line.startswith("bar.toml: ")
    assert message in line
