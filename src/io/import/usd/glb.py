"""Puts together the binary glTF that io/converted_model.hpp describes."""

import json
import struct
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

Json = dict[str, Any]
MOST_ITEMS = 1 << 22
MOST_BYTES = (4 << 30) - 1


class Refusal(Exception):
    """What is wrong with the file, in one line."""


class Glb:
    def __init__(self) -> None:
        self.json: Json = {"asset": {"version": "2.0"}}
        self.binary = bytearray()
        self.omissions: set[str] = set()

    def append(self, kind: str, item: Json) -> int:
        items = self.json.setdefault(kind, [])
        if len(items) == MOST_ITEMS:
            raise Refusal(f"it has more than {MOST_ITEMS} {kind}")
        items.append(item)
        return len(items) - 1

    def node(self, parent: int | None, node: Json) -> int:
        index = self.append("nodes", node)
        if parent is not None:
            self.json["nodes"][parent].setdefault("children", []).append(index)
        return index

    def view(self, data: bytes) -> int:
        offset = len(self.binary)
        if offset + len(data) > MOST_BYTES:
            raise Refusal(f"it comes to more than {MOST_BYTES} bytes")
        self.binary += data + bytes(-len(data) % 4)
        return self.append("bufferViews", {"buffer": 0, "byteOffset": offset, "byteLength": len(data)})

    def numbers(self, numbers: Iterable[Any], width: int = 1, whole: bool = False) -> int:
        packed = array("I" if whole else "f", numbers)
        shape = {1: "SCALAR", 16: "MAT4"}.get(width, f"VEC{width}")
        return self.append("accessors", {"bufferView": self.view(packed.tobytes()), "componentType": 5125 if whole else 5126,
                                         "type": shape, "count": len(packed) // width})

    def vectors(self, vectors: Iterable[Iterable[Any]], width: int, whole: bool = False) -> int:
        return self.numbers(chain.from_iterable(vectors), width, whole)

    def animate(self, pointer: str, seconds: Sequence[float], values: Iterable[Iterable[float]], held: bool = False) -> None:
        """All animation is one clip."""
        clip = self.json.setdefault("animations", [{"channels": [], "samplers": []}])[0]
        target = {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": pointer}}}
        clip["channels"].append({"sampler": len(clip["samplers"]), "target": target})
        clip["samplers"].append({"input": self.numbers(seconds), "output": self.vectors(values, 1),
                                 "interpolation": "STEP" if held else "LINEAR"})

    def finish(self, files: list[str]) -> bytes:
        self.json["buffers"] = [{"byteLength": len(self.binary)}]
        self.json["extras"] = {"omissions": sorted(self.omissions), "files": files}
        try:
            text = json.dumps(self.json, allow_nan=False).encode()
        except ValueError:
            raise Refusal("it holds a number that is not finite") from None
        text += b" " * (-len(text) % 4)
        head = struct.pack("<4s3I4s", b"glTF", 2, 28 + len(text) + len(self.binary), len(text), b"JSON")
        return head + text + struct.pack("<I4s", len(self.binary), b"BIN\0") + self.binary
