"""The first cell, on a machine without the library."""

import pytest

from edition import wheel
from edition.cells import installer
from tools.browser import serving

USE_IT = "\nfrom olgbook import vsl, world; print(len(world.countries()) > 100)"


def test_it_installs_from_the_site_and_then_does_nothing(new_machine, tmp_path):
    machine = new_machine()
    wheel.publish(tmp_path)
    with serving(tmp_path) as address:
        cell = installer(address).source
        assert machine.run(cell + USE_IT).stdout.endswith("Done.\nTrue\n")
    assert machine.added() == ["olgbook"]
    assert machine.run(cell).stdout == ""


def test_an_older_library_gives_way_to_the_wheel_in_the_folder_above(new_machine):
    machine = new_machine()
    (machine.packages / "olgbook.py").write_text("")
    record = machine.packages / "olgbook-0.1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: olgbook\nVersion: 0.1.0\n")
    (record / "RECORD").write_text(
        f"olgbook.py,,\n{record.name}/METADATA,,\n{record.name}/RECORD,,\n"
    )
    name, content = wheel.build()
    (machine.work.parent / name).write_bytes(content)
    (machine.work / name.replace(".whl", " (1).whl")).write_bytes(content)
    assert machine.run(installer("").source + USE_IT).stdout.endswith("Done.\nTrue\n")
    assert not record.exists()


@pytest.mark.parametrize("trouble", ["no address", "no wheel on the site", "a damaged wheel"])
def test_when_it_cannot_install_it_says_what_to_do(new_machine, tmp_path, trouble):
    machine = new_machine()
    if trouble == "a damaged wheel":
        (machine.work / wheel.build().name).write_bytes(b"half a download")
    with serving(tmp_path) as address:
        run = machine.run(installer("" if trouble == "no address" else address).source)
    message = run.stderr.rpartition("RuntimeError: ")[2]
    assert run.returncode and "run this cell again" in message and machine.added() == []
    assert wheel.build().name in message
