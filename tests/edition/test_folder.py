"""Opening `lab` again renews the notebooks, and never a student's work."""

import pytest

from edition import folder


@pytest.fixture
def fill(tmp_path, monkeypatch):
    def fill(edition):
        monkeypatch.setattr(folder, "as_bytes", lambda page, site: f"{page} {edition}".encode())
        return folder.fill(tmp_path, "")

    return fill


def test_work_is_kept_while_the_rest_is_renewed(fill, tmp_path):
    assert fill("first") == []
    (tmp_path / "vsl.ipynb").write_text("my work")
    (tmp_path / "kenya.ipynb").unlink()
    assert fill("first") == []
    assert (tmp_path / "kenya.ipynb").read_text() == "chapters/kenya first"

    assert fill("second") == fill("second") == [tmp_path / "vsl.ipynb"]
    assert (tmp_path / "vsl.ipynb").read_text() == "my work"
    assert (tmp_path / "replication" / "vsl.ipynb").read_text() == "book/replication/vsl second"


@pytest.mark.parametrize("record", [None, "", "[1, 2]", "\x00"])
def test_without_a_sound_record_every_notebook_counts_as_work(fill, tmp_path, record):
    fill("first")
    (file,) = tmp_path.glob(".*.json")
    file.unlink() if record is None else file.write_text(record)
    assert tmp_path / "vsl.ipynb" in fill("second")
    assert (tmp_path / "vsl.ipynb").read_text() == "chapters/vsl first"


def test_the_same_sources_give_the_same_bytes():
    assert folder.as_bytes("chapters/primer", "") == folder.as_bytes("chapters/primer", "")
