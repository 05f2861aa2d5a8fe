"""Each rule of the layout refuses what it should, and lets its nearest lawful neighbour pass."""

import sys
import unittest
from pathlib import Path, PurePosixPath

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
from lint_layout import Source, faults  # noqa: E402

HEADER = "// Blurs.\n// Reads: colour.\n// Writes: colour.\n#pragma once\n"
STAGE = "src/stages/camera/blur/"
# A file, what it may hold, what it may not, and a word of the complaint.
CASES = [
    ("src/scene/a.cpp", '#include "core/a.hpp"', '#include "io/a.hpp"', "may not use"),
    ("src/scene/a.cpp", "#include <vector>", "#include <gpu/a.hpp>", "may not use"),
    ("src/demos/a.cpp", '#include "scene/a.hpp"', '#include "gpu/a.hpp"', "may not use"),
    ("src/shaderlib/a.glsl", '#include "shaderlib/b.glsl"', '#include "frame/b.glsl"', "may not use"),
    ("src/frame/a.hpp", '#include "shaders.hpp"', '#include "stages.hpp"', "may not use"),
    ("src/frame/a.hpp", '#include "frame/b.hpp"', '#include "frame/../renderer/b.hpp"', "another path"),
    (STAGE + "a.frag", '#include "stages/camera/blur/b.h"', '#include "stages/camera/taa/b.h"', "another stage"),
    ("apps/kerare/a.cpp", '#include "kerare/scene.hpp"', '#include "scene/model.hpp"', "public API"),
    ("src/io/a.cpp", "#include <cstdio>", "#include <unistd.h>", "outside platform"),
    ("src/graph/a.cpp", "// vkCmdDraw", "vkCmdDraw();", "outside src/gpu"),
    ("src/frame/a.hpp", "pass.read(a);", 'graph.pass("a");', "has a pass"),
    ("src/shaderlib/a.glsl", "const int A = 1;", "layout(set = 0, binding = 0) uniform sampler a;", "binds"),
    (STAGE + "a.comp", "shared uint sum;\nvoid main() { uint b; }", "void f() { }\nuint sum = max(1, 2);", "uint sum"),
    (STAGE + "a.frag", "struct A { int a; };\nPARAMS(A);", "PARAMS(A);\nvec3 b[2];\nvoid main() {}", "vec3 b[2]"),
    (STAGE + "blur.hpp", HEADER, "#pragma once\n" + HEADER, "does not open"),
    (STAGE + "README.md", "## late blur\n## Resources", "## late blurr", "no code adds"),
]


def faults_with(path, text):
    files = {STAGE + "blur.hpp": HEADER, STAGE + "blur.cpp": 'graph.pass("late " + "blur");', path: text}
    return faults([Source(PurePosixPath(name), content) for name, content in files.items()])


class Layout(unittest.TestCase):
    def test_contents(self):
        for path, right, wrong, word in CASES:
            with self.subTest(path=path, wrong=wrong):
                self.assertEqual(faults_with(path, right), [])
                self.assertIn(word, "".join(faults_with(path, wrong)))

    def test_places(self):
        for path, word in [
            ("src/frame/common/a.hpp", "common or shared"),
            ("src/extras/a.hpp", "no layer"),
            ("src/stages/blur/a.hpp", "PART"),
            ("src/stages/camera/taa/a.cpp", "no taa.hpp"),
            ("src/services/rays/a.cpp", "no README.md"),
        ]:
            with self.subTest(path=path):
                self.assertIn(word, "".join(faults_with(path, "")))


if __name__ == "__main__":
    unittest.main()
