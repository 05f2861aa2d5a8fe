"""The datasets of the BOP benchmark (Hodaň et al. 2018), which measures in millimetres."""

import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kerare._basics import InputError, PathLike, UsageError
from kerare._folders import SavedFrame, class_numbers, saved_frames, write_json, write_whole

PICTURES_IN_A_SCENE = 1000
OUTDOORS = ("terrain", "vegetation", "water")


def decode_mask(encoded: dict[str, Any]) -> NDArray[np.uint8]:
    """COCO's run lengths as 0 and 255."""
    runs: list[int] = []
    value = shift = 0
    for letter in encoded["counts"]:
        group = ord(letter) - 48
        value, shift = value | (group & 31) << shift, shift + 5
        if not group & 32:
            runs.append(value - (1 << shift if group & 16 else 0) + (runs[-2] if len(runs) > 2 else 0))
            value = shift = 0
    return np.repeat(np.resize(np.array([0, 255], np.uint8), len(runs)), runs).reshape(encoded["size"], order="F")


def grey_png(mask: NDArray[np.uint8]) -> bytes:
    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    header = struct.pack(">IIB4x", mask.shape[1], mask.shape[0], 8)
    rows = np.pad(mask, ((0, 0), (1, 0))).tobytes()  # each begins with its filter, which is none
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + zlib.compress(rows, 1)) + chunk(b"IEND")


def ply_of(vertices: NDArray[Any], faces: NDArray[Any]) -> bytes:
    header = f"ply\nformat binary_little_endian 1.0\nelement vertex {len(vertices)}\nproperty float x\nproperty float y\nproperty float z\n"
    header += f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    rows = np.zeros(len(faces), [("count", "u1"), ("corners", "<i4", 3)])
    rows["count"], rows["corners"] = 3, faces
    return header.encode() + vertices.astype("<f4").tobytes() + rows.tobytes()


def diameter_of(vertices: NDArray[Any]) -> float:
    """The longest distance between two of them. Only those far from the middle can beat the longest so far."""
    radii = np.linalg.norm(vertices - (vertices.min(axis=0) + vertices.max(axis=0)) / 2, axis=1)
    longest = 0.0
    for index in np.argsort(-radii):
        if 2 * radii[index] <= longest:
            break
        longest = max(longest, float(np.linalg.norm(vertices[radii >= longest - radii[index]] - vertices[index], axis=1).max()))
    return longest


def pose_in_millimetres(matrix: NDArray[Any], name: str) -> dict[str, Any]:
    return {f"cam_R_{name}": matrix[:3, :3].ravel().tolist(), f"cam_t_{name}": (1000 * matrix[:3, 3]).tolist()}


