"""Describes tokens and cells by numbers that name no word, no language and no bridge.

The two editions are treated alike. A network knows its columns by name, so a new one may go
anywhere, and one whose meaning changes needs a new name. The name of a column that looks at a
neighbour ends in `_before` or `_after`, so that `mirrored` can swap the two.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mpwa_graphdb.predictors.network.examples import Examples, Names
from mpwa_graphdb.predictors.network.layers import Matrix
from mpwa_graphdb.predictors.network.statistics import (
    DIRECTIONS,
    Column,
    Columns,
    Statistics,
    key,
    observations,
)
from mpwa_graphdb.predictors.network.view import Ballot
from mpwa_graphdb.predictors.paths import bridges, direct_links
from mpwa_graphdb.predictors.tokens import Tokens
from mpwa_graphdb.values.links import Kind

# Frequencies are counted as in a text of this many tokens, whatever the sample's size.
_STANDARD_TEXT = 2000
# These bring the logarithms of a frequency and of a count of votes to about 1.
_LOG_FREQUENCY_SCALE, _LOG_VOTES_SCALE = 3, 4
# The same spelling counts as so alike, also where it has too few consonants to compare.
_SAME_SPELLING = 0.85
_PLENTY_OF_VERSES = 5000
# The names of the columns that need an encoder start with this.
ENCODER = "encoder_"
# Who has picked a link between a token and a bridge's token.
_BY_BRIDGE, _BY_TOKEN, _BY_BOTH = range(3)


def examples(view: Ballot, statistics: Statistics) -> Examples:
    """The features of `view.candidates`, and of all the tokens."""
    cells, found = _Cells(view, statistics), view.candidates
    tokens = [_token_columns(view, statistics, each) for each in view.sides]
    own, sided = cells.columns(), [cells.sided(0), cells.sided(1)]
    by_verse = np.argsort(np.concatenate([each.rows for each in view.sides]), kind="stable")
    # The same word has other hashes in the second edition.
    hashes = [each.hashes + np.uint32(side) for side, each in enumerate(view.spellings)]
    return Examples(
        names=Names(tuple(tokens[0]), tuple(own), tuple(sided[0])),
        sizes=np.column_stack([each.sizes for each in view.sides]),
        counts=np.diff(found.offsets),
        tokens=np.concatenate(list(map(_table, tokens)))[by_verse],
        spellings=np.concatenate(hashes)[by_verse],
        cells=_table(own),
        sided=np.stack(list(map(_table, sided)), axis=1),
        places=np.column_stack([found.first, found.second + cells.heights]).astype(np.int32),
        neighbours=np.array(list(cells.neighbours()), np.int32).T.reshape(-1, 2, 2),
    )


def mirrored(found: Examples) -> Examples:
    """As if both editions were read backwards, which turns prepositions into postpositions."""
    lengths = found.sizes.sum(axis=1)
    backwards = np.repeat(2 * np.cumsum(lengths) - lengths - 1, lengths) - np.arange(lengths.sum())
    return replace(
        found,
        sizes=found.sizes[:, ::-1],
        tokens=found.tokens[backwards][:, _opposites(found.names.token)],
        spellings=found.spellings[backwards],
        cells=found.cells[:, _opposites(found.names.cell)],
        sided=found.sided[:, :, _opposites(found.names.sided)],
        places=np.repeat(lengths - 1, found.counts).astype(np.int32)[:, None] - found.places,
        neighbours=found.neighbours[..., ::-1],
    )


def _opposites(names: Sequence[str]) -> list[int]:
    """For each column, the one that looks the other way, or else itself."""
    other = {"before": "after", "after": "before"}
    parted = (name.rpartition("_") for name in names)
    return [names.index(stem + joint + other.get(end, end)) for stem, joint, end in parted]


def _table(columns: Columns) -> Matrix:
    return np.array(list(columns.values()), np.float32).T


def _token_columns(view: Ballot, statistics: Statistics, tokens: Tokens) -> Columns:
    side, words, rows = tokens.side, tokens.words, tokens.rows
    own, counts = statistics.sides[side], view.consensus.lexicon.frequencies[side]
    frequency = counts[words] * _STANDARD_TEXT / max(counts.sum(), 1)
    word_length = np.maximum(view.spellings[side].length, 1) / own.mean_length
    verse_length = (tokens.sizes + 3) / (view.sides[1 - side].sizes + 3)
    cohesions = zip(DIRECTIONS.values(), view.consensus.cohesions[side], strict=True)
    similar = view.graphs.similarities
    return {
        "punctuation": tokens.punctuation,
        "log_frequency": np.log1p(frequency) / _LOG_FREQUENCY_SCALE,
        "rareness": 1 / np.sqrt(1 + counts[words]),
        "log_word_length": np.clip(np.log(word_length), -2, 2),
        "log_verse_length_ratio": np.clip(np.log(verse_length), -1, 1)[rows],
        "lack_of_bridges": 1 / np.sqrt(1 + view.voters[rows]),
        "verse_has_direct_links": np.diff(direct_links(view.graphs).offsets)[rows] > 0,
        **observations(view, tokens, own.bigrams),
        **{f"usual_{name}": means[words] for name, means in own.means.items()},
        **{f"cohesion_{direction}": cohesion[words] for direction, cohesion in cohesions},
        "lack_of_text": np.full(len(tokens), lack_of_text(view.graphs.learnt_from)),
        **_of_encoder(similar.tokens[side] if similar else {}),
    }


def lack_of_text(verses: float) -> float:
    """From 1, for an aligner that had one verse to learn from, to 0 for one that had plenty."""
    return max(0.0, 1 - math.log(verses) / math.log(_PLENTY_OF_VERSES))


def _of_encoder(columns: Mapping[str, Column], at: Column | slice = slice(None)) -> Columns:
    return {f"{ENCODER}{name}": column[at] for name, column in columns.items()}


class _Cells:
    """The features of the candidate cells."""

    def __init__(self, view: Ballot, statistics: Statistics) -> None:
        self.view, self.statistics, self.cells = view, statistics, view.candidates
        grid, rows = view.grid, self.cells.rows
        self.heights, self.widths = grid.heights[rows], grid.widths[rows]
        self.index = grid.index(self.cells)
        self.at = [tokens.at(self.cells) for tokens in view.sides]
        # Each cell's row among the candidates, or -1. The last item stands for any outside cell.
        self.slots = np.full(len(grid) + 1, -1, np.int32)
        self.slots[self.index] = np.arange(len(self.cells))
        self.votes = self._spread(grid.index(view.votes), view.votes.weight)
        self.checked = self._spread(grid.index(view.checked), view.checked.weight)[:-1]
        self.scores = self._spread(grid.index(view.scores), view.scores.weight)
        direct = direct_links(view.graphs)
        self.direct = self._spread(grid.index(direct), direct.kind)[:-1]
        self.paths = self._paths() / np.maximum(view.voters, 1)[rows]
        self.together, self.counts = view.consensus.lexicon.counts(self.cells, view.sides)

    def columns(self) -> Columns:
        """What each cell is in itself."""
        cells, votes = self.cells, self.votes[:-1]
        off_diagonal = (cells.first + 0.5) / self.heights - (cells.second + 0.5) / self.widths
        return {
            "votes": votes,
            "root_of_votes": np.sqrt(votes),
            "checked_votes": self.checked,
            "precise_direct_link": self.direct == Kind.BOTH,
            "paths_picked_by_bridge": self.paths[_BY_BRIDGE, _BY_BRIDGE],
            "paths_picked_by_tokens": self.paths[_BY_TOKEN, _BY_TOKEN],
            "precise_paths": self.paths[_BY_BOTH, _BY_BOTH],
            "words_dice": np.sqrt(2 * self.together / (self.counts.sum(axis=0) + 2)),
            "log_words_votes": np.log1p(self.together) / _LOG_VOTES_SCALE,
            "stems_dice": np.sqrt(self._stems_dice()),
            "sounds_alike": self._sounds_alike(),
            "distance_from_diagonal": np.abs(off_diagonal),
            "diagonal_votes_before": self.votes[self._slot(-1, -1)],
            "diagonal_votes_after": self.votes[self._slot(1, 1)],
            **self._encoded(),
        }

    def sided(self, side: int) -> Columns:
        """What each cell is to its token in this edition."""
        view, at, other = self.view, self.at[side], 1 - side
        tokens, partner = view.sides[side], view.partner[side]
        position = (self.cells.second, self.cells.first)[side]
        paths = self.paths.transpose(side, other, 2)
        columns = {
            "share_of_best_score": self.scores[:-1] / (view.best[side][at] + 0.05),
            "one_way_direct_link": self.direct == (Kind.REVERSE, Kind.FORWARD)[side],
            "paths_by_bridge_then_token": paths[_BY_BRIDGE, _BY_TOKEN],
            "paths_by_bridge_then_precise": paths[_BY_BRIDGE, _BY_BOTH],
            "paths_by_token_then_precise": paths[_BY_TOKEN, _BY_BOTH],
            "words_share": np.sqrt(self.together / (self.counts[side] + 1)),
            # "And" goes with Hebrew words that start with ו, and "his" with those that end in it.
            **self._with_part(side, "start", view.spellings[other].start),
            **self._with_part(side, "end", view.spellings[other].end),
            "near_partner": _closeness(partner[at], position),
        }
        for step, direction in DIRECTIONS.items():
            neighbours_partner = np.append(partner, -1)[tokens.neighbours(step)][at]
            crossed = self._slot(-step, step) if side else self._slot(step, -step)
            columns[f"near_partner_{direction}"] = _closeness(neighbours_partner, position)
            columns[f"crossed_votes_{direction}"] = self.votes[crossed]
        if similar := view.graphs.similarities:
            columns |= _of_encoder(similar.sided[side], self.index)
        return columns

    def _encoded(self) -> Columns:
        if not (similar := self.view.graphs.similarities):
            return {}
        diagonal = {
            f"diagonal_{direction}": self.scores[self._slot(step, step)]
            for step, direction in DIRECTIONS.items()
        }
        return _of_encoder(similar.cells, self.index) | _of_encoder(diagonal)

    def neighbours(self) -> Iterator[Column]:
        for step in ((-1, 0), (1, 0), (0, -1), (0, 1)):
            slot = self._slot(*step)
            yield np.where(slot < 0, 0, slot - np.arange(len(slot)))

    def _stems_dice(self) -> Column:
        stems = [each.stem for each in self.view.spellings]
        total = sum(self.statistics.sides[s].parts[stems[s]][self.at[s]] for s in (0, 1))
        together = self.statistics.stems[key(stems[0][self.at[0]], stems[1][self.at[1]])]
        return np.asarray(2 * together / (total + 2))

    def _sounds_alike(self) -> Column:
        (first, second), (i, j) = self.view.spellings, self.at
        a, b = first.sounds[i], second.sounds[j]
        alike = 2.0 * np.bitwise_count(a & b) / (1.0 + np.bitwise_count(a) + np.bitwise_count(b))
        return np.where(first.word[i] == second.word[j], _SAME_SPELLING, alike)

    def _with_part(self, side: int, name: str, parts: Column) -> Columns:
        """How well this side's word goes with one part of the other side's, seen from each."""
        own, other = self.statistics.sides[side], self.statistics.sides[1 - side]
        words, others = self.view.sides[side].words[self.at[side]], self.at[1 - side]
        votes = own.with_parts[key(words, parts[others])]
        return {
            f"words_share_with_{name}": np.sqrt(votes / (self.counts[side] + 3)),
            f"{name}s_share_with_word": np.sqrt(votes / (other.parts[parts][others] + 3)),
        }

    def _slot(self, down: int, across: int) -> NDArray[np.int32]:
        i, j = self.cells.first + down, self.cells.second + across
        inside = (i >= 0) & (i < self.heights) & (j >= 0) & (j < self.widths)
        return self.slots[np.where(inside, self.index + down * self.widths + across, -1)]

    def _spread(self, index: NDArray[np.int64], values: Column) -> Matrix:
        """The candidates' values, and a last 0 for any other cell."""
        spread = np.zeros(len(self.cells) + 1, np.float32)
        spread[self.slots[index]] = values
        spread[-1] = 0
        return spread

    def _paths(self) -> Matrix:
        """Each cell's paths, by who picked the first edition's link and who the second's."""
        picker = np.full(max(Kind) + 1, _BY_TOKEN, np.int32)
        picker[[Kind.FORWARD, Kind.BOTH]] = _BY_BRIDGE, _BY_BOTH
        # Nine counts for each candidate, after nine for all other cells.
        counts = np.zeros((len(self.cells) + 1) * 9, np.float32)
        for bridge in bridges(self.view.graphs):
            cells, a, b = bridge.joined(self.view.grid)
            pickers = (3 * picker[bridge.left.kind])[a] + picker[bridge.right.kind][b]
            np.add.at(counts, (self.slots[cells] + 1) * 9 + pickers, np.float32(1))
        return counts[9:].reshape(-1, 9).T.reshape(3, 3, -1)


def _closeness(partner: Column, position: Column) -> Column:
    return np.asarray((partner >= 0) / (1 + np.abs(partner - position) / 2))
