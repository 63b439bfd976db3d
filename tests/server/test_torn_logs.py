import random

import pytest

from mpwa_graphdb.server.databases import DATABASE, SYSTEM, Databases

WHOLE = random.Random(0).randbytes(5000)


@pytest.mark.parametrize(
    ("torn", "copy"),
    [
        (WHOLE[:4096], WHOLE[2900:4096]),
        (WHOLE[:4096], WHOLE[4090:4096]),
        (WHOLE[:2000] + bytes(2096), WHOLE[1900:2000] + bytes(2096)),
        (WHOLE[:4096], b""),
        (WHOLE, b""),
        (b"", b""),
    ],
    ids=["long", "short", "ending in zeros", "only torn", "whole", "empty"],
)
def test_only_a_doubled_end_is_cut_off_the_newest_log(tmp_path, torn, copy):
    folder = tmp_path / "data" / "transactions" / DATABASE
    folder.mkdir(parents=True)
    older, newest = (folder / f"neostore.transaction.db.{number}" for number in (9, 10))
    for log in older, newest:
        log.write_bytes(torn + copy)
    Databases(tmp_path).mend_logs()
    assert (older.read_bytes(), newest.read_bytes()) == (torn + copy, torn)


def test_a_first_start_that_failed_leaves_no_empty_id_for_the_next(tmp_path):
    databases = Databases(tmp_path)
    databases.expect_creation(SYSTEM)
    (databases.folder / "server_id").touch()
    databases.settle_creation(started=False)
    assert list(databases.folder.iterdir()) == []
