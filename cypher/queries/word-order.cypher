// Each edition's dominant order of verb and object, adposition and noun, adjective and noun.
// Pairs of words are found in the source, and their counterparts' order is read off the links.
// Each pair of lemmas has one vote, or a few phrases would outweigh the rest. An adjective has one
// for all its nouns, since "all" and "other" go with any. Count is the number of votes, and share
// the order's part of them.
// $source (annotated edition): an edition with parts of speech, and with heads or case
// $target (edition = null): only this edition or language
// $links (links = aligned): aligned, gold, latest or a run's id
// :param {source: 'grc', target: null, links: 'aligned'}

// A language code means its default edition.
WITH COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// Each pair's newest finished run of the chosen kind. Its links touch only finished editions.
CALL (source, target) {
  MATCH (run:Run {status: 'finished'})
  WHERE source.name IN run.editions AND ($target IS NULL OR target.name IN run.editions)
    AND $links IN [run.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[run.kind]]
  WITH run ORDER BY toInteger(substring(run.id, 1)) DESC
  WITH [name IN run.editions WHERE name <> source.name] AS other, collect(run.id)[0] AS newest
  RETURN collect(newest) AS runs
}
MATCH (source)<-[:FROM]-(segment) WHERE source.annotated
WITH runs, COLLECT { MATCH (segment)<-[:IN]-(t) RETURN t ORDER BY t.position } AS tokens
CALL (tokens) {
  UNWIND [t IN tokens WHERE t.head >= 0] AS t
  WITH t, tokens[t.head] AS head, split(t.deprel, ':')[0] AS relation
  RETURN CASE
    WHEN relation = 'obj' AND t.upos = 'NOUN' AND head.upos = 'VERB' THEN [head, t]
    WHEN head.upos = 'NOUN' AND [relation, t.upos] IN [['case', 'ADP'], ['amod', 'ADJ']]
      THEN [t, head]
  END AS pair
  UNION ALL
  // Without heads: a word and its one fitting neighbour, looking past determiners.
  WITH tokens WHERE all(t IN tokens WHERE t.head IS NULL)
  WITH [null] + [t IN tokens WHERE coalesce(t.upos, '') <> 'DET'] AS words
  UNWIND [k IN range(1, size(words) - 1) WHERE words[k].upos IN ['VERB', 'ADP', 'ADJ']] AS k
  WITH words[k] AS t, [n IN [words[k - 1], words[k + 1]] WHERE CASE words[k].upos
    WHEN 'VERB' THEN n.upos IN ['NOUN', 'PROPN', 'PRON'] AND 'Case=Acc' IN n.features
      AND (n = words[k + 1] OR coalesce(words[k - 2].upos, '') <> 'ADP')
    WHEN 'ADP' THEN n.upos IN ['NOUN', 'PROPN', 'PRON', 'ADJ']
    ELSE n.upos = 'NOUN' AND all(f IN coalesce(words[k].features, [])
      WHERE NOT f =~ '(Case|Gender|Number)=.*' OR f IN n.features)
  END] AS fitting
  RETURN CASE WHEN size(fitting) = 1 AND fitting[0].upos = 'NOUN' THEN [t, fitting[0]] END AS pair
}
WITH runs, pair WHERE pair IS NOT NULL
WITH runs, {
    VERB: ['verb', 'object'], ADP: ['adposition', 'noun'], ADJ: ['adjective', 'noun']
  }[pair[0].upos] AS parts,
  [t IN pair[..CASE pair[0].upos WHEN 'ADJ' THEN 1 ELSE 2 END] | coalesce(t.headword, t.word)]
    AS lemmas,
  collect(pair) AS pairs
CALL (runs, pairs) {
  UNWIND range(0, size(pairs) - 1) AS k
  UNWIND [0, 1] AS side
  WITH k, side, pairs[k][side] AS x
  MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y) WHERE link.run IN runs
  WITH k, y.edition AS edition,
    avg(CASE side WHEN 1 THEN y.position END) - avg(CASE side WHEN 0 THEN y.position END) AS gap
  WHERE gap <> 0
  RETURN edition, avg(toInteger(gap > 0)) AS vote
}
WITH edition, parts, avg(vote) AS share, count(*) AS count
MATCH (target:Edition {name: edition})
RETURN edition, target.language AS language, parts[0] + '_' + parts[1] AS feature,
  CASE WHEN share > 0.5 THEN parts[0] + '-' + parts[1]
    WHEN share < 0.5 THEN parts[1] + '-' + parts[0] ELSE '-' END AS order,
  0.5 + abs(share - 0.5) AS share, count
ORDER BY edition, feature DESC
