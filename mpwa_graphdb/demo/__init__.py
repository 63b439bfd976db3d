"""The demo's corpus: model-written sentences in eight languages, with model-labelled gold links."""

from pathlib import Path

FOLDER = Path(__file__).parent
TEXTS: tuple[Path, ...] = tuple(sorted(FOLDER.glob("*-x-demo.txt")))
GOLD = FOLDER / "fin-heb.gold"
