"""Finished pictures."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from kerare import _core
from kerare._api import PixelFormat, Projection
from kerare._basics import PathLike, UsageError

TYPES: dict[PixelFormat, DTypeLike] = {"srgb8": np.uint8, "linear": np.float32, "srgb16": np.uint16, "hdr10": np.uint16}


def pixels_of(image: Any) -> NDArray[Any]:
    """A Pillow image's own array may hold the indices of a palette, or another colour model."""
    is_coded = hasattr(image, "convert") and not image.mode.startswith(("I", "F"))
    return np.asarray(image.convert("RGBA") if is_coded else image)


def with_alpha(pixels: NDArray[Any]) -> NDArray[Any]:
    """Grey or RGB as RGBA."""
    pixels = pixels[..., None] if pixels.ndim == 2 else pixels
    if pixels.ndim != 3 or not 1 <= pixels.shape[2] <= 4:
        raise UsageError(f"a picture's array must be height x width x 1 to 4 channels, and is {pixels.shape}")
    if pixels.shape[2] == 4:
        return pixels
    rgba = np.full((*pixels.shape[:2], 4), 1 if pixels.dtype.kind == "f" else np.iinfo(pixels.dtype).max, pixels.dtype)
    rgba[..., :3] = pixels if pixels.shape[2] == 3 else pixels[..., :1]
    if pixels.shape[2] == 2:
        rgba[..., 3] = pixels[..., 1]
    return rgba


class Picture:
    """RGBA pixels, top row first. numpy takes it as an array, and Jupyter shows it."""

    pixels: NDArray[Any]
    """Height x width x 4: bytes for "srgb8", floats for "linear", and otherwise 16 bits."""

    def __init__(self, pixels: ArrayLike | None = None, format: PixelFormat | None = None, projection: Projection = "flat") -> None:
        """From grey, RGB or RGBA. Without a `format`, the array's type chooses one."""
        given = np.zeros((0, 0, 4), np.uint8) if pixels is None else pixels_of(pixels)
        given = given.astype(np.float32, copy=False) if given.dtype.kind == "f" else given
        suiting = [name for name, dtype in TYPES.items() if given.dtype == dtype and format in (None, name)]
        if not suiting:
            raise UsageError(f"pixels of {given.dtype} suit no format{f' called {format!r}' if format else ''}; use uint8, uint16 or floats")
        self.pixels = with_alpha(given)
        self.format = suiting[0]
        self.projection = projection

    @property
    def width(self) -> int:
        """In pixels."""
        return int(self.pixels.shape[1])

    @property
    def height(self) -> int:
        """In pixels."""
        return int(self.pixels.shape[0])

    @property
    def rgb(self) -> NDArray[Any]:
        """A view of `pixels` without alpha."""
        return self.pixels[..., :3]

    @staticmethod
    def load(path: PathLike, in_full: bool = False) -> Picture:
        """Reads a PNG, a JPEG, a WebP or an AVIF. `in_full` keeps more than 8 bits, and takes an EXR too."""
        return cast(Picture, (_core.Picture_load_in_full if in_full else _core.Picture_load)(path))

    @staticmethod
    def format_for(path: PathLike) -> PixelFormat:
        """The format to render for a file of this name."""
        return cast(PixelFormat, _core.Picture_format_for(path))

    def save(self, path: PathLike, quality: int = 90) -> None:
        """Writes a .png, a .jpg, a .webp or an .avif, or of "linear" an .exr: whole or not at all."""
        _core.Picture_save(self, path, quality)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.pixels, dtype) if copy else np.asarray(self.pixels, dtype)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and (self.format, self.projection) == (other.format, other.projection) and np.array_equal(self.pixels, other.pixels)

    def __repr__(self) -> str:
        return f"<kerare.Picture {self.width}x{self.height} {self.format}>"

    def _repr_png_(self) -> bytes | None:
        shown = Picture(np.rint(255 * np.clip(self.rgb, 0, 1) ** (1 / 2.2)).astype(np.uint8)) if self.format == "linear" else self
        if not self.pixels.size:
            return None
        with tempfile.TemporaryDirectory() as folder:
            shown.save(Path(folder, "shown.png"))
            return Path(folder, "shown.png").read_bytes()


PictureLike: TypeAlias = Picture | NDArray[Any]
