import io


class Terminal(io.StringIO):
    """A stream that passes for a terminal."""

    def isatty(self):
        return True