class BopWriter:
    def __init__(self, numbers: dict[str, int]) -> None:
        self.numbers = numbers
        self.examples: dict[str, dict[str, Any]] = {}  # an object of each class
        self.camera: dict[str, Any] = {}

    def objects_of(self, frame: SavedFrame) -> list[dict[str, Any]]:
        # Outdoor things have a class, but no model and no silhouette.
        things = [thing for thing in frame.description["objects"] if thing["class_id"] and ("silhouette" in thing or thing["class"] not in OUTDOORS)]
        things = [thing for thing in things if thing["silhouette"]["pixels"]]
        for thing in things:
            example = self.examples.setdefault(thing["class"], thing)
            if not np.allclose(thing["box"], example["box"], rtol=0, atol=1e-3 * np.ptp(example["box"], axis=0).max()):
                raise InputError(f"{frame.path}: objects of the class '{thing['class']}' differ in size, and BOP has one model for each class")
        return things

    def add(self, frame: SavedFrame, scene: Path, number: int) -> tuple[Any, Any, Any]:
        """Writes its pictures, and returns its entries of scene_camera, scene_gt and scene_gt_info."""
        with frame.reading() as saved:
            lens, depth = saved["camera"].get("opencv"), saved["layers"]["depth"]
            if not lens or lens["fisheye"] or any(lens["distortion"]):
                raise InputError(f"{frame.path}: BOP takes only cameras with perspective and no distortion")
            if "scale" not in depth:
                raise InputError(f"{frame.path}: BOP takes depth from a PNG, and not from an EXR")
            things, picture = self.objects_of(frame), frame.file(saved["picture"])
            write_whole(scene / "rgb" / f"{number:06}{picture.suffix}", picture.read_bytes())
            write_whole(scene / "depth" / f"{number:06}.png", frame.file(depth["file"]).read_bytes())
            view, poses, facts = np.array(lens["camera_from_world"]), [], []
            for index, thing in enumerate(things):
                whole = thing["silhouette"]
                mask = decode_mask(whole["mask"])
                write_whole(scene / "mask" / f"{number:06}_{index:06}.png", grey_png(mask))
                write_whole(scene / "mask_visib" / f"{number:06}_{index:06}.png", grey_png(decode_mask(thing["mask"])))
                poses.append({**pose_in_millimetres(view @ thing["world_from_object"], "m2c"), "obj_id": self.numbers[thing["class"]]})
                boxes = {"bbox_obj": whole["box"], "bbox_visib": thing["pixel_box"]} if thing["pixels"] else {"bbox_obj": [-1] * 4, "bbox_visib": [-1] * 4}
                counts = {"px_count_all": whole["pixels"], "px_count_valid": int(np.count_nonzero(mask)), "px_count_visib": thing["pixels"]}
                facts.append({**boxes, **counts, "visib_fract": whole["visible_share"]})
            (fx, _, cx), (_, fy, cy), _ = lens["matrix"]
            depth_scale = round(1000 * depth["scale"], 9)
            size = {"width": saved["width"], "height": saved["height"]}
            self.camera = self.camera or {"fx": fx, "fy": fy, "cx": cx, "cy": cy, **size, "depth_scale": depth_scale}
            return {"cam_K": np.ravel(lens["matrix"]).tolist(), "depth_scale": depth_scale, **pose_in_millimetres(view, "w2c")}, poses, facts

    def write_models(self, folder: Path, meshes: Mapping[str, Any]) -> None:
        infos = {}
        for name, thing in sorted(self.examples.items(), key=lambda item: self.numbers[item[0]]):
            low, high = 1000 * np.array(thing["box"])
            info = {f"{key}_{axis}": value for key, values in (("min", low), ("size", high - low)) for axis, value in zip("xyz", values.tolist(), strict=True)}
            if name in meshes:
                mesh = meshes[name].to_mesh() if hasattr(meshes[name], "graph") else meshes[name]
                vertices = 1000 * np.asarray(mesh.vertices) * thing["scale"]
                if not np.allclose([vertices.min(axis=0), vertices.max(axis=0)], [low, high], rtol=0, atol=0.01 * (high - low).max()):
                    raise InputError(f"the mesh of '{name}' does not lie where the rendered model does, in its own space")
                write_whole(folder / f"obj_{self.numbers[name]:06}.ply", ply_of(vertices, np.asarray(mesh.faces)))
                info["diameter"] = diameter_of(vertices)
            infos[self.numbers[name]] = info
        write_json(folder / "models_info.json", infos)


def write_bop(folder: PathLike, destination: PathLike, meshes: Mapping[str, Any] | None = None, split: str = "train_pbr") -> Path:
    """Writes a folder's labelled pictures as a BOP dataset. They need the layers "depth", "object" and "silhouette".

    `meshes` has a mesh or a scene of trimesh for each class, as its file has it, for `models/` and the diameters.
    """
    writer = BopWriter(class_numbers(folder))
    if unknown := sorted(set(meshes or {}) - set(writer.numbers)):
        raise UsageError(f"there is a mesh for {unknown}, and the classes are {list(writer.numbers)}")
    frames = list(saved_frames(folder))
    for first in range(0, len(frames), PICTURES_IN_A_SCENE):
        scene = Path(destination, split, f"{first // PICTURES_IN_A_SCENE:06}")
        entries = [writer.add(frame, scene, number) for number, frame in enumerate(frames[first : first + PICTURES_IN_A_SCENE])]
        for name, column in zip(("scene_camera", "scene_gt", "scene_gt_info"), zip(*entries, strict=True), strict=True):
            write_json(scene / f"{name}.json", dict(enumerate(column)))
    writer.write_models(Path(destination, "models"), meshes or {})
    write_json(Path(destination, "camera.json"), writer.camera)
    return Path(destination)
