#!/usr/bin/python3
"""How long `reference` takes to be as clean as Cycles is with 64 samples. Fails unless that is half of Cycles' time in six scenes.

usage: beside_cycles.py KERARE ASSETS [SCENE...]    needs the packages of `scripts/install-packages blender`

Each renderer is scored against itself, since their materials differ a little: in dB over sRGB pixels. Cycles is not
denoised, so its error is that between two seeds, over the root of 2. Kerare has its default denoiser, and is compared with
512 samples of another seed that have none. Times are from start to exit, with warm caches.
"""

import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy
from PIL import Image

SIZE = "400x300"
SCENES: dict[str, dict[str, Any]] = {
    "cornell": {"environment": "0,0,0", "file": "scenes/CornellBox/CornellBox.glb", "eye": [-278, 273, 800], "target": [-278, 273, 0], "exposure": 0.5},
    "sponza": {"file": "scenes/Sponza/sponza_plain.glb", "eye": [-9, 1.7, 0.5], "target": [0, 3, -0.3], "environment": "8,10,14"},
    "apartment": {"file": "scenes/DreamApartment/apartment_plain.glb", "eye": [8.4, 1.5, -7.1], "target": [10.5, 0.7, -3.6], "environment": "6,7,9"},
    "flight-helmet": {"file": "khronos/FlightHelmet/FlightHelmet.gltf", "environment": "aircraft_workshop_01_1k.hdr", "exposure": 1.5},
    "helmet": {"file": "khronos/DamagedHelmet/DamagedHelmet.glb", "environment": "lightroom_14b.hdr"},
    "chair": {"file": "khronos/SheenChair/SheenChair.gltf", "environment": "studio_small_03_1k.hdr", "exposure": 0.5},
    "spheres": {"file": "khronos/MetalRoughSpheresNoTextures/MetalRoughSpheresNoTextures.glb", "environment": "spruit_sunrise_1k_HDR.hdr", "exposure": 0.25},
    "truck": {"file": "khronos/CesiumMilkTruck/CesiumMilkTruck.glb", "environment": "aircraft_workshop_01_1k.hdr"},
}


def timed(command: list[Any]) -> float:
    start = time.monotonic()
    subprocess.run([str(word) for word in command], check=True, capture_output=True)
    return time.monotonic() - start


def decibels(first: Path, second: Path) -> float:
    a, b = (numpy.asarray(Image.open(path).convert("RGB"), float) for path in (first, second))
    return 10 * math.log10(255**2 / float(numpy.mean((a - b) ** 2)))


def completed(scene: dict[str, Any], kerare: str, assets: Path) -> dict[str, Any]:
    """With whole paths, and a camera that sees all of a model which has none."""
    scene = {"exposure": 1} | scene | {"file": str(assets / scene["file"]), "size": SIZE, "fov": 45}
    if scene["environment"].endswith(".hdr"):
        scene["environment"] = str(assets / "environments" / scene["environment"])
    if "eye" not in scene:
        low, high = numpy.array(json.loads(subprocess.check_output([kerare, "info", scene["file"], "--json"]))["bounds"])
        scene["target"] = ((low + high) / 2).tolist()
        scene["eye"] = ((low + high) / 2 + numpy.array([0.4, 0.25, 0.8]) * numpy.linalg.norm(high - low)).tolist()
    return scene


def cycles(scene: dict[str, Any], folder: Path) -> tuple[float, float]:
    script = Path(__file__).with_name("cycles_picture.py")
    jobs = [scene | {"seed": seed, "output": str(folder / f"cycles-{seed}.png")} for seed in (1, 2)]
    blender = ["env", "PATH=/usr/bin:/bin", "blender", "-b", "--factory-startup", "--python-exit-code", 1, "-P", script, "--"]
    seconds = min(timed([*blender, json.dumps(job)]) for job in jobs)
    return decibels(folder / "cycles-1.png", folder / "cycles-2.png") + 10 * math.log10(2), seconds


def reference(scene: dict[str, Any], kerare: str, folder: Path, wanted: float) -> tuple[float, float, int]:
    command = [kerare, "render", scene["file"], "--preset", "reference", "--raw", "--background", "black"]
    for key in ("size", "fov", "eye", "target", "environment", "exposure"):
        command += [f"--{key}", ",".join(map(str, scene[key])) if isinstance(scene[key], list) else scene[key]]
    exact = ["--samples", 512, "--set", "paths.seed=1", "--set", "paths.noise=0", "--set", "paths.denoiser=none"]
    timed([*command, *exact, "-o", folder / "converged.png"])
    timed([*command, "--samples", 1, "-o", folder / "ours.png"])
    for samples in (4, 8, 16, 24, 32, 48, 64, 96, 128):
        seconds = timed([*command, "--samples", samples, "-o", folder / "ours.png"])
        if (score := decibels(folder / "ours.png", folder / "converged.png")) >= wanted:
            break
    return score, seconds, samples


def main(kerare: str, assets: str, *names: str) -> int:
    wins = 0
    for name in names or SCENES:
        scene = completed(SCENES[name], kerare, Path(assets).resolve())
        with tempfile.TemporaryDirectory() as folder:
            wanted, theirs = cycles(scene, Path(folder))
            score, ours, samples = reference(scene, kerare, Path(folder), wanted)
        wins += score >= wanted and ours <= theirs / 2
        print(f"{name:14} Cycles {wanted:.1f} dB in {theirs:.1f} s; Kerare {score:.1f} dB in {ours:.1f} s, with {samples} samples", flush=True)
    print(f"In half the time: {wins} of {len(names or SCENES)}")
    return int(wins < 6)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
