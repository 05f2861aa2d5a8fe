"""The transforms.json of nerfstudio (Tancik et al. 2023)."""

from pathlib import Path
from typing import Any

import numpy as np

from kerare._basics import InputError, PathLike
from kerare._coercion import warn
from kerare._folders import saved_frames, write_json


def write_nerfstudio(folder: PathLike) -> Path:
    """Writes transforms.json among a folder's labelled pictures, with their depth if all have it as PNGs in millimetres."""
    frames: list[dict[str, Any]] = []
    models = set()
    for frame in saved_frames(folder):
        with frame.reading() as saved:
            camera = saved["camera"]
            if "opencv" not in camera:
                raise InputError(f"{frame.path}: nerfstudio takes no orthographic camera")
            lens, distortion = camera["intrinsics"], camera["opencv"]["distortion"]
            names = ("k1", "k2", "k3", "k4") if camera["opencv"]["fisheye"] else ("k1", "k2", "p1", "p2", "k3")
            if any(distortion[len(names) :]):
                raise InputError(f"{frame.path}: nerfstudio's lenses have only {', '.join(names)}")
            models.add("OPENCV_FISHEYE" if camera["opencv"]["fisheye"] else "OPENCV")
            entry = {"file_path": saved["picture"], "w": saved["width"], "h": saved["height"], "fl_x": lens["fx"], "fl_y": lens["fy"]}
            entry |= {"cx": lens["cx"], "cy": lens["cy"], **dict.fromkeys(names, 0.0), **dict(zip(names, distortion, strict=False))}
            entry["transform_matrix"] = np.linalg.inv(camera["view_from_world"]).tolist()
            if saved["layers"].get("depth", {}).get("scale") == 0.001:
                entry["depth_file_path"] = saved["layers"]["depth"]["file"]
            frames.append(entry)
    if len(models) > 1:
        raise InputError(f"{folder}: nerfstudio cannot mix fisheyes with other cameras")
    if len({"depth_file_path" in entry for entry in frames}) > 1:
        warn(f"{folder}: depth is left out, since some pictures have none in millimetres, which reach 65 m; give the cameras a `far`")
        for entry in frames:
            entry.pop("depth_file_path", None)
    return write_json(Path(folder, "transforms.json"), {"camera_model": models.pop(), "frames": frames})
