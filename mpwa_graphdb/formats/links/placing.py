"""Fit a file's links to the verses and tokens of a stored pair, or say why they do not fit."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.links.ids import is_number
from mpwa_graphdb.formats.links.values import LinkFile
from mpwa_graphdb.progress import log
from mpwa_graphdb.text.references import kind_of
from mpwa_graphdb.values.links import Links

# Aligners link a first token in most verses, so this many verses without one is no accident.
_ENOUGH_VERSES = 20
_ONE_BASED = "The file seems to count from 1: add --one-based."
_SWAPPED = "The file seems to have its sides swapped: reverse the order in --pair."


def place(
    file: LinkFile, sizes: Mapping[str, tuple[int, int]], *, skip_unknown: bool = False
) -> Links:
    """The file's links under the pair's own ids, in the pair's order.

    `sizes` holds the pair's verses in order, each with the token counts of its two segments.
    A verse that the pair lacks is an error, unless `skip_unknown` drops it.
    """
    if "0" in file.links.verses and "0" not in sizes and all(map(is_number, sizes)):
        cause = (
            "its ids count from 0, and the pair's lines from 1. Add 1 to each id, or remove the "
            "ids if there is a line for every sentence."
        )
        raise InputError(file.source, cause, file.lines.get("0"))
    ids = _ids_by_number(file, list(sizes)) if file.numbered else _ids_by_name(file, list(sizes))
    if not file.numbered or file.sparse:
        _check_unknown(file, ids, list(sizes), skip_unknown)
    links = file.links.select(list(ids))
    _check_positions(file, links, ids, np.array([sizes[verse] for verse in ids.values()]))
    covered = set(ids.values())
    return links.renamed(ids).select([verse for verse in sizes if verse in covered])


def _ids_by_name(file: LinkFile, verses: Sequence[str]) -> dict[str, str]:
    """The stored id of each verse in the file that has one, whatever its leading zeros."""
    stored = {verse.lstrip("0"): verse for verse in verses if is_number(verse)}
    stored |= {verse: verse for verse in verses}
    written_as: dict[str, str] = {}
    for written in file.links.verses:
        verse = stored.get(written) or (is_number(written) and stored.get(written.lstrip("0")))
        if verse and written_as.setdefault(verse, written) != written:
            cause = f"verse {written} was already given as {written_as[verse]}"
            raise InputError(file.source, cause, file.lines.get(written))
    return {written: verse for verse, written in written_as.items()}


def _ids_by_number(file: LinkFile, verses: Sequence[str]) -> dict[str, str]:
    """The stored id of each sentence: the n-th verse, or line n of a line-numbered corpus."""
    by_line = kind_of(verses) == "line"
    in_order = {str(number): verse for number, verse in enumerate(verses, 1)}
    if file.sparse:
        if by_line:
            return _ids_by_name(file, verses)
        if (last := max(map(int, file.links.verses))) < len(verses):
            log.warning(
                "%s ends at sentence %d, and was read as the first of the pair's %d verses.",
                *(file.source, last, len(verses)),
            )
        return {number: in_order[number] for number in file.links.verses if number in in_order}
    length, linked = len(file.links.verses), _linked(file.links)
    if length != len(verses) and by_line:
        ids = _ids_by_name(file, verses)
        if len(ids) == len(verses) and linked <= ids.keys():
            return ids
    if length >= len(verses) and linked <= in_order.keys():  # any surplus is blank lines at the end
        return in_order
    raise InputError(
        file.source,
        f"it has {length:,} lines and no verse ids, but the pair has {len(verses):,} verses. "
        "Align the bitext from `export --format fast_align`, or start each line with its "
        "verse id and a tab.",
    )


def _linked(links: Links) -> set[str]:
    return {links.verses[row] for row in np.flatnonzero(np.diff(links.offsets))}


def _check_unknown(
    file: LinkFile, ids: Mapping[str, str], verses: Sequence[str], skip: bool
) -> None:
    unknown = [verse for verse in file.links.verses if verse not in ids]
    if unknown and ids and skip:
        log.warning("%s: skipped %d verse(s) that the pair lacks.", file.source, len(unknown))
    elif unknown:
        cause = f"the pair has no {'sentence' if file.numbered else 'verse'} {unknown[0][:40]}"
        if len(unknown) > 1:
            cause += f", nor {len(unknown) - 1:,} more of this file's {len(file.links.verses):,}"
        if verses:
            cause += f". Its {len(verses):,} verses run from {verses[0]} to {verses[-1]}."
        raise InputError(file.source, cause, file.lines.get(unknown[0]))


def _check_positions(
    file: LinkFile, links: Links, ids: Mapping[str, str], sizes: NDArray[np.int64]
) -> None:
    rows = links.rows
    positions, limits = np.stack([links.first, links.second], axis=1), sizes.reshape(-1, 2)[rows]
    past = np.argwhere(positions >= limits)
    if len(past):
        at, side = past[0]
        verse, (first, second) = links.verses[rows[at]], positions[at] + file.origin
        raise InputError(
            file.source,
            f"link {first}-{second} is past the end of verse {ids[verse]}, which has "
            f"{limits[at, side]} tokens in the {('first', 'second')[side]} edition. "
            + _diagnose(file, positions, limits),
            file.lines.get(verse),
        )
    if file.looks_one_based and (count := len(_linked(file.links))) >= _ENOUGH_VERSES:
        raise InputError(file.source, f"none of its {count:,} verses links token 0. {_ONE_BASED}")


def _diagnose(file: LinkFile, positions: NDArray[np.int32], limits: NDArray[np.int64]) -> str:
    """The other reading of the file under which nearly all of the stray links would fit."""
    readings = [(_SWAPPED, positions[:, ::-1])]
    if file.looks_one_based:
        both = f"{_SWAPPED} {_ONE_BASED}"
        readings = [(_ONE_BASED, positions - 1), *readings, (both, positions[:, ::-1] - 1)]
    strays = {advice: np.sum(reading >= limits) for advice, reading in readings}
    best = min(strays, key=strays.__getitem__)
    if strays[best] <= np.sum(positions >= limits) // 20:
        return best
    return "The links may be for another pair; if they index other tokens, import with --tokens."
