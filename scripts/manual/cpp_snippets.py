"""Compiles, links and runs the manual's C++, in a folder of stand-ins."""

import re
import shutil
import tempfile
from pathlib import Path

from manual import BUILD, ROOT
from manual.pages import Block
from manual.running import faults_of

OPENING = """
#include <iostream>
#include <kerare/kerare.hpp>
#include <kerare/vulkan.hpp>
#include <GLFW/glfw3.h>  // after Vulkan's, or it leaves out its surfaces

void show(const kerare::Picture&) {}
"""
# What a fragment may take for granted. As it is inline, one that is never called needs no library of its own.
FRAGMENT = """
inline void fragment{number}(kerare::Renderer& renderer, GLFWwindow* window) {{
  kerare::Scene scene;
  const kerare::NodeId node = scene.load("model.glb"), parent = scene.addGroup();
  kerare::Shot shot{{.camera = scene.frame(1.5), .width = 48, .height = 32}};
  const kerare::Transform next{{.translation = {{0, 1, 0}}}};
  {{
#line {block.line} "{block.page}"
{block.text}
  }}
}}
"""
CALL = """
  try {{
    fragment{number}(renderer, nullptr);
  }} catch (const std::exception& error) {{
    std::cerr << "{block.place}: " << error.what() << '\\n';
    status = 1;
  }}
"""
# These need a window or an engine's device, which the examples of scripts/test-package have.
ONLY_COMPILED = re.compile(r"glfw|Vk[A-Z]|VulkanTarget")


def program_faults(place: str, text: str, fixtures: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(fixtures, name, dirs_exist_ok=True))
        (folder / "main.cpp").write_text(text)
        build = ["c++", "-std=c++20", f"-I{ROOT / 'include'}", "main.cpp", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-lkerare", "-o", "main"]
        return faults_of(place, build, folder) or faults_of(place, ["./main"], folder)


def fragment_faults(blocks: list[Block], fixtures: Path) -> list[str]:
    """They make one program, since the headers take longer to compile than all of them."""
    text = OPENING + "".join(FRAGMENT.format(number=number, block=block) for number, block in enumerate(blocks))
    calls = "".join(CALL.format(number=number, block=block) for number, block in enumerate(blocks) if not ONLY_COMPILED.search(block.text))
    return program_faults("C++", f"{text}\nint main() {{\n  kerare::Renderer renderer;\n  int status = 0;\n{calls}  return status;\n}}\n", fixtures)
