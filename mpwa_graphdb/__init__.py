"""Multiparallel word alignment on Neo4j.

The public API is what `__init__.pyi` lists, and `mpwa_graphdb.ogm`. Each name is imported when it
is first used, so that the command line starts quickly.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
