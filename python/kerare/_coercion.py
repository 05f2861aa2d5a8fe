"""What the native module calls when a value is not quite of the type that it needs."""

import os
import reprlib
import sys
import warnings
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

import kerare


def refuse(place: str, value: object, expected: str) -> NoReturn:
    is_wrong_value = (isinstance(value, str) and expected.startswith("one of")) or (isinstance(value, int) and expected.startswith("a whole"))
    raise (kerare.UsageError if is_wrong_value else TypeError)(f"{place} must be {expected}, and is {reprlib.repr(value)}")


def warn(text: str) -> None:
    """Blames the first caller outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("kerare."):
        level, frame = level + 1, frame.f_back
    warnings.warn(text, kerare.KerareWarning, stacklevel=level)


def array(value: Any, dtype: str, place: str) -> NDArray[Any]:
    """No whole number is rounded or wrapped on the way."""
    try:
        given = np.asarray(value)
    except ValueError:
        refuse(place, value, "an array of numbers")
    whole = dtype.startswith("uint")
    if given.size and given.dtype.kind not in ("biu" if whole else "biuf"):
        refuse(place, value, "an array of whole numbers" if whole else "an array of numbers")
    if whole and given.size and given.dtype != dtype and not 0 <= given.min() <= given.max() <= np.iinfo(dtype).max:
        raise kerare.UsageError(f"{place} must hold numbers from 0 to {np.iinfo(dtype).max}")
    return np.ascontiguousarray(given, dtype)


def is_array(value: object) -> bool:
    return hasattr(value, "__array__") or hasattr(value, "__array_interface__")


def coerce(kind: type, value: Any, place: str) -> object:
    is_path = isinstance(value, str | os.PathLike)
    match kind.__name__:
        case "Bitmap" if is_path or is_array(value):
            return kerare.load_bitmap(value) if is_path else kerare.Bitmap(value)
        case "Texture" if value is None or is_path or is_array(value):
            return kerare.Texture(value)
        case "Transform" if is_array(value) or isinstance(value, list | tuple):
            return kerare.Transform(tuple(value)) if np.shape(value) == (3,) else kerare.Transform.from_matrix(value)
        case "Picture" if is_array(value):
            return kerare.Picture(value)
        case "Mesh" if isinstance(value, kerare.MeshData):
            return kerare.Mesh.from_data(value)
        case "Mesh" if hasattr(value, "faces"):
            return kerare.Mesh.from_trimesh(value)
        case "Settings" | "Playback" if isinstance(value, str):
            return kind(value)
    refuse(place, value, f"a kerare.{kind.__name__}")
