// Where one word of the source is divided between several words of another edition.
// One row a rendering, with its first verse. Forms of one lemma, or with one stem, are one word.
// The splits whose second rendering is commonest come first.
// $source (edition): the edition or language whose words are divided
// $word (word = null): only this form, lemma, phrase or gloss
// $target (edition = null): only this edition or language
// $links (links = best): best, aligned, gold, latest or a run's id
// $stem (integer = 4): how many first letters make a stem, where there are no lemmas
// $min_count (integer = 2): how often a rendering must occur
// $min_share (number = 0.15): how many of the word's occurrences it must have, linked or not
// $limit (integer = 50): only this many splits
// $via (edition = null): reach the editions that lack links with the source by way of this one
// :param {source: 'eng', word: 'know', target: null, links: 'best', stem: 4, min_count: 2, min_share: 0.15, limit: 50, via: null}

// <routes>
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $source OR e.language = $source
  RETURN e ORDER BY e.name <> $source, NOT e.preferred, e.rank
}[0] AS source
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $target OR e.language = $target
  RETURN e ORDER BY e.name <> $target, NOT e.preferred, e.rank
}[0] AS target
// A language code means its default edition.
WITH *, COLLECT {
  MATCH (e:Edition) WHERE e.name = $via OR e.language = $via
  RETURN e ORDER BY e.name <> $via, NOT e.preferred, e.rank
}[0] AS via
// Each pair's finished runs, the best first: by rank, and then from the newest.
CALL () {
  MATCH (r:Run {status: 'finished'})
  WHERE $links IN [r.id, {alignment: 'aligned', prediction: 'latest', gold: 'gold'}[r.kind]]
    OR $links = 'best' AND (r.kind IN ['alignment', 'prediction'] AND NOT r.stale OR r.corrected <> [])
  WITH r ORDER BY CASE $links WHEN 'best' THEN r.rank END, toInteger(substring(r.id, 1)) DESC
  WITH CASE WHEN r.editions[0] < r.editions[1] THEN r.editions
      ELSE [r.editions[1], r.editions[0]] END AS two,
    collect({id: r.id, packed: r.packed,
      only: CASE WHEN $links = 'best' AND r.kind = 'gold' THEN r.corrected END,
      outdated: CASE WHEN $links = 'best' AND r.kind <> 'gold' THEN r.changed ELSE [] END}) AS inOrder
  RETURN collect({editions: two, runs: CASE $links WHEN 'best' THEN inOrder ELSE inOrder[..1] END,
    usual: [r IN inOrder[..1] WHERE r.only IS NULL AND r.outdated = [] AND NOT r.packed | r.id][0]})
    AS ranked
}
WITH source, target, via, [start IN [source, via] | [p IN ranked WHERE start.name IN p.editions |
  p {.*, edition: [name IN p.editions WHERE name <> start.name][0]}]] AS sides
WITH source, target, via,
  [p IN sides[0] WHERE $target IS NULL OR p.edition IN [target.name, via.name]] AS pairs,
  [p IN sides[1] WHERE p.edition <> source.name AND ($target IS NULL OR p.edition = target.name)]
    AS onward
