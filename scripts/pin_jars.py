"""Resolve the local server's jars and rewrite their list, mpwa_graphdb/server/jars.tsv.

Run it after changing a version below. Resolving takes minutes, which is why the list is shipped.
Each list gets its own folder in the cache.
"""

import hashlib
from concurrent.futures import ThreadPoolExecutor

import jgo

from mpwa_graphdb.files import atomic_write
from mpwa_graphdb.server.jars import JAR_LIST

NEO4J, BROWSER, GDS = "5.26.30", "5.24.0", "2.13.9"
GDS_MODULES = "proc proc-sysinfo opengds-extension open-model-catalog open-write-services"
COORDINATES = [
    f"org.neo4j:neo4j:{NEO4J}",
    f"org.neo4j.client:neo4j-browser:{BROWSER}",
    *(f"org.neo4j.gds:{module}:{GDS}" for module in GDS_MODULES.split()),
]


def row(artifact: jgo.maven.Artifact) -> str:
    content = artifact.resolve().read_bytes()
    path = (artifact.component.path_prefix / artifact.filename).as_posix()
    return f"{path}\t{len(content)}\t{hashlib.sha256(content).hexdigest()}\n"


def main() -> None:
    artifacts = jgo.resolve("+".join(COORDINATES))
    jars = [artifact for artifact in artifacts if artifact.packaging == "jar"]
    with ThreadPoolExecutor(8) as pool, atomic_write(JAR_LIST) as file:
        file.write("".join(sorted(pool.map(row, jars))).encode())
    print(f"Pinned {len(jars)} jars in {JAR_LIST}")


if __name__ == "__main__":
    main()
