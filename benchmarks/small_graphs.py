"""Quicker servers for the tests and the fault benchmark, which hold small graphs in turn."""

import os

from mpwa_graphdb.server import settings


def favour_small_graphs() -> None:
    """Applies to the local servers that this process starts."""
    # Java's optimising compiler would cost more time than it saves. Without it, Java sets aside
    # too little room for Neo4j's compiled code.
    options = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m"
    os.environ.setdefault("JAVA_TOOL_OPTIONS", options)
    # Neo4j would plan each statement anew whenever the store has been emptied.
    settings.FIXED["dbms.cypher.min_replan_interval"] = "1h"
