"""One job a module, each joining the library's parts."""
