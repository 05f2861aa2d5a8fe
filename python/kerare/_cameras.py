"""Cameras, with matrices as computer vision has them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kerare import _api
from kerare._basics import UsageError


class Intrinsics(_api.IntrinsicsBase):
    """A calibrated camera, in OpenCV's terms: X is right, Y is down, and the middle of the first pixel is at 0, 0."""

    __slots__ = ()

    @staticmethod
    def from_matrix(matrix: ArrayLike, size: tuple[int, int] = (0, 0), distortion: ArrayLike | None = None, fisheye: bool = False) -> Intrinsics:
        """From what `cv2.calibrateCamera` returns. `size` is the width and the height that it is for."""
        k = np.asarray(matrix, dtype=np.float64)
        if k.shape != (3, 3) or k[0, 1] or k[1, 0] or tuple(k[2]) != (0, 0, 1):
            raise UsageError("a camera matrix must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]]")
        (fx, _, cx), (_, fy, cy) = k[:2].tolist()
        return Intrinsics(fx, fy, cx, cy, size[0], size[1], [] if distortion is None else np.ravel(distortion).tolist(), fisheye)

    @property
    def matrix(self) -> NDArray[np.float64]:
        """OpenCV's camera matrix."""
        return np.array([[self.fx, 0, self.cx], [0, self.fy, self.cy], [0, 0, 1]], dtype=np.float64)


class Camera(_api.CameraBase):
    """Where the eye is, what it looks at, and through what lens."""

    __slots__ = ()

    @staticmethod
    def from_pose(world_from_camera: ArrayLike, axes: _api.Axes, intrinsics: Intrinsics | None = None) -> Camera:
        """From a 4x4 matrix. OpenCV's `rvec` and `tvec` give its inverse."""
        return replace(_api.camera_at_pose(world_from_camera, axes), intrinsics=intrinsics)

    def pose(self, axes: _api.Axes) -> NDArray[np.float64]:
        """4x4, from the camera's space to the world."""
        return _api.pose_of(self, axes)
