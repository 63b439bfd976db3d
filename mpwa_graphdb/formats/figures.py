"""Writes a matplotlib figure as SVG, PNG or PDF, with fonts for whatever scripts it holds."""

import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mpwa_graphdb.errors import MpwaError, some
from mpwa_graphdb.formats.svg import xml_text
from mpwa_graphdb.outputs import check_output, write_outputs
from mpwa_graphdb.progress import log

FIGURE_SUFFIXES = (".svg", ".png", ".pdf")
_KIND = "a picture"
# Text stays text that can be edited, and journals refuse the Type 3 fonts of matplotlib's default.
_STYLE = {"svg.fonttype": "none", "pdf.fonttype": 42, "svg.hashsalt": "mpwa-db"}


def check_figure(path: Path) -> None:
    """Refuse a file that `write_figure` would, before any work is done for it."""
    if path.suffix.lower() not in FIGURE_SUFFIXES:
        raise MpwaError(f"Cannot draw {path}: its name must end in .svg, .png or .pdf.")
    check_output(path, _KIND)


def write_figure(path: Path, draw: Callable[[Any], None]) -> None:
    """Have `draw` fill a figure, and write it in the format that the file's name ends in."""
    check_figure(path)
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    file = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure()
        draw(figure)
        texts = figure.findobj(Text)
        for text in texts:
            text.set_text(xml_text(text.get_text()))
        families = _fonts_for({letter for text in texts for letter in text.get_text()})
        for text in texts:
            text.set_fontfamily(families)
        figure.savefig(file, format=path.suffix.lower()[1:], dpi=300)
    write_outputs({path: file.getvalue()}, _KIND)


def _fonts_for(letters: set[str]) -> list[str]:
    """matplotlib's own font, then installed ones for the letters that it lacks."""
    from matplotlib.font_manager import fontManager
    from matplotlib.ft2font import FT2Font

    upright = (font for font in fontManager.ttflist if (font.style, font.weight) == ("normal", 400))
    families = []
    # The Last Resort font has a box for every letter.
    for font in sorted(
        upright, key=lambda f: (f.name != "DejaVu Sans", "Sans" not in f.name, f.name)
    ):
        if letters and not font.name.startswith("Last Resort") and Path(font.fname).is_file():
            has = FT2Font(font.fname).get_char_index
            if found := {letter for letter in letters if has(ord(letter))}:
                families.append(font.name)
                letters = letters - found
    if letters:
        log.warning("No installed font has %s. Install a Noto font.", some(sorted(letters), 5))
    return [*families, "sans-serif"]
