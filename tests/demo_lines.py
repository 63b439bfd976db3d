"""The demo's sentences by language, without their ids."""

from mpwa_graphdb import demo

LINES = {
    path.name[:3]: [
        line.partition("\t")[2]
        for line in path.read_text(encoding="utf-8").splitlines()
        if not line.startswith("#")
    ]
    for path in demo.TEXTS
}
