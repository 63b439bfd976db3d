"""Installs, starts and stops the local Neo4j."""
