"""Tiny stand-ins for the files that the manual's examples speak of."""

import json
import struct
import subprocess
from pathlib import Path

from manual import BUILD, DOCS
from manual.pages import blocks_of

OCIO_CONFIG = """ocio_profile_version: 1
roles: {default: linear, scene_linear: linear}
displays: {sRGB: [!<View> {name: ACES 1.0 - SDR Video, colorspace: video}]}
colorspaces:
  - !<ColorSpace> {name: linear}
  - !<ColorSpace> {name: video, to_reference: !<ExponentTransform> {value: [2.2, 2.2, 2.2, 1]}}
"""


def model(clips: tuple[str, ...]) -> bytes:
    """A triangle."""
    data = struct.pack("<17f", 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0)
    views = [(0, 3, "VEC3"), (36, 2, "SCALAR"), (44, 2, "VEC3")]
    clip = {"samplers": [{"input": 1, "output": 2}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}
    text = json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"name": "head", "mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}], "materials": [{"name": "paint"}],
        "animations": [{"name": name, **clip} for name in clips],
        "accessors": [{"bufferView": 0, "byteOffset": at, "count": count, "type": kind, "componentType": 5126} for at, count, kind in views],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}], "buffers": [{"byteLength": len(data)}],
    }).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def furnish(folder: Path) -> None:
    for name in ("model", "room", "scene", "fox", "level"):
        (folder / f"{name}.glb").write_bytes(model(("Walk", "Run") if name in ("model", "fox") else ()))
    for name in ("room", "scene", "shot"):
        (folder / f"{name}.toml").write_text('version = 1\n[[model]]\nfile = "room.glb"\n')
    for page in ("shaders.md", "passes.md"):
        for block in blocks_of(DOCS / page):
            if block.file:
                (folder / block.file).write_text(block.text)
    frames = [{"file_path": "a.png", "transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 3]]}]
    (folder / "transforms.json").write_text(json.dumps({"w": 48, "h": 32, "fl_x": 40, "frames": frames}))
    for name in ("day", "night"):
        (folder / f"{name}.cube").write_text("LUT_1D_SIZE 2\n0 0 0\n1 1 1\n")
    (folder / "part.stl").write_bytes(bytes(80) + struct.pack("<I12fH", 1, 0, -1, 0, 0, 0, 0, 90, 0, 0, 0, 0, 90, 0))
    (folder / "street.hdr").write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + b"\x80\x80\x80\x81" * 8)
    (folder / "studio.ocio").write_text(OCIO_CONFIG)
    for name, flags in (("wall.png", []), ("advert.mp4", ["--frames", "2"])):
        command = [str(BUILD / "kerare"), "render", "room.glb", "--preset", "draft", "--size", "64x64", "--quiet", *flags, "-o", name]
        subprocess.run(command, cwd=folder, check=True)
