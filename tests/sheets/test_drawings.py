import pytest

from handbook.sheets.items import Drawing, Given

GIVEN = 's.given("tau_xy", "37 MPa", "stress")'
BLOCK = """```python exec="on" session="demo"
from handbook import figures
canvas = figures.Canvas.flat(1)
figures.point(canvas, (0, 0), s.label("tau_xy"))
s.figure(canvas.finish("A point."), "The point.")
```"""


@pytest.mark.parametrize(
    ("prose", "order"), [("", [Drawing, Given]), ("So.\n\n", [Given, Drawing])]
)
def test_a_figure_in_its_own_block_goes_above_givens_but_not_above_prose(run_page, prose, order):
    record = run_page(GIVEN, prose + BLOCK).record
    assert [type(item) for block in record.blocks for item in block.items] == order
    (drawing,) = record.shown(Drawing)
    assert drawing.panels[0].labels == ("$\\tau_{xy}$ = 37\N{NO-BREAK SPACE}MPa",)
    assert len(drawing.sketch) == 1
    assert not record.blocks[-1].printed_labels
