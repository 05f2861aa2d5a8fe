"""Follows a first hour as its reader would: block after block, unchanged, with no files but those that it makes."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from manual import BUILD
from manual.pages import blocks_of, linked_files
from manual.running import faults_of

# Another device or driver stays well above this, and another camera or light falls well below.
LEAST_PSNR = 30


def script_of(page: Path, scratch: Path) -> str:
    """One shell runs it all. The Python of a page is one session, which comes last."""
    script, session = "set -eo pipefail\n", ""
    for block in blocks_of(page):
        if block.file:
            (scratch / str(block.line)).write_text(block.text)
            script += f"cp '{scratch / str(block.line)}' {block.file}\n"
        elif block.language == "python":
            session += block.text
        elif block.language == "sh":
            script += block.text
        elif block.language != "text":
            script += f"echo 'line {block.line} belongs to no file' >&2; false\n"
    (scratch / "session.py").write_text(session)
    return script + (f"python '{scratch / 'session.py'}'\n" if session else "")


def picture_faults(shown: Path, made: Path | None) -> list[str]:
    if not made:
        return [f"{shown.name} is shown, but the page's code does not make it"]
    answer = subprocess.run([BUILD / "kerare", "compare", shown, made, "--json"], capture_output=True, text=True)
    psnr = json.loads(answer.stdout)["psnr"] if answer.returncode == 0 else 0
    return [] if psnr is None or psnr >= LEAST_PSNR else [f"{shown.name} is not what its code makes: run scripts/test-docs --pictures"]


def lesson_faults(page: Path, rewrite_pictures: bool) -> list[str]:
    with tempfile.TemporaryDirectory() as name:
        home, checkout = Path(name, "home"), Path(name, "kerare")
        home.mkdir()
        checkout.mkdir()
        (checkout / "build").symlink_to(BUILD)
        cache = os.environ.get("XDG_CACHE_HOME") or str(Path.home() / ".cache")  # spares compiling the pipelines again
        faults = faults_of(page.name, ["bash", "-c", script_of(page, Path(name))], checkout, HOME=str(home), XDG_CACHE_HOME=cache)
        for picture in [] if faults else [link for link in linked_files(page) if link.endswith(".jpg") and "/" not in link]:
            made = next(home.glob(f"*/{picture}"), None)
            if made and rewrite_pictures:
                shutil.copy(made, page.parent / picture)
            faults += picture_faults(page.parent / picture, made)
        return faults
