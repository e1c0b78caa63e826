import base64
import io

import matplotlib
import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from nbclient import NotebookClient
from PIL import Image

import hodgetutor as ht

K = ht.gallery.simplex(2)


def test_a_figure_shows_once_with_its_alt_text_even_beside_pyplot():
    cells = [
        "import hodgetutor as ht\nK = ht.gallery.simplex(2)\nht.plot.complex(K, alt='One.')",
        "import matplotlib.pyplot as plt\n_, ax = plt.subplots()\nht.plot.complex(K, ax=ax)",
        "_, (a, b) = ht.plot.panels(2, alt='Two.')\nht.plot.complex(K, ax=a)\nht.plot.complex(K, ax=b)",
        "for k in range(2):\n    ht.plot.complex(K, alt=f'Number {k}.').show()",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    NotebookClient(notebook, kernel_name="python3").execute()
    shown = [[o for o in cell.outputs if o.output_type != "stream"] for cell in notebook.cells]
    assert [len(outputs) for outputs in shown] == [1, 1, 1, 2]
    for output, alt in zip(
        [*shown[0], *shown[2], *shown[3]], ["One.", "Two.", "Number 0.", "Number 1."], strict=True
    ):
        assert output.data["text/plain"] == f"<Figure: {alt}>"
        assert output.metadata["image/png"]["alt"] == alt
        assert Image.open(io.BytesIO(base64.b64decode(output.data["image/png"]))).mode == "P"


def test_the_png_is_small_opaque_and_true_to_the_palette():
    figure = ht.plot.complex(K, highlight=[(0, 1)])
    data = figure.png()
    image = Image.open(io.BytesIO(data)).convert("RGBA")
    colours = {"#{:02x}{:02x}{:02x}".format(*colour[:3]) for _, colour in image.getcolors()}
    assert len(data) < 30_000 and data == figure.png()
    assert image.getpixel((0, 0)) == (255, 255, 255, 255) and image.getextrema()[3] == (255, 255)
    assert {ht.plot.COLOURS[role] for role in ("ink", "fill", "accent")} <= colours


def test_global_settings_are_neither_changed_nor_obeyed():
    with matplotlib.rc_context({"figure.facecolor": "black", "text.color": "white"}):
        before = dict(matplotlib.rcParams.copy().items())
        figure = ht.plot.lines([0, 1], {"a": [0, 1]}, title="Title")
        figure.png()
        assert dict(matplotlib.rcParams.copy().items()) == before
    assert figure.get_facecolor() == (1, 1, 1, 1)
    assert figure.axes[0].title.get_color() == ht.plot.COLOURS["ink"]


@pytest.mark.parametrize("suffix", ["png", "svg", "pdf"])
def test_a_script_can_save(tmp_path, suffix):
    ht.plot.complex(K, arrows=True).savefig(tmp_path / f"figure.{suffix}")
    assert (tmp_path / f"figure.{suffix}").stat().st_size > 1000


def test_other_axes_are_drawn_on_and_nothing_is_returned():
    ax = Figure().subplots()
    assert ht.plot.complex(K, ax=ax) is None
    assert [c.get_gid() for c in ax.collections] == ["triangles", "edges", "vertices"]


def test_panels_fill_rows_and_join_their_alt_texts():
    figure, axes = ht.plot.panels(5)
    assert [ax.get_subplotspec().rowspan.start for ax in axes] == [0, 0, 0, 1, 1]
    ht.plot.complex(K, ax=axes[0], alt="First.")
    assert ht.plot.complex(ht.gallery.simplex(0), ax=axes[1], title="Point") is figure
    assert figure.alt == "First. Point: A simplicial complex with 1 vertex."
    assert figure._repr_mimebundle_()[1]["image/png"]["width"] <= 800


@pytest.mark.parametrize("text", [r"$\frac{", r"$\frac{$", "$x$", "<img src=x onerror=alert(1)>"])
def test_labels_stay_text(text):
    labelled = ht.SimplicialComplex([(text, "b")])
    figure, (a, b, c) = ht.plot.panels(3, title=text)
    ht.plot.chain(labelled, 1, [1], legend=[text], names=[0], ax=a, title=text)
    ht.plot.matrix(labelled.boundary(1), ax=b)
    ht.plot.lines([0, 1], {text: [0, 1]}, xlabel=text, ax=c)
    figure.png()
    (label,) = [t for t in a.texts if t.get_text() == text]
    assert not label.get_parse_math()
    assert not any(t.get_parse_math() for t in b.get_yticklabels())


def test_a_title_may_hold_a_formula():
    assert ht.plot.complex(K, title=r"$\partial_1$").axes[0].title.get_parse_math()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: ht.plot.panels(0), ValueError, "count"),
        (lambda: ht.plot.complex([(0, 1)]), TypeError, "not a complex"),
        (lambda: ht.plot.complex(K, ax=ht.plot.panels(2)[1]), TypeError, "pick one"),
        (lambda: ht.plot.complex(K, highlight=[(0, 7)]), ValueError, r"\(0, 7\)"),
        (lambda: ht.plot.complex(K, names=[5]), ValueError, "names"),
        (lambda: ht.plot.chain(K, 1, [1, 1, 1], legend=["a", "b"]), ValueError, "legend"),
        (lambda: ht.plot.signal(K, 1, [1, 2]), ValueError, "2 values"),
        (lambda: ht.plot.stems(K, 0, [1, np.nan, 2]), ValueError, "finite"),
        (lambda: ht.plot.signal(K, 1, {(0, 9): 1}), ValueError, r"\(0, 9\)"),
        (lambda: ht.plot.signal(K, 1, [1, 2, 3], colour="purplish"), ValueError, "harmonic"),
        (lambda: ht.plot.signal(K, 1, [1, 2, 3], limit=-1), ValueError, "limit"),
        (lambda: ht.plot.signal(ht.gallery.simplex(3), 3, [1]), ValueError, "stems"),
        (lambda: ht.plot.surface(K, signal=[1, 2, 3], n=1), ValueError, "chain"),
        (lambda: ht.plot.spectrum(K), TypeError, "spectrum"),
        (lambda: ht.plot.lines([0, 1], {"a": [1]}), ValueError, "one y for each x"),
        (lambda: ht.plot.lines([0], [1], style="pie"), ValueError, "stems"),
        (lambda: ht.plot.matrix([1, 2]), ValueError, "matrix"),
    ],
)
def test_bad_input_gets_a_sentence(call, error, words):
    with pytest.raises(error, match=words):
        call()