// </routes>
CALL (source) {
  WITH $word AS typed WHERE typed IS NOT NULL
  // <occurrences>
  CALL (source, typed) {
    // Folded as the stored words are: no pointing, no Greek accents, no case, nothing invisible.
    WITH *, coalesce(nullIf(normalize(reduce(
      s = '', c IN split(normalize(toLower(typed), NFD), '') | s + CASE
      WHEN c =~ '[\u0591-\u05c7\u0640\u064b-\u0652\u0670]' THEN ''
      WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
      WHEN right(s, 1) + c =~ '[\u0370-\u03ff][\u0300-\u036f]' THEN ''
      WHEN right(s, 1) + c = 'i\u0307' THEN ''
      WHEN c =~ '\\p{IsCherokee}' THEN toUpper(c) WHEN c = 'ı' THEN c
      ELSE toLower(toUpper(c)) END)), ''), typed) AS folded
    // The closest spelling wins: the lemma, the lemma in another case, the form, then any that folds alike.
    CALL (source, typed, folded) {
      CALL (source, folded) {
        MATCH (t:Token {word: folded}) WHERE t.edition = source.name RETURN t
        UNION
        // The capital of a dotless ı is I, which is folded to i.
        UNWIND [w IN [replace(folded, 'ı', 'i'), 'i' + substring(folded, 1)] WHERE folded CONTAINS 'ı'] AS dotted
        MATCH (t:Token {word: dotted})
        WHERE t.edition = source.name AND toLower(replace(replace(t.form, 'I', 'ı'), 'İ', 'i')) = folded
        RETURN t
        UNION
        MATCH (t:Token {headword: folded}) WHERE t.edition = source.name AND source.annotated RETURN t
      }
      WITH [typed, CASE WHEN source.annotated THEN t.lemma END, t.form] AS written, collect(t) AS alike
      // Cantillation, and a grave accent for an acute, depend on the sentence and not on the word.
      WITH alike, [w IN written | reduce(s = '', c IN split(normalize(w, NFD), '') | s + CASE
        WHEN c =~ '[\u0591-\u05af\u05bd\u05be\u05c0\u05c3]' THEN ''
        WHEN c =~ '[\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]' THEN ''
        WHEN c = '\u0300' THEN '\u0301' ELSE c END)] AS spelt
      WITH alike, spelt, [w IN spelt | replace(toLower(w), 'i\u0307', 'i')] AS small
      WITH alike, CASE WHEN spelt[1] = spelt[0] THEN 1 WHEN small[1] = small[0] THEN 2
        // Greek capitals, and Hebrew or Arabic without vowels, say nothing about the marks.
        WHEN spelt[0] IN [spelt[2], small[2], toLower(replace(replace(spelt[2], 'I\u0307', 'i'), 'I', 'ı'))]
          AND NOT spelt[2] =~ '[Α-Ω]{2,}|[\u05d0-\u05ea\u0620-\u064a\u0653-\u0655]+' THEN 3
        ELSE 4 END AS closeness
      UNWIND alike AS t
      WITH closeness, collect(t) AS closest ORDER BY closeness
      RETURN coalesce(collect(closest)[0], []) AS tokens
    }
    // Failing that, a phrase: tokens in a row whose forms or lemmas spell it, as 耶 and 稣 spell 耶稣.
    WITH source, typed, CASE WHEN tokens <> [] OR folded =~ '[\\p{Ll}\\p{Lu}]+' THEN [t IN tokens | [t]]
    ELSE COLLECT {
      UNWIND [n IN range(1, size(folded) - 1) | left(folded, n)] AS start
      CALL (source, start) {
        MATCH (t:Token {word: start}) WHERE t.edition = source.name RETURN t
        UNION
        MATCH (t:Token {headword: start}) WHERE t.edition = source.name AND source.annotated RETURN t
      }
      WITH DISTINCT t
      WITH COLLECT {
        MATCH (t)-[:IN]->()<-[:IN]-(u) WHERE u.position > t.position RETURN u ORDER BY u.position
      } AS following, t
      WITH reduce(so = {rest: folded, used: []}, u IN [t] + following | CASE
        WHEN so.rest = '' THEN so
        ELSE [w IN [u.word, CASE WHEN source.annotated THEN u.headword END]
          WHERE so.rest STARTS WITH w AND NOT left(substring(so.rest, size(w) - 1), 2) =~ '\\p{Ll}{2}' |
          {rest: ltrim(substring(so.rest, size(w))), used: so.used + u}][0] END) AS phrase
      WHERE phrase.rest = ''
      RETURN phrase.used
    } END AS found
    // Failing that too, the tokens whose gloss holds it as a whole word.
    UNWIND CASE WHEN found <> [] OR NOT source.annotated THEN found ELSE COLLECT {
      MATCH (source)<-[:FROM]-()<-[:IN]-(t) WHERE toLower(t.gloss) CONTAINS toLower(typed)
        AND t.gloss =~ '(?isu).*(?<!\\p{L})\\Q' + replace(typed, '\\E', '\\E\\\\E\\Q') + '\\E(?!\\p{L}).*'
      RETURN [t]
    } END AS xs
    WITH xs, xs[0] AS first
    MATCH (first)-[:IN]->(segment) WHERE segment.edition_id = source.id
    RETURN segment, xs
  }
  // </occurrences>
  RETURN $word AS name, collect({segment: segment, xs: xs}) AS places
  UNION ALL
  WITH source WHERE $word IS NULL
  MATCH (source)<-[:FROM]-(segment)<-[:IN]-(x)
  WITH segment, x, CASE WHEN source.annotated THEN x.lemma END AS lemma
  WITH coalesce(lemma, x.word) AS key, max(coalesce(lemma, x.form)) AS name,
    collect({segment: segment, xs: [x]}) AS places
  WHERE key =~ '.*\\p{L}.*' AND size(places) >= $min_count
  RETURN name, places
}
WITH *, COLLECT { MATCH (e:Edition) WHERE e.annotated RETURN e.name } AS annotated
CALL (target, via, pairs, onward, places, annotated) {
  UNWIND places AS place
  WITH place.segment AS segment, place.xs AS xs
  // <counterparts attached=false>
  CALL (target, via, pairs, onward, segment, xs) {
    CALL (segment, xs, pairs) {
      // In each pair, the first run that covers this verse. A packed run has no edges to follow.
      CALL (segment, pairs) {
        WITH [(segment)-[paired:PAIRED]-() | paired.run] AS covering,
          [(segment)-[:OF]->(shared) | shared.id][0] AS here
        RETURN [p IN pairs | CASE WHEN p.usual IN covering THEN p.usual
          ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
            AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
      }
      RETURN [k IN range(0, size(runs) - 1) WHERE runs[k] IS NOT NULL | pairs[k].edition] AS near,
        COLLECT {
          UNWIND xs AS x
          MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)
          WHERE link.run IN runs AND (false OR coalesce(link.core, true))
          RETURN DISTINCT y
        } AS nearYs
    }
    // An edition with no links of its own in this verse answers through the counterparts in `via`.
    OPTIONAL CALL (via, onward, segment, near, nearYs) {
      WITH segment WHERE via.name IN near
      MATCH (segment)-[:OF]->()<-[:OF]-(middle) WHERE middle.edition_id = via.id
      WITH middle, [y IN nearYs WHERE y.edition = via.name] AS middleXs,
        [p IN onward WHERE NOT p.edition IN near] AS lacking
      CALL (middle, middleXs, lacking) {
        // In each pair, the first run that covers this verse. A packed run has no edges to follow.
        CALL (middle, lacking) {
          WITH [(middle)-[paired:PAIRED]-() | paired.run] AS covering,
            [(middle)-[:OF]->(shared) | shared.id][0] AS here
          RETURN [p IN lacking | CASE WHEN p.usual IN covering THEN p.usual
            ELSE [r IN p.runs WHERE r.id IN covering AND NOT r.packed
              AND (r.only IS NULL OR here IN r.only) AND NOT here IN r.outdated | r.id][0] END] AS runs
        }
        RETURN [k IN range(0, size(runs) - 1) WHERE runs[k] IS NOT NULL | lacking[k].edition] AS far,
          COLLECT {
            UNWIND middleXs AS x
            MATCH (x)-[link:ALIGNED|PREDICTED|GOLD]-(y)
            WHERE link.run IN runs AND (false OR coalesce(link.core, true))
            RETURN DISTINCT y
          } AS farYs
      }
      RETURN far, farYs
    }
    RETURN coalesce(far, []) AS indirect,
      [name IN near WHERE target IS NULL OR name = target.name] + coalesce(far, []) AS covered,
      CASE WHEN target IS NULL THEN nearYs ELSE [y IN nearYs WHERE y.edition = target.name] END
        + coalesce(farYs, []) AS ys
  }
  // </counterparts>
  UNWIND [name IN covered | [name, null]] + [y IN ys | [y.edition, y]] AS each
  WITH each[0] AS edition, each[1] AS y, each[1] IS NULL AND each[0] IN indirect AS indirect
  WITH *, CASE WHEN edition IN annotated THEN y.lemma END AS lemma
  WITH edition, coalesce(lemma, left(y.word, $stem)) AS stem, coalesce(lemma, y.form) AS form,
    collect(y) AS ys, count(*) AS count, max(indirect) AS indirect
  ORDER BY count DESC, form <> toLower(form), form
  WITH edition, stem, collect({form: form, tokens: ys})[0] AS commonest, sum(count) AS count,
    max(indirect) AS indirect
  ORDER BY count DESC, stem
  // The row without a stem has counted the occurrences.
  WITH edition, max(indirect) AS indirect, sum(CASE WHEN stem IS NULL THEN count END) AS total,
    collect(CASE WHEN stem IS NOT NULL THEN commonest {.*, count: count} END) AS found
  RETURN edition, total, indirect,
    [each IN found WHERE each.count >= $min_count AND each.count >= $min_share * total] AS parts
}
WITH via, name, edition, total, indirect, parts WHERE size(parts) > 1
WITH * ORDER BY parts[1].count DESC, name, edition LIMIT $limit
UNWIND parts AS part
CALL (part) {
  UNWIND part.tokens AS y
  MATCH (y)-[:IN]->(segment)-[:OF]->(verse)
  RETURN segment, verse ORDER BY toInteger(left(verse.id, 8)), verse.id LIMIT 1
}
RETURN name AS word, edition, part.form AS translation, part.count AS count,
  toFloat(part.count) / total AS share, verse.reference AS reference, segment.text AS example,
  total AS occurrences, CASE WHEN indirect THEN via.name END AS via
