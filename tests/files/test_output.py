import errno
import os

import pytest

from runout import OutputError
from runout.files.output import as_csv, write_files


def test_an_input_is_never_overwritten(tmp_path):
    (tmp_path / "line.yaml").write_text("mine")
    (tmp_path / "link").symlink_to(tmp_path)
    with pytest.raises(OutputError, match="is an input"):
        write_files(tmp_path / "link", {"line.yaml": "new"}, [tmp_path / "line.yaml"])
    assert (tmp_path / "line.yaml").read_text() == "mine"


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space left on device"), OutputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failure_midway_leaves_earlier_results_whole(tmp_path, monkeypatch, fault, raised):
    write_files(tmp_path, {"a": "old", "b": "old"})
    calls = []

    def fail_second(_):
        calls.append(1)
        if len(calls) == 2:
            raise fault

    monkeypatch.setattr(os, "fsync", fail_second)
    with pytest.raises(raised):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old", "b": "old"}


def test_text_never_becomes_a_formula():
    assert as_csv(["=a"], [["+b", " @c", "-d", -1.5, "e"]]) == b"'=a\n'+b,' @c,'-d,-1.5,e\n"
