"""Large, immutable data. All that hold one share its memory, here and on the device."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from kerare import _core
from kerare._api import Bounds, Texture
from kerare._basics import Native, PathLike, UsageError
from kerare._picture import Picture, pixels_of, with_alpha


def shaped(values: ArrayLike, what: str, *axes: str | int) -> NDArray[Any]:
    """An axis is a name, or the length that it must have."""
    array = np.asarray(values)
    if array.ndim != len(axes) or any(isinstance(axis, int) and axis != length for axis, length in zip(axes, array.shape, strict=True)):
        raise UsageError(f"{what} must be an array of {' x '.join(map(str, axes))}, and its shape is {array.shape}")
    return array


class Asset(Native):
    """It never changes, so a copy is itself."""

    def __copy__(self) -> Asset:
        return self

    def __deepcopy__(self, memo: object) -> Asset:
        return self


class Grid(Asset):
    """An asset that numpy takes as a read-only array, and that can be pickled."""

    def _view(self) -> Any:
        raise NotImplementedError

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self._view(), dtype) if copy else np.asarray(self._view(), dtype)

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) or (isinstance(other, type(self)) and np.array_equal(self._view(), other._view()))

    def __hash__(self) -> int:
        return hash(self._view().shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (np.array(self),)

    def __repr__(self) -> str:
        return f"<kerare.{type(self).__name__} {self._view().shape[1]}x{self._view().shape[0]}>"


class Bitmap(Grid):
    """Eight-bit RGBA texels, top row first. The slot that holds it decides whether it is read as sRGB."""

    def __init__(self, pixels: ArrayLike) -> None:
        """From grey, RGB or RGBA, as whole numbers or as floats from 0 to 1; or from a Pillow image."""
        array = pixels_of(pixels)
        if array.dtype.kind in "fb" or array.dtype == np.uint16:
            array = np.rint(255 * np.clip(array / (65535 if array.dtype == np.uint16 else 1), 0, 1)).astype(np.uint8)
        if array.dtype != np.uint8 and array.size and 0 <= array.min() <= array.max() <= 255:
            array = array.astype(np.uint8)
        rgba = with_alpha(array)
        self._native = _core.make_bitmap(rgba.shape[1], rgba.shape[0], rgba)

    def _view(self) -> Any:
        return _core.view_bitmap(self)


class Panorama(Grid):
    """The light from all round, as an equirectangular picture of linear RGB."""

    def __init__(self, radiance: ArrayLike) -> None:
        array = shaped(radiance, "a panorama", "height", "width", 3)
        self._native = _core.make_panorama(array.shape[1], array.shape[0], array)

    def _view(self) -> Any:
        return _core.view_panorama(self)


class HeightMap(Grid):
    """The heights of a terrain, from 0 to 1."""

    def __init__(self, values: ArrayLike) -> None:
        array = shaped(values, "a height map", "height", "width")
        self._native = _core.make_height_map(array.shape[1], array.shape[0], array)

    def _view(self) -> Any:
        return _core.view_height_map(self)


class LightProfile(Grid):
    """How much a lamp sends each way, in candela, laid out as `load_light_profile` gives it."""

    def __init__(self, candela: ArrayLike) -> None:
        array = shaped(candela, "a light profile", "height", "width")
        self._native = _core.make_light_profile(array.shape[1], array.shape[0], array)

    def _view(self) -> Any:
        return _core.view_light_profile(self)


class Strands(Asset):
    """Hair: the points of one strand after another, from the root, and how many each strand has."""

    def __init__(self, points: ArrayLike, counts: ArrayLike) -> None:
        self._native = _core.make_strands(shaped(points, "the points of strands", "points", 3), counts)


class VectorField(Asset):
    """Velocities for particles, on a grid within a box."""

    def __init__(self, vectors: ArrayLike, bounds: Bounds) -> None:
        array = shaped(vectors, "a vector field", "depth", "height", "width", 3)
        self._native = _core.make_vector_field(array.shape[:3], bounds, array)


class Font(Asset):
    """From `load_font`."""


class Plant(Asset):
    """From `load_plant` or `make_plant`."""


class Shader(Asset):
    """From `load_shader` or `make_shader`."""


BitmapLike: TypeAlias = Bitmap | Picture | NDArray[Any] | PathLike
TextureLike: TypeAlias = Texture | BitmapLike | None
