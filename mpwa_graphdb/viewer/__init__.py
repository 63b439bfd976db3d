"""The local page behind `mpwa-db browse`: its server, its routes and its static files."""
