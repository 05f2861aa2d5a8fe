"""Folders of labelled pictures, as `LabelledPicture.save`, `Dataset.write` and `kerare render --aov` leave them."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kerare._basics import InputError, OutputError, PathLike
from kerare._coercion import warn


def write_whole(path: Path, content: bytes) -> Path:
    """Beside its place first, so that it is whole or as it was."""
    pending = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            pending.write_bytes(content)
            os.replace(pending, path)
        finally:
            pending.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"{path}: cannot write: {error.strerror}") from error
    return path


def write_json(path: Path, value: Any) -> Path:
    return write_whole(path, json.dumps(value).encode() + b"\n")


def read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {error}") from error


@dataclass
class SavedFrame:
    path: Path
    description: dict[str, Any]

    def file(self, name: str) -> Path:
        if Path(name).name != name:
            raise InputError(f"{self.path}: '{name}' is not the name of a file beside it")
        return self.path.with_name(name)

    @contextmanager
    def reading(self) -> Iterator[dict[str, Any]]:
        """Blames the file for what it lacks."""
        try:
            yield self.description
        except KeyError as error:
            hints = {"mask": "object", "silhouette": "silhouette", "depth": "depth"}
            hint = f"; render it with the layer '{hints[error.args[0]]}'" if error.args[0] in hints else ""
            raise InputError(f"{self.path}: it has no {error}{hint}") from error
        except (TypeError, IndexError, ValueError, FileNotFoundError) as error:
            raise InputError(f"{self.path}: {error}") from error


def saved_frames(folder: PathLike) -> Iterator[SavedFrame]:
    """In the order of their names. One whose picture is missing has not been finished, nor have the other views of a dataset's sample."""
    found, is_dataset = False, Path(folder, "dataset.json").exists()
    for path in sorted(Path(folder).glob("*.json")):
        description = read_json(path)
        if not isinstance(description, dict) or not {"camera", "objects", "picture"} <= description.keys():
            continue
        if description.get("version") != 1:
            raise InputError(f"{path}: its version is {description.get('version')}, and this Kerare reads only 1")
        frame = SavedFrame(path, description)
        picture = frame.file(str(description["picture"]))
        if picture.exists() and (not is_dataset or picture.with_stem(picture.stem.split("_")[0]).exists()):
            found = True
            yield frame
    if not found:
        raise InputError(f"{folder}: it holds no labelled pictures")


def class_numbers(folder: PathLike) -> dict[str, int]:
    """Those of the pictures' own masks, if all agree. Otherwise all of their classes, in the order of their names."""
    lists = {tuple(frame.description.get("classes", ())) for frame in saved_frames(folder)}
    names = list(next(iter(lists))) if len(lists) == 1 else sorted(set().union(*lists))
    if len(lists) > 1:
        warn(f"{folder}: its pictures number their classes differently, so their own masks will not agree with what is written; give `classes`")
    if not names:
        raise InputError(f"{folder}: none of the objects has a class")
    return {name: number for number, name in enumerate(names, 1)}
