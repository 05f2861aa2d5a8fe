"""Polygons for USD's solids, and triangles for polygons."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from openusd import Gf

SEGMENTS = 48
SOLIDS = {"Cube", "Sphere", "Cylinder", "Cylinder_1", "Cone", "Capsule", "Capsule_1", "Plane"}
Outline = list[tuple[float, float, float, float]]  # radius and height, and the same of the normal


@dataclass
class Polygons:
    points: Sequence[Any]
    counts: Sequence[int]
    corners: Sequence[int]
    normals: Sequence[Any] | None = None  # one for each point


def arc(radius: float, height: float, first: int, last: int) -> Outline:
    angles = [2 * math.pi * i / SEGMENTS for i in range(first, last + 1)]
    return [(radius * math.cos(a), height + radius * math.sin(a), math.cos(a), math.sin(a)) for a in angles]


def revolve(outline: Outline) -> Polygons:
    turns = [(math.cos(2 * math.pi * i / SEGMENTS), math.sin(2 * math.pi * i / SEGMENTS)) for i in range(SEGMENTS)]
    corners = [(ring + up) * SEGMENTS + (i + on) % SEGMENTS for ring in range(len(outline) - 1) for i in range(SEGMENTS)
               for on, up in ((0, 0), (1, 0), (1, 1), (0, 1))]
    return Polygons([(r * c, r * s, z) for r, z, _, _ in outline for c, s in turns], [4] * (len(corners) // 4), corners,
                    [(r * c, r * s, z) for _, _, r, z in outline for c, s in turns])


def solid(prim: Any, time: Any) -> Polygons:
    def value(name: str, fallback: Any = 0) -> Any:
        return prim.GetAttribute(name).Get(time) if prim.HasAttribute(name) else fallback

    kind, half, quarter = prim.GetTypeName().removesuffix("_1"), value("height") / 2, SEGMENTS // 4
    low, high = value("radiusBottom", value("radius")), 0 if kind == "Cone" else value("radiusTop", value("radius"))
    if kind == "Cube":
        return Polygons([*product((-value("size") / 2, value("size") / 2), repeat=3)], [4] * 6,
                        [0, 1, 3, 2, 4, 6, 7, 5, 0, 4, 5, 1, 2, 3, 7, 6, 0, 2, 6, 4, 1, 5, 7, 3])
    if kind == "Plane":
        x, y = value("width") / 2, value("length") / 2
        x, y = (x, y) if value("axis") == "Z" else (y, x)
        made = Polygons([(-x, -y, 0), (x, -y, 0), (x, y, 0), (-x, y, 0)], [4], [0, 1, 2, 3])
    elif kind in ("Sphere", "Capsule"):
        made = revolve(arc(low, -half, -quarter, 0) + arc(high, half, 0, quarter))
    else:
        made = revolve([(0, -half, 0, -1), (low, -half, 0, -1), (low, -half, 2 * half, low - high),
                        (high, half, 2 * half, low - high), (high, half, 0, 1), (0, half, 0, 1)])
    # They are made about Z.
    shift = {"X": 2, "Y": 1}.get(value("axis", "Z"), 0)
    made.points = [p[shift:] + p[:shift] for p in made.points]
    made.normals = made.normals and [n[shift:] + n[:shift] for n in made.normals]
    return made


def area_vector(outline: Sequence[Any]) -> Any:
    total = Gf.Vec3d()
    for i in range(2, len(outline)):
        total += Gf.Cross(outline[i - 1] - outline[0], outline[i] - outline[0])
    return total


def triangles_of(outline: Sequence[Any]) -> list[int]:
    """Clips ears (Meisters 1975). Whatever has none becomes a fan."""
    normal, left, triangles = area_vector(outline), [*range(len(outline))], []

    def turn(a: int, b: int, c: int) -> Any:
        return Gf.Dot(Gf.Cross(outline[b] - outline[a], outline[c] - outline[a]), normal)

    def around(i: int) -> tuple[int, int, int]:
        return left[i - 1], left[i], left[(i + 1) % len(left)]

    while dents := [left[i] for i in range(len(left)) if len(left) > 3 and turn(*around(i)) < 0]:
        for a, b, c in map(around, range(len(left))):
            others = (p for p in dents if outline[p] not in (outline[a], outline[b], outline[c]))
            if turn(a, b, c) > 0 and not any(min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) >= 0 for p in others):
                triangles += [a, b, c]
                left.remove(b)
                break
        else:
            break
    return triangles + [corner for i in range(2, len(left)) for corner in (left[0], left[i - 1], left[i])]
