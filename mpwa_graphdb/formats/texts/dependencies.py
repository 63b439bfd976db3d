"""Heads and relations in the style of Universal Dependencies, from MACULA's phrase trees.

Each group of words gets one head, a content word where it has any, on which its other parts depend:

    [clause  v: ἠγάπησεν  s: [DetNP ὁ Θεὸς]  o: [DetNP τὸν κόσμον]]

makes Θεὸς the `nsubj` and κόσμον the `obj` of ἠγάπησεν, and each article the `det` of its noun.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mpwa_graphdb.values.texts import Annotation


class Constituent(NamedTuple):
    """A node of a tree. `rule` names its make-up, such as `AdjpNp`. `children` are node numbers."""

    is_clause: bool
    rule: str
    children: list[int]


class _Part(NamedTuple):
    """A word or a finished group, seen from outside.

    `kind` is one of clause, subordinate (clause), nominal, prepositional, adverb and function.
    `conjunct` says that it begins with its own "and".
    """

    start: int
    head: int
    kind: str
    role: str = ""
    conjunct: bool = False


_KINDS = {
    **dict.fromkeys(("ADP", "CCONJ", "SCONJ", "INTJ"), "function"),
    **dict.fromkeys(("ADV", "PART"), "adverb"),
    "VERB": "clause",
}
_CLAUSES = frozenset({"clause", "subordinate"})
_HEAD_LAST = re.compile(
    "(Adjp|Advp|Pron|Nump|ofNP|Pp|All-|Demo-|CL-)N[Pp](2Np)?|(Advp|Dative|PP-)Adjp|2Advp_h2|ClCl2"
    "|BeVerb"
)
_COORDINATION = re.compile(
    r"Conj[0-9].*|EitherOr.*|not.*but.*|.*(Np|CL|Pp|Adjp|Advp|ADV)a([A-Z0-9].*|nd.*)"
    r"|[0-9]+(Np|Pp|Adjp)|(Np){3,}.*|(Pp){2,}|(Adjp){3,}|VpVp"
)
# Where a clause has no verb, the first of these roles that it has stands in for one.
_HEAD_ROLES = ("v", "vc", "p", "", "s", "o", "o2", "io", "adv")
_COPULA = "εἰμί"


class Dependencies:
    """`heads` and `relations` of `words`, by position. A sentence's root has the head -1.

    In `groups` and `roles` a word's number is its position, and a group's is above its parent's.
    """

    def __init__(
        self,
        words: Sequence[Annotation],
        groups: Mapping[int, Constituent],
        roles: Mapping[int, str],
    ) -> None:
        self._words = words
        self.heads = [-1] * len(words)
        self.relations = ["root"] * len(words)
        parts = {at: self._word(at, roles.get(at, "")) for at in range(len(words))}
        for number in sorted(groups, reverse=True):
            group = groups[number]
            if inside := sorted(parts.pop(child) for child in group.children if child in parts):
                whole = self._join(group, inside)
                # A vocative keeps its role through the group that wraps it.
                role = roles.get(number) or ("aux" if whole.role == "aux" else "")
                parts[number] = _Part(inside[0].start, whole.head, whole.kind, role, whole.conjunct)
        for at, (head, relation) in enumerate(zip(self.heads, self.relations, strict=True)):
            # Both words of οὐ μή negate the verb.
            if relation == "advmod" and self._negates(head) and self.heads[head] >= 0:
                self.heads[at] = self.heads[head] if self._negates(at) else head

    def _word(self, at: int, role: str) -> _Part:
        word = self._words[at]
        is_article = "PronType=Art" in word.features and not role
        kind = "function" if is_article else _KINDS.get(word.upos or "", "nominal")
        return _Part(at, at, kind, role)

    def _join(self, group: Constituent, parts: list[_Part]) -> _Part:
        head = self._clause_head(parts) if group.is_clause else _phrase_head(group.rule, parts)
        kind = "clause" if group.is_clause else head.kind
        conjunct = False
        for at, part in enumerate(parts):
            if part is head:
                continue
            governor = head
            if part.kind == "function" and not (group.is_clause and part.role):
                relation = self._function(part)
                if part.start > head.start and relation == "cc":
                    # The "but" of "not this but that" goes with what follows it.
                    governor = next((p for p in parts[at:] if p.kind != "function"), head)
            elif group.is_clause and part.role not in {"", "apposition"}:
                relation = self._argument(part, head)
            else:
                relation = self._modifier(part, head, kind, group.rule)
            self.heads[part.head], self.relations[part.head] = governor.head, relation
            conjunct |= relation == "cc" and not group.rule and len(parts) == 2
            kind = _kind_with(relation, kind, part)
        return _Part(0, head.head, kind, head.role, conjunct)

    def _clause_head(self, parts: list[_Part]) -> _Part:
        roles = {part.role: part for part in reversed(parts) if part.role}
        if "v" not in roles and "vc" in roles and "p" in roles:
            # Under UD the predicate is the head, unless it is a clause with a subject of its own.
            is_copula = self._words[roles["vc"].head].lemma == _COPULA
            if is_copula and not self._has(roles["p"], "VerbForm=Fin"):
                return roles["p"]
        if inner := [part for part in parts if not part.role and part.kind == "clause"]:
            roles[""] = inner[0]
        return next((roles[role] for role in _HEAD_ROLES if role in roles), None) or _phrase_head(
            "", parts
        )

    def _function(self, part: _Part) -> str:
        relations = {"ADP": "case", "CCONJ": "cc", "SCONJ": "mark", "DET": "det"}
        return relations.get(self._upos(part), "discourse")

    def _aside(self, part: _Part) -> str:
        if part.kind != "nominal":
            return "discourse"
        return "vocative" if self._has(part, "Case=Voc") else "dislocated"

    def _argument(self, part: _Part, head: _Part) -> str:
        """The relation of a part that has a role in its clause."""
        role, kind = part.role, part.kind
        if role == "aux":
            return self._aside(part)
        if role == "vc":
            return "cop" if head.role == "p" else "aux"
        if role == "v" or role == head.role == "p":
            return "conj"
        if role == "s" and head.role in {"v", "vc", "p", ""}:
            return "csubj" if kind in _CLAUSES else "nsubj"
        if role in {"s", "o", "o2", "io"} and self._upos(head) != "VERB" and head.role != "p":
            return "orphan"
        if role in {"p", "o2"}:
            return "xcomp" if not self._has(part, "VerbForm=Fin") else "ccomp"
        if role == "o" and kind in _CLAUSES:
            is_open = kind == "clause" and self._upos(part) == "VERB"
            return "xcomp" if is_open and not self._has(part, "VerbForm=Fin") else "ccomp"
        if role in {"o", "io"} and kind == "nominal":
            return "obj" if role == "o" else "iobj"
        if role == "topic":
            return "dislocated"
        return "advcl" if kind in _CLAUSES else "obl" if kind in _NOMINALS else "advmod"

    def _modifier(self, part: _Part, head: _Part, head_kind: str, rule: str) -> str:
        """The relation of a part that has no role, from what it is and from its group's rule."""
        upos = self._upos(part)
        if part.role == "aux":
            return self._aside(part)
        if part.conjunct:
            return "conj"
        if part.kind == "adverb" and (head.kind != "adverb" or not _COORDINATION.fullmatch(rule)):
            return "advmod" if upos == "ADV" or self._negates(part.head) else "discourse"
        if _COORDINATION.fullmatch(rule):
            return "conj"
        if rule in {"BeVerb", "VerbBe"}:
            return "aux"
        if head_kind in _CLAUSES and not rule.lower().count("np"):
            if part.kind == "clause" and self._has(part, "Case=Gen"):
                return "advcl"  # a genitive absolute
            kinds = {"subordinate": "advcl", "clause": "parataxis", "prepositional": "obl"}
            return kinds.get(part.kind, "dislocated")
        if rule == "Np-Appos":
            is_name = upos == self._upos(head) == "PROPN" and part.role != "apposition"
            return "flat" if is_name else "appos"
        if "ofN" in rule:
            return "nmod"
        if part.kind in _CLAUSES or upos == "VERB":
            return "acl"
        if part.kind == "prepositional" or not self._agrees(part, head):
            return "obl" if rule.startswith(("Adjp", "Dative")) and "N" not in rule else "nmod"
        if upos == "NUM":
            return "flat" if self._upos(head) == "NUM" else "nummod"
        return {"ADJ": "amod", "DET": "det", "PRON": "det", "ADV": "advmod"}.get(upos, "nmod")

    def _upos(self, part: _Part) -> str:
        return self._words[part.head].upos or ""

    def _has(self, part: _Part, feature: str) -> bool:
        return feature in self._words[part.head].features

    def _agrees(self, part: _Part, head: _Part) -> bool:
        features = (*self._words[part.head].features, *self._words[head.head].features)
        cases = {feature for feature in features if feature.startswith("Case=")}
        return len(cases) < 2 or cases == {"Case=Nom", "Case=Voc"}

    def _negates(self, at: int) -> bool:
        word = self._words[at]
        return "Polarity=Neg" in word.features and word.upos in {"ADV", "PART"}


_NOMINALS = frozenset({"nominal", "prepositional"})


def _phrase_head(rule: str, parts: list[_Part]) -> _Part:
    ordered = parts[::-1] if _HEAD_LAST.fullmatch(rule) else parts
    ranks = {"function": 3, "adverb": 2, "subordinate": 0 if _COORDINATION.fullmatch(rule) else 1}
    return min(ordered, key=lambda part: 2 if part.role == "aux" else ranks.get(part.kind, 0))


def _kind_with(relation: str, kind: str, part: _Part) -> str:
    """What a group becomes by a function word: an article makes even a clause nominal."""
    if relation == "case":
        return "prepositional"
    if relation == "mark" and kind != "adverb":
        return "subordinate"
    return "nominal" if relation == "det" and part.kind == "function" else kind
