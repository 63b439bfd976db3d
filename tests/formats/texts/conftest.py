import pytest

from mpwa_graphdb.errors import InputError
from mpwa_graphdb.formats.texts import read_texts


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def load(write):
    """The editions in a file with this content."""
    return lambda content, name="eng.txt", **options: list(
        read_texts([write(name, content)], **options)
    )


@pytest.fixture
def verses(load):
    """A one-edition file as {id or span: its tokens joined by spaces}."""

    def verses(*arguments, **options):
        (text,) = load(*arguments, **options)
        return {
            "-".join(filter(None, [each.verse, each.through])): " ".join(each.tokens)
            for each in text.segments
        }

    return verses


@pytest.fixture
def refusal(load):
    """The line and cause with which a file is refused."""

    def refusal(content, name="eng.txt", **options):
        with pytest.raises(InputError) as caught:
            load(content, name, **options)
        assert name in caught.value.file
        return f"{caught.value.line}: {caught.value.cause}"

    return refusal
