"""Scenes whose labels are known beforehand."""

import subprocess
import sys
from pathlib import Path

import numpy as np

import kerare

ROOT = Path(__file__).resolve().parents[2]
SQUARE = kerare.Mesh([(-0.5, -0.5, 0), (0.5, -0.5, 0), (0.5, 0.5, 0), (-0.5, 0.5, 0)], [(0, 1, 2), (0, 2, 3)], uv=[(0, 1), (1, 1), (1, 0), (0, 0)])
# From 1 m away, a metre is 10 pixels, and the origin lies between the four pixels in the middle of 64x48.
FRONT = kerare.Camera((0, 0, 1), (0, 0, 0), intrinsics=kerare.Intrinsics(10, 10, 31.5, 23.5, 64, 48))


def rectangle(scene, x, y, width, height, z=0.0, **keywords):
    """It covers these pixels of FRONT."""
    metres = (1 - z) / 10
    middle = ((x + width / 2 - 32) * metres, (24 - y - height / 2) * metres, z)
    return scene.add(SQUARE, kerare.Transform(middle, scale=(width * metres, height * metres, 1)), **keywords)


def mask_of(x, y, width, height):
    mask = np.zeros((48, 64), bool)
    mask[max(y, 0) : y + height, max(x, 0) : x + width] = True
    return mask


def picture_within(breakdown):
    return next(one for one in breakdown.passes if one.name == "finish").outputs[0].contents


def run_python(*arguments, **keywords):
    done = subprocess.run([sys.executable, "-B", *map(str, arguments)], capture_output=True, text=True, timeout=300, **keywords)
    assert done.returncode == 0, done.stderr
    return done.stdout


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
