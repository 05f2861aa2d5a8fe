"""Where things are."""

import dataclasses
import math
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from kerare._api import TransformBase
from kerare._basics import Numbers, UsageError


class Transform(TransformBase):
    """Scales, then rotates by a quaternion x, y, z, w, then translates. A 4x4 matrix or a position can stand for one."""

    __slots__ = ()

    def __init__(self, translation: Numbers = (0.0, 0.0, 0.0), rotation: Numbers = (0.0, 0.0, 0.0, 1.0), scale: Numbers | float = 1.0) -> None:
        super().__init__(translation, rotation, scale if isinstance(scale, Iterable) else (scale,) * 3)

    @staticmethod
    def from_matrix(matrix: ArrayLike) -> "Transform":
        """From 4x4 or 3x4 numbers, for column vectors. It must not shear."""
        given = np.asarray(matrix, dtype=np.float64)
        if given.shape not in ((4, 4), (3, 4)) or not np.isfinite(given).all():
            raise UsageError(f"a transform must be a position, or a finite matrix of 4x4 or 3x4, and its shape is {given.shape}")
        # So few numbers are ten times as quick without numpy.
        rows = given.tolist()
        if len(rows) == 4 and math.dist(rows[3], (0, 0, 0, 1)) > 1e-6:
            raise UsageError("the last row of a transform must be 0, 0, 0, 1; is it transposed?")
        *axes, translation = zip(*rows[:3], strict=True)
        scale = [math.hypot(*axis) for axis in axes]
        (xx, yx, zx), (xy, yy, zy), (xz, yz, zz) = ([part / (length or 1) for part in axis] for axis, length in zip(axes, scale, strict=True))
        volume = xx * (yy * zz - yz * zy) + yx * (zy * xz - zz * xy) + zx * (xy * yz - xz * yy)
        if abs(volume) < 1 - 1e-6:
            raise UsageError("a transform's matrix must neither shear nor flatten")
        if volume < 0:
            scale[0], xx, yx, zx = -scale[0], -xx, -yx, -zx
        # The quaternion times each of its own parts; the largest is the most exact (Shepperd 1978).
        products = [
            (1 + xx - yy - zz, xy + yx, xz + zx, zy - yz),
            (xy + yx, 1 - xx + yy - zz, yz + zy, xz - zx),
            (xz + zx, yz + zy, 1 - xx - yy + zz, yx - xy),
            (zy - yz, xz - zx, yx - xy, 1 + xx + yy + zz),
        ]
        best = products[max(range(4), key=lambda part: products[part][part])]
        length = math.hypot(*best)
        return Transform(translation, tuple(part / length for part in best), tuple(scale))

    @property
    def matrix(self) -> NDArray[np.float64]:
        """4x4, for column vectors."""
        x, y, z, w = np.divide(self.rotation, np.linalg.norm(self.rotation))
        cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
        matrix = np.eye(4)
        matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * self.scale
        matrix[:3, 3] = self.translation
        return matrix

    def turned(self, degrees: float, axis: Numbers = (0, 1, 0)) -> "Transform":
        """Turned further where it stands, anticlockwise about one of its parent's directions."""
        half = np.radians(degrees) / 2
        vector, own = np.sin(half) * np.divide(axis, np.linalg.norm(axis)), np.asarray(self.rotation, dtype=np.float64)
        product = np.cos(half) * own[:3] + own[3] * vector + np.cross(vector, own[:3])
        return dataclasses.replace(self, rotation=(*product.tolist(), float(np.cos(half) * own[3] - vector @ own[:3])))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.matrix, dtype)


TransformLike: TypeAlias = Transform | ArrayLike
