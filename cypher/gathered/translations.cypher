// The rows of queries/translations.cypher as one record, with the same parameters.
// Over many editions there are thousands, and the driver takes longer over each record than
// Neo4j does to compute it.

CALL () {
  // <queries/translations>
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
  WITH *, $word AS typed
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
          WHERE link.run IN runs AND ($attached OR coalesce(link.core, true))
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
            WHERE link.run IN runs AND ($attached OR coalesce(link.core, true))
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
  WITH via, collect({covered: covered, indirect: indirect, ys: ys}) AS found
  CALL (found) {
    CALL (found) {
      UNWIND found AS each
      UNWIND each.covered AS edition
      WITH edition, count(*) AS occurrences
      RETURN edition, occurrences, false AS indirect, null AS rendering
      UNION ALL
      UNWIND found AS each
      UNWIND each.indirect AS edition
      RETURN DISTINCT edition, 0 AS occurrences, true AS indirect, null AS rendering
      UNION ALL
      UNWIND found AS each
      CALL (each) {
        UNWIND each.ys AS y
        WITH y.edition AS edition, collect(y) AS ys
        RETURN edition, CASE size(ys) WHEN 1 THEN ys
          ELSE COLLECT { UNWIND ys AS y RETURN y ORDER BY y.position } END AS ys
      }
      WITH edition, reduce(s = ys[0].form, y IN ys[1..] | s + ' ' + y.form) AS form,
        count(*) AS count, min(ys) AS ys
      ORDER BY count DESC, form <> toLower(form), form
      // Spellings that fold alike are one rendering, shown as the commonest.
      WITH edition, [y IN ys | CASE WHEN $stem IS NULL THEN y.word
          ELSE coalesce(y.lemma, left(y.word, $stem)) END] AS words,
        collect(form) AS forms, sum(count) AS count
      RETURN edition, 0 AS occurrences, false AS indirect, {forms: forms, count: count} AS rendering
    }
    RETURN edition, sum(occurrences) AS occurrences, sum(rendering.count) AS linked,
      max(indirect) AS indirect, collect(rendering) AS renderings
  }
  MATCH (other:Edition {name: edition})
  WITH edition, other.language AS language, occurrences, linked, renderings,
    CASE WHEN indirect THEN via.name END AS via
  UNWIND renderings AS rendering
  RETURN edition, language, rendering.forms[0] AS translation, rendering.count AS count,
    toFloat(rendering.count) / occurrences AS share, linked, occurrences,
    linked < 5 OR linked * 2 < occurrences AS thin, rendering.forms[1..] AS other_forms, via
  ORDER BY edition, count DESC, translation
  // </queries/translations>
}
WITH collect([edition, language, translation, count, share, linked, occurrences, thin,
  other_forms, via]) AS rows
RETURN rows, ['edition', 'language', 'translation', 'count', 'share', 'linked', 'occurrences', 'thin',
  'other_forms', 'via'] AS columns
