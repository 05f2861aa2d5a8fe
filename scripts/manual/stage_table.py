"""Reads docs/frame/examples.toml, which says what the page of each stage shows."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from manual import DOCS, ROOT

FOLDER = DOCS / "frame"
COSTS = FOLDER / "costs.json"
WIDTH, HEIGHT = 640, 360


@dataclass
class Side:
    """One of a stage's two pictures."""

    file: Path
    scene: str
    caption: str
    changes: dict[str, Any] = field(default_factory=dict)  # the settings that only this side has
    settings: dict[str, Any] = field(default_factory=dict)  # all of them
    preset: str = "standard"
    time: float = 0
    camera: tuple[list[float], list[float], float] | None = None
    draw: str = "still"
    resource: str = ""
    view: int = 0


@dataclass
class Example:
    manual: str
    sides: list[Side]
    note: str = ""
    always: bool = False
    crop: tuple[int, int, int] | None = None
    picture: str = ""  # in place of sides


def stage_folders() -> dict[str, Path]:
    return {folder.name: folder for folder in sorted(ROOT.glob("src/stages/*/*")) if folder.is_dir()}


def read_examples() -> dict[str, Example]:
    table = tomllib.loads((FOLDER / "examples.toml").read_text())
    scenes = table.pop("scenes")
    examples = {}
    for name, row in table.items():
        example = Example(sides=[], **{key: row.pop(key) for key in ("manual", "note", "always", "crop", "picture") if key in row})
        if not example.picture:
            owns = {side: row.pop(side, {}) for side in ("without", "with")}
            text, settings = f"version = 1\n{scenes[row.pop('scene')]}\n{row.pop('add', '')}\n", row.pop("set", {})
            for side, own in owns.items():
                scene, changes = text + own.pop("add", ""), own.pop("set", {})
                keys = {"caption": side.title(), **row, **own}
                example.sides.append(Side(FOLDER / f"{name}-{side}.webp", scene, changes=changes, settings=settings | changes, **keys))
        examples[name] = example
    return examples
