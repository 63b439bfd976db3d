// The words and affixes of each edition that go with a feature of the source.
// Tokens with the feature are set against those with another value of it, or else all others, as
// `mpwa-db typology` does it. A marker is the linked word, its prefix or suffix, or the word before
// or after it. Its score is the phi coefficient where no better marker is present, and share and
// other_share say how many links on either side have it.
// In Case=Gen&head:NOUN|NOUN, what follows & narrows the marked tokens, and what follows | all.
// This file only lists the markers that `typology` has stored for a feature of WALS, such as 51A.
// $feature (feature): such as Case=Gen or Tense=Past|Mood=Ind, a part of speech, a relation, a word
// $source (edition): the edition or language that has the feature
// $target (edition = null): only this edition or language
// $limit (integer = 5): only this many markers an edition
// :param {feature: '51A', source: 'grc', target: null, limit: 5}
// The command also takes:
// $links (links = best): best, aligned, gold, latest or a run's id
// $sample (integer = 2000): at most this many tokens on either side, evenly spaced

MATCH (source:Edition) WHERE $source IN [source.name, source.language]
MATCH (language:Language)-[has:HAS {source: source.name}]->(:Feature {id: $feature})
WHERE coalesce($target IN [has.edition, language.code], true)
UNWIND range(0, size(has.markers[..$limit]) - 1) AS k
RETURN has.edition AS edition, language.code AS language, has.marker_kinds[k] AS kind,
  has.markers[k] AS marker, null AS score, null AS count, null AS share, null AS other_share
ORDER BY edition, k
