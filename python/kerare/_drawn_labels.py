"""Labels that people can see."""

import colorsys
import itertools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kerare._api import LabelledObject, Shot, project
from kerare._basics import UsageError
from kerare._cameras import Camera
from kerare._labels import LabelledPicture
from kerare._picture import Picture


def draw_line(rgb: NDArray[Any], start: tuple[float, float], end: tuple[float, float], color: NDArray[Any]) -> None:
    steps = int(min(np.abs(np.subtract(end, start)).max(), 1e4)) + 2
    x, y = np.floor(np.linspace(start, end, steps)).astype(int).T
    inside = (x >= 0) & (y >= 0) & (x < rgb.shape[1]) & (y < rgb.shape[0])
    rgb[y[inside], x[inside]] = color


def draw_3d_box(rgb: NDArray[Any], shot: Shot, thing: LabelledObject, color: NDArray[Any]) -> None:
    """Each edge in pieces, since a lens may bend it."""
    corners = np.array([(*corner, 1) for corner in itertools.product(*zip(thing.box.low, thing.box.high, strict=True))]) @ thing.world_from_object[:3].T
    for first, second in itertools.combinations(range(8), 2):
        if first ^ second in (1, 2, 4):
            for start, end in itertools.pairwise(project(shot, point) for point in np.linspace(corners[first], corners[second], 7)):
                if start and end:
                    draw_line(rgb, (start.x, start.y), (end.x, end.y), color)


def draw_labels(labelled: LabelledPicture) -> Picture:
    """The picture with each object's mask tinted, its 3D box in that colour, and its 2D box in white.

    If some objects have a class, only those are marked.
    """
    if labelled.picture.format != "srgb8":
        raise UsageError('labels are drawn on a picture of the format "srgb8"')
    layers, rgb = labelled.layers, labelled.picture.rgb.copy()
    shot = Shot(Camera.from_pose(np.linalg.inv(layers.view_from_world), "opengl", layers.intrinsics), layers.width, layers.height)
    if layers.orthographic:
        (focal, _, _, x), (_, _, _, y) = layers.pixel_from_view[:2]
        shot.camera.height = layers.height / focal
        shot.camera.shift_x, shot.camera.shift_y = (layers.width / 2 - x) / layers.height, y / layers.height - 0.5
    marked = [thing for thing in [thing for thing in layers.objects if thing.class_name] or layers.objects if thing.pixels]
    colors = [255 * np.array(colorsys.hsv_to_rgb(thing.id * 0.618034 % 1, 0.9, 1)) for thing in marked]
    for thing, color in zip(marked, colors, strict=True):
        if layers.object_mask is not None:
            rgb[layers.object_mask == thing.id] = 0.6 * rgb[layers.object_mask == thing.id] + 0.4 * color
    for thing, color in zip(marked, colors, strict=True):
        draw_3d_box(rgb, shot, thing, color)
        box = thing.pixel_box
        left, top, right, bottom = box.x, box.y, box.x + box.width - 1, box.y + box.height - 1
        for start, end in itertools.pairwise([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]):
            draw_line(rgb, start, end, np.full(3, 255))
    return Picture(rgb)
