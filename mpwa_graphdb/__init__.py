"""Multiparallel word alignment on Neo4j."""
