"""Runs a block of commands, a scene file or a Python script of the manual, alone in a folder of stand-ins."""

import re
import shutil
import tempfile
from pathlib import Path

from manual import BUILD, ROOT
from manual.pages import BUILDING, Block, blocks_of
from manual.running import faults_of

# These build or test the project, install software or need a cluster. CONTRIBUTING.md lists what runs them.
ELSEWHERE = re.compile(r"(\w+=\S+ )*(scripts/|fuzz/|\.ci/|build/(kerare_|examples/|venv/)|(cmake|ctest|cpack|git|kerare-farm|sbatch|pip|micromamba) )")


def command_faults(block: Block) -> list[str]:
    """A script of the project's that is not run must at least be there."""
    scripts = re.findall(r"(?:^|\s)((?:scripts|fuzz|\.ci)/[\w.-]+)", block.text)
    return [f"{block.place}: there is no {script}" for script in scripts if not (ROOT / script).exists()]


def commands_of(block: Block) -> str:
    lines = [line.removeprefix("build/") for line in block.text.replace("\\\n", " ").splitlines() if not ELSEWHERE.match(line)]
    if block.page == BUILDING:
        lines = [line for line in lines if line.startswith("kerare ")]
    needs_frames = "kerare encode" in block.text and "kerare render" not in block.text
    return "\n".join(["kerare render shot.toml --frames 2 -o 'shot_####.png'"] * needs_frames + lines)


def whole_scene(text: str) -> str:
    """A part of a scene file gets a model to belong to."""
    if re.search(r"^version", text, re.M):
        return text
    placed = '[[model]]\nfile = "model.glb"\n'
    return "version = 1\n" + (text + placed if text.startswith("keyframe") else placed + text)


def snippet_faults(block: Block, fixtures: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(fixtures, name, dirs_exist_ok=True))
        for other in blocks_of(block.page):
            if other.file:
                (folder / other.file).parent.mkdir(parents=True, exist_ok=True)
                (folder / other.file).write_text(other.text)
        if block.language == "python":
            (folder / "example.py").write_text(block.text)
            return faults_of(block.place, [BUILD / "venv/bin/python", "example.py"], folder)
        if block.language == "toml":
            (folder / "example.toml").write_text(whole_scene(block.text))
        script = commands_of(block) if block.language == "sh" else "kerare render example.toml --preset draft"
        shrink = Path(__file__).with_name("shrink.sh").read_text()
        return command_faults(block) + faults_of(block.place, ["bash", "-c", shrink + script], folder, PROGRAM=str(BUILD / "kerare"))
