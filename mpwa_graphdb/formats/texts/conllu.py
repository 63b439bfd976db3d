"""A CoNLL-U treebank as an annotated edition, whose verses are its sentences."""

import re

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.conllu import read_treebank
from mpwa_graphdb.formats.texts.ids import settle_ids
from mpwa_graphdb.formats.texts.source import DecodedFile, RawEdition, RawVerse, most

_WORD = re.compile(r"[0-9.-]+\t(?:[^\t]+\t){5}(?:[0-9]+|_)(?:\t[^\t]+){3}$")


def recognises(source: DecodedFile) -> bool:
    lines = [line for line in source.sample if not line.startswith("#")]
    return source.name.lower().endswith(".conllu") or most([bool(_WORD.match(x)) for x in lines])


def read(source: DecodedFile) -> list[RawEdition]:
    sentences = list(read_treebank(source.lines, source.file))
    has_ids = any(each.annotated.verse for each in sentences)
    verses = []
    for number, ((id, words, line), text, bounds) in enumerate(sentences, 1):
        if has_ids and not id:
            raise InputError(source.file, "the sentence has no sent_id, and others have.", line)
        verses.append(RawVerse(id or str(number), text, source.file, line, None, words, (), bounds))
    lines = None if has_ids else len(verses)
    return [RawEdition(settle_ids(verses), tokenised=True, may_be_raw=False, lines=lines)]
