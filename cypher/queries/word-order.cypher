// Each edition's dominant order of verb and object, adposition and noun, adjective and noun.
// These are the features 83A, 85A and 87A of `mpwa-db typology`, which explains their counts.
// This file reads what that command has stored. The command `query` finds what is lacking.
// $source (annotated edition): an edition with parts of speech, and with heads or case
// $target (edition = null): only this edition or language
// :param {source: 'grc', target: null}
// The command also takes:
// $links (links = best): best, aligned, gold, latest or a run's id

MATCH (source:Edition) WHERE $source IN [source.name, source.language]
MATCH (language:Language)-[has:HAS {source: source.name}]->(feature:Feature)
WHERE coalesce($target IN [has.edition, language.code], true)
WITH language, has, {`83A`: 'verb_object', `85A`: 'adposition_noun', `87A`: 'adjective_noun'}[feature.id] AS name
WHERE name IS NOT NULL
RETURN has.edition AS edition, language.code AS language, name AS feature, {
    VO: 'verb-object', OV: 'object-verb', Prepositions: 'adposition-noun', Postpositions: 'noun-adposition',
    `Adjective-Noun`: 'adjective-noun', `Noun-Adjective`: 'noun-adjective'
  }[has.value] AS order, has.share AS share, has.count AS count,
  has.evidence = 'thin' AS thin, has.evidence = 'split' OR has.share < 2.0 / 3 AS split
ORDER BY edition, feature DESC
