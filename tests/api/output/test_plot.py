import pytest
from matplotlib.figure import Figure

from holoseries.cli.main import main


@pytest.fixture
def drawn(monkeypatch, tmp_path):
    def draw(*arguments):
        figures, save = [], Figure.savefig

        def kept(figure, *rest, **options):
            figures.append(figure)
            save(figure, *rest, **options)

        monkeypatch.setattr(Figure, "savefig", kept)
        assert main(["plot", *arguments, "-o", str(tmp_path / "p.png")]) == 0
        return figures[0]

    return draw


def labels(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


@pytest.mark.parametrize(
    ("arguments", "first"),
    [
        (["y^3 - 3*x*y + x^3"], ["real curve", "y_1", "y_2", "y_3"]),
        (["y = 1 + x*y^2", "--growth", "-n", "9"], ["terms", "formula"]),
    ],
)
def test_legends_name_every_line_and_hide_nothing(drawn, arguments, first):
    figure = drawn(*arguments)
    assert labels(figure.axes[0]) == first
    for axes in figure.axes:
        box = axes.get_legend().get_window_extent()
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)
        assert not any(box.overlaps(other.bbox) for other in figure.axes)
        assert not box.overlaps(axes.xaxis.label.get_window_extent())
        # The axes of the complex plane lie at the very back.
        assert labels(axes) == [line.get_label() for line in axes.lines if line.zorder]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["x^2 + y^2 + 1"], "no branch is real"),
        (["(x^2 - 2)^2*y^2 + 1"], "no branch is real"),
        (["x^2 + y^2"], "isolated"),
        (["(x - 5)^2 + y^2 = 1", "--radius", "1"], "at x = 5"),
        (["y^2 + x + I"], "not real"),
    ],
)
def test_an_empty_real_locus_is_explained(drawn, arguments, reason):
    (text,) = drawn(*arguments).axes[0].texts
    assert reason in text.get_text().replace("\n", " ")


def test_an_arc_without_a_real_branch_is_brought_into_view(drawn):
    axes = drawn("(x - 5)^2 + (y - 100)^2 = 1").axes[0]
    assert labels(axes) == ["real curve"] and not axes.texts
    assert axes.get_legend().get_title().get_text() == "not real: y_1, y_2"
