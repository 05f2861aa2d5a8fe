"""Checks the two pages whose blocks are pieces of something larger: a new stage, and the game."""

import re
import tempfile
from pathlib import Path

from manual import BUILD, ROOT
from manual.pages import blocks_of
from manual.running import faults_of


def new_stage_faults(page: Path) -> list[str]:
    """Its files are laid over the source, and compiled."""
    files = {block.file: block.text.partition("\n")[2] for block in blocks_of(page) if block.file}
    frame = "src/renderer/frame.cpp"
    files[frame], count = re.subn(r"(?=.*addLocalExposure\()^", files[frame], (ROOT / frame).read_text(), flags=re.M)
    if count != 1:
        return [f"{page.name}: the frame has no place for its line"]
    shader, header = (Path(name) for suffix in (".frag", ".hpp") for name in files if name.endswith(suffix))
    generated = BUILD / "generated"
    files["src/stages.hpp"] = f'#include "{generated}/stages.hpp"\n#include "{header.relative_to("src")}"\n'
    files["src/shaders.hpp"] = f'#include "{generated}/shaders.hpp"\nnamespace kerare::shaders {{ extern const gpu::Shader {shader.stem}; }}\n'
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(text)
        flags = ["-Werror", "-Isrc", f"-I{ROOT / 'src'}"]
        glslc = ["glslc", "--target-env=vulkan1.3", "-DKERARE_INT64=1", *flags, str(shader), "-o", "shader.spv"]
        cxx = ["c++", "-std=c++20", "-fsyntax-only", "-Wall", "-Wconversion", *flags, f"-I{ROOT / 'include'}", frame]
        return faults_of(page.name, glslc, Path(folder)) + faults_of(page.name, cxx, Path(folder))


def game_faults(page: Path) -> list[str]:
    """Its blocks must add up to the game, which scripts/test-package builds and plays."""
    shown = "\n".join(block.text for block in blocks_of(page) if block.language == "cpp")
    return [] if shown == (ROOT / "examples/game/main.cpp").read_text() else [f"{page.name}: its code is not examples/game/main.cpp"]
