#!/usr/bin/env python3
"""Pictures a second with colour, depth and object masks, beside pyrender and Open3D on the same cores.

usage: beside_python_renderers.py [--peers PYTHON] [--save FOLDER] MODEL.glb...

The models stand in a ring, each scaled to one size. Every picture has new poses and a new camera. Each renderer runs in a
process of its own, and they take turns. PYTHON is one that has the peers, which draw on the system's Mesa;
`scripts/python-env peers` adds them to build/venv.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

SIZES = ((256, 256), (640, 480))
TARGETS = (3, 2)
FOV = 40
Draw = Callable[[Any, list[Any]], tuple[Any, Any, Any]]  # from a camera's pose and the models' to colour, depth and mask


def with_kerare(models: list[str], width: int, height: int) -> Draw:
    import kerare

    scene = kerare.Scene()
    nodes = [scene.add(model) for model in models]

    def draw(camera: Any, poses: list[Any]) -> tuple[Any, Any, Any]:
        for node, pose in zip(nodes, poses, strict=True):
            scene.set_transform(node, pose)
        seen = kerare.label(scene, kerare.Camera.from_pose(camera, "opengl"), (width, height), preset="draft")
        return seen.picture.rgb, seen.depth, seen.object_mask

    return draw


def with_pyrender(models: list[str], width: int, height: int) -> Draw:
    import numpy as np

    vars(np)["infty"] = np.inf  # which it uses, and numpy 2 has dropped
    import pyrender
    import trimesh

    scene = pyrender.Scene(ambient_light=(0.3, 0.3, 0.3), bg_color=(0, 0, 0))
    nodes = [scene.add(pyrender.Mesh.from_trimesh(trimesh.load(model).dump())) for model in models]
    eye = scene.add(pyrender.PerspectiveCamera(np.radians(FOV)))
    scene.add(pyrender.DirectionalLight(intensity=3), parent_node=eye)
    renderer = pyrender.OffscreenRenderer(width, height)
    colors = {node: (number, 0, 0) for number, node in enumerate(nodes, 1)}

    def draw(camera: Any, poses: list[Any]) -> tuple[Any, Any, Any]:
        for node, pose in zip([eye, *nodes], [camera, *poses], strict=True):
            scene.set_pose(node, pose)
        color, depth = renderer.render(scene)
        # One object needs no second render.
        return color, depth, depth > 0 if len(nodes) == 1 else renderer.render(scene, pyrender.RenderFlags.SEG, colors)[0][..., 0]

    return draw


def with_open3d(models: list[str], width: int, height: int) -> Draw:
    import numpy as np
    import open3d

    rendering = open3d.visualization.rendering
    renderer = rendering.OffscreenRenderer(width, height)
    scene = renderer.scene
    # As plain as `draft`, which makes it twice as fast.
    scene.view.set_ambient_occlusion(False)
    scene.view.set_shadowing(False)
    scene.view.set_antialiasing(False)
    for number, model in enumerate(models):
        loaded = open3d.io.read_triangle_model(model)
        scene.add_model(f"lit {number}", loaded)
        flat = rendering.MaterialRecord()
        flat.shader, flat.base_color = "defaultUnlit", ((number + 1) / len(models), 0, 0, 1)
        whole = sum((part.mesh for part in loaded.meshes), open3d.geometry.TriangleMesh())
        scene.add_geometry(f"flat {number}", open3d.geometry.TriangleMesh(whole.vertices, whole.triangles), flat)

    def show(kind: str, poses: list[Any]) -> None:
        if len(poses) > 1:
            scene.view.set_post_processing(kind == "lit")
        for number, pose in enumerate(poses):
            scene.set_geometry_transform(f"{kind} {number}", pose)
            for other in ("lit", "flat"):
                scene.show_geometry(f"{other} {number}", other == kind)

    def draw(camera: Any, poses: list[Any]) -> tuple[Any, Any, Any]:
        renderer.setup_camera(FOV, camera[:3, 3] - camera[:3, 2], camera[:3, 3], camera[:3, 1], 0.1, 100)
        show("lit", poses)
        color, depth = np.asarray(renderer.render_to_image()), np.asarray(renderer.render_to_depth_image(True))
        if len(models) == 1:
            return color, depth, np.isfinite(depth)
        show("flat", poses)
        return color, depth, np.asarray(renderer.render_to_image())[..., 0]

    return draw


RENDERERS = {"Kerare": with_kerare, "pyrender": with_pyrender, "Open3D": with_open3d}


def arrangement(number: int, boxes: list[Any]) -> tuple[Any, list[Any]]:
    """The poses of the camera and of the models, for one picture."""
    import numpy as np

    def pose(yaw: float, pitch: float, position: Any) -> Any:
        (c, s), (cp, sp) = (np.cos(yaw), np.sin(yaw)), (np.cos(pitch), np.sin(pitch))
        matrix = np.eye(4)
        matrix[:3, :3] = np.array([[c, 0, s], [0, 1, 0], [-s, 0, c]]) @ np.array([[1, 0, 0], [0, cp, -sp], [0, sp, cp]])
        matrix[:3, 3] = position
        return matrix

    ring, poses = 0.15 * len(boxes) * (len(boxes) > 1), []
    for place, (low, high) in enumerate(np.array(boxes)):
        angle = 2 * np.pi * place / len(boxes)
        fit = np.diag([*[1 / np.linalg.norm(high - low)] * 3, 1]) @ pose(0, 0, -(low + high) / 2)
        poses.append(pose(0.7 * number + place, 0.3 * np.sin(number), (ring * np.cos(angle), 0, ring * np.sin(angle))) @ fit)
    return pose(2.4 * number, -0.5 + 0.2 * np.cos(number), (0, 0, 0)) @ pose(0, 0, (0, 0, 1.1 + 3 * ring)), poses


def measure(job: dict[str, Any]) -> None:
    began = time.perf_counter()
    draw = RENDERERS[job["renderer"]](job["models"], *job["size"])
    color, _, mask = draw(*arrangement(0, job["boxes"]))
    first = time.perf_counter() - began
    arrangements = [arrangement(number, job["boxes"]) for number in range(1, 400)]
    for arranged in arrangements[:2]:
        draw(*arranged)
    began, count = time.perf_counter(), 0
    while count < 5 or time.perf_counter() - began < 2:
        draw(*arrangements[count % len(arrangements)])
        count += 1
    print(json.dumps({"rate": count / (time.perf_counter() - began), "first": first}), flush=True)
    if job["save"]:
        import numpy as np
        from PIL import Image

        grey = np.repeat((255 * mask.astype(float) / mask.max()).astype(np.uint8)[..., None], 3, axis=2)
        Image.fromarray(np.hstack([color[..., :3], grey])).save(Path(job["save"], f"{job['renderer']}-{job['size'][0]}.png"))
    os._exit(0)  # Open3D may crash as it leaves


def main() -> int:
    import kerare

    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("models", nargs="+")
    parser.add_argument("--peers", default=sys.executable)
    parser.add_argument("--save")
    arguments = parser.parse_args()
    scene = kerare.Scene()
    boxes = [(box.low, box.high) for box in (scene.bounds(scene.add(model)) for model in arguments.models)]
    environment = os.environ | {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless"}
    met = True
    for size, target in zip(SIZES, TARGETS, strict=True):
        runs: dict[str, list[dict[str, float]]] = {name: [] for name in RENDERERS}
        for name in [*RENDERERS] * 3:
            job = json.dumps({"renderer": name, "models": arguments.models, "size": size, "boxes": boxes, "save": arguments.save})
            command = [sys.executable if name == "Kerare" else arguments.peers, __file__, "--measure", job]
            printed = subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True, check=True).stdout
            runs[name].append(json.loads(next(line for line in printed.splitlines() if line.startswith("{"))))
        rates, firsts = ({name: statistics.median(run[key] for run in runs[name]) for name in runs} for key in ("rate", "first"))
        for name in runs:
            print(f"{size[0]}x{size[1]} {name:9}{rates[name]:7.1f} pictures a second; import to first picture {firsts[name]:.2f} s")
        ratio = rates.pop("Kerare") / max(rates.values())
        print(f"{size[0]}x{size[1]}: {ratio:.2f} times as many as the faster peer; the target is {target}")
        met = met and ratio >= target and min(firsts, key=firsts.__getitem__) == "Kerare"
    return int(not met)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(json.loads(sys.argv[2]))
    sys.exit(main())
