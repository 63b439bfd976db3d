"""The semantic map of one or more words."""

from mpwa_graphdb.store.connection import Store
from mpwa_graphdb.viewer.pages import Asked, Json
from mpwa_graphdb.viewer.pages.mapped import mapped
from mpwa_graphdb.workflows.typology.maps import FEW_EDITIONS, MAX_POINTS, SemanticMap


def points(store: Store, asked: Asked) -> Json:
    """With the occurrences that are `left_out`, for want of links or else of room."""
    table, lemmas, how = mapped(store, asked)
    found = SemanticMap.of(table)
    placed = {(point["verse"], point["position"]) for point in found.points}
    return {
        "source": found.source.name,
        "points": found.points,
        "left_out": [row for row in table.rows if (row["verse"], row["position"]) not in placed],
        "is_full": len(placed) == MAX_POINTS,
        "has_few_editions": len(found.editions) < FEW_EDITIONS,
        "lemmas": lemmas,
        "words": found.words,
        "forms": found.forms,
        "explained": found.explained,
        "panels": [edition.name for edition in found.default_panels()],
        "how": how,
    }
