"""Which kinds of link each kind of run holds."""

from mpwa_graphdb.values.links import Kind

KINDS = {
    "alignment": (Kind.FORWARD, Kind.REVERSE, Kind.BOTH, Kind.LOOSE),
    "prediction": (Kind.BASE, Kind.ADDED),
    "gold": (Kind.SURE, Kind.POSSIBLE),
}
