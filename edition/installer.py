# @title Run this cell first. It installs the book's library, olgbook, if you need it.
def get_olgbook(version: str, site: str) -> None:
    import importlib.metadata
    import importlib.util
    import os
    import re
    import shutil
    import site as packages
    import subprocess
    import sys
    from pathlib import Path
    from urllib.request import urlopen

    def release(text: object) -> list[int]:
        return [int(part) for part in re.findall(r"\d+", str(text))[:3]]

    installed = [
        release(found.version) for found in importlib.metadata.distributions(name="olgbook")
    ]
    if importlib.util.find_spec("olgbook") and (not installed or installed[0] >= release(version)):
        return
    if sys.version_info < (3, 11):  # noqa: UP036
        raise RuntimeError("This notebook needs Python 3.11 or later. Choose a newer kernel.")

    site = os.environ.get("BOOK_SITE_URL", site).rstrip("/")
    advice = (
        f"Get the file olgbook-{version}-py3-none-any.whl, or a later one, from your instructor "
        f"or from {site or 'the site of the book, under'}/wheel/. Put it beside this notebook (in "
        "Colab, drag it into the Files panel), and run this cell again."
    )
    beside = [file.resolve() for place in (".", "..") for file in Path(place).glob("olgbook-*.whl")]
    # A browser saves a second copy under a name such as "… (1).whl", which pip refuses.
    beside = [file for file in beside if file.name.endswith("-any.whl")]
    newest = max(beside, key=lambda file: release(file.name), default=None)
    if newest and release(newest.name) >= release(version):
        wheel = str(newest)
    elif not site:
        raise RuntimeError(f"The book's library is missing. {advice}")
    else:
        try:
            with urlopen(f"{site}/wheel/", timeout=30) as page:
                name = re.findall(r"olgbook-[\w.-]+\.whl", page.read().decode())[0]
        except (OSError, ValueError, IndexError) as error:
            raise RuntimeError(f"The library could not be fetched ({error}). {advice}") from None
        wheel = f"{site}/wheel/{name}"

    # We name the file, since a package called olgbook on an index would not be ours.
    command = [sys.executable, "-m", "pip", "install", "--disable-pip-version-check", wheel]
    if not importlib.util.find_spec("pip") and shutil.which("uv"):
        command = ["uv", "pip", "install", "--python", sys.executable, wheel]
    print("Installing the book's library…")
    run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if run.returncode:
        raise RuntimeError(
            f"The installer stopped, and said:\n{run.stderr.strip()[-800:]}\n\nCheck that you are "
            "online and that the wheel is whole, and run this cell again. If this Python may not "
            "be changed, make your own with `python -m venv olg`, and choose that as the kernel."
        )
    if packages.ENABLE_USER_SITE:  # A shared hub installs there, in a folder that may be new.
        packages.addsitedir(packages.getusersitepackages())
    importlib.invalidate_caches()
    if "olgbook" in sys.modules or re.search(
        r"[Uu]ninstalled (?!olgbook)", run.stdout + run.stderr
    ):
        print("Done. Some packages were updated, so restart the kernel before you go on.")
    else:
        print("Done.")
