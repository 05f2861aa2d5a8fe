"""Meshes, from arrays or from trimesh."""

from __future__ import annotations

from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kerare._api import Material, MeshBase, MeshData
from kerare._assets import Asset, Bitmap, shaped
from kerare._basics import UsageError

SHARPEST_SMOOTHED = np.cos(np.radians(40))
MOST_FACES_AROUND_A_VERTEX = 32


class Trimesh(Protocol):
    """What a `trimesh.Trimesh` is known by."""

    @property
    def faces(self) -> Any: ...


def linear_colors(srgb: ArrayLike) -> NDArray[np.float32]:
    """From bytes of RGB or RGBA."""
    colors = np.asarray(srgb, np.float32) / np.float32(255)
    colors[..., :3] = np.where(colors <= 0.04045, colors / 12.92, ((colors + 0.055) / 1.055) ** 2.4)[..., :3]
    return colors


def corner_normals(vertices: NDArray[Any], corners: NDArray[Any]) -> NDArray[Any]:
    """Each is the mean of the faces at its place that are not at a sharp angle to its own, by their angles there."""
    triangles = vertices[corners].reshape(-1, 3, 3)
    ahead, behind = ((np.roll(triangles, turn, axis=1) - triangles).reshape(-1, 3) for turn in (-1, 1))
    crossed = np.cross(ahead, behind)
    lengths = np.linalg.norm(crossed, axis=1, keepdims=True)
    faces = crossed / np.maximum(lengths, 1e-300)
    weighted = faces * np.arctan2(lengths, (ahead * behind).sum(axis=1, keepdims=True))
    places = np.unique(vertices, axis=0, return_inverse=True)[1].ravel()[corners]
    order, sums = np.argsort(places, kind="stable"), weighted.copy()
    for step in range(1, MOST_FACES_AROUND_A_VERTEX):
        meet = places[order[:-step]] == places[order[step:]]
        first, second = order[:-step][meet], order[step:][meet]
        smooth = (faces[first] * faces[second]).sum(axis=1) > SHARPEST_SMOOTHED
        sums[first[smooth]] += weighted[second[smooth]]
        sums[second[smooth]] += weighted[first[smooth]]
    # Rounded, so that the corners of one vertex are equal whatever the order of their sums.
    return np.asarray(np.round(sums / np.maximum(np.linalg.norm(sums, axis=1, keepdims=True), 1e-300), 5) + 0.0)


class Mesh(MeshBase, Asset):
    """Checked, immutable geometry. All objects that show one share its memory on the device."""

    def __init__(
        self, positions: ArrayLike, faces: ArrayLike | None = None, *, normals: ArrayLike | None = None, uv: ArrayLike | None = None,
        colors: ArrayLike | None = None, editable: bool = False,
    ) -> None:  # fmt: skip
        """A row for each vertex, and three indices for each face, anticlockwise from the front.

        Without normals, faces are flat. `uv` has v down. Colours are RGB or RGBA: linear from 0 to 1, or bytes of sRGB.
        """
        data = MeshData(shaped(positions, "positions", "vertices", 3), editable=editable)
        data.indices = None if faces is None else shaped(faces, "faces", "triangles", 3)
        data.normals = None if normals is None else shaped(normals, "normals", "vertices", 3)
        data.uv0 = None if uv is None else shaped(uv, "uv", "vertices", 2)
        if colors is not None:
            given = np.asarray(colors)
            given = linear_colors(given) if given.dtype == np.uint8 else given
            if given.size and given.max() > 1.001:
                raise UsageError("colors must be from 0 to 1, or have the type uint8")
            data.colors = np.c_[given, np.ones(len(given))] if given.shape[1:] == (3,) else shaped(given, "colors", "vertices", 4)
        super().__init__(data)

    @staticmethod
    def from_data(data: MeshData) -> Mesh:
        """With tangents, joints or morph targets too."""
        mesh = Mesh.__new__(Mesh)
        MeshBase.__init__(mesh, data)
        return mesh

    @staticmethod
    def from_trimesh(mesh: Any) -> Mesh:
        """With its colours or texture coordinates. Edges of over 40 degrees stay sharp. `Scene.add` takes its material too."""
        corners = np.asarray(mesh.faces).ravel()
        normals = corner_normals(np.asarray(mesh.vertices), corners)
        visual, colors, uv = mesh.visual, None, None
        if visual.kind in ("vertex", "face"):
            colors = linear_colors(visual.vertex_colors[corners] if visual.kind == "vertex" else np.repeat(visual.face_colors, 3, axis=0))
        elif getattr(visual, "uv", None) is not None and len(visual.uv) == len(mesh.vertices):
            uv = np.asarray(visual.uv)[corners, :2] * (1, -1) + (0, 1)
        # The library joins equal corners again.
        return Mesh(np.asarray(mesh.vertices)[corners], normals=normals, uv=uv, colors=colors)


def material_of_trimesh(mesh: Any, bitmaps: dict[int, Bitmap]) -> Material:
    """`bitmaps` are those of the images that have been met, by their `id`."""

    def bitmap(image: Any) -> Bitmap | None:
        if image is not None and id(image) not in bitmaps:
            bitmaps[id(image)] = Bitmap(image)
        return None if image is None else bitmaps[id(image)]

    given = getattr(mesh.visual, "material", None)
    if given is None:
        return Material(base_color=(1, 1, 1) if mesh.visual.kind else (0.6, 0.6, 0.6))
    if not hasattr(given, "baseColorFactor"):
        image = getattr(given, "image", None)
        # Beside an image, trimesh makes up a grey of its own.
        color = (1, 1, 1) if image is not None else linear_colors(given.main_color)[:3].tolist()
        return Material(base_color=color, base_color_texture=bitmap(image))
    factor = np.ones(4) if given.baseColorFactor is None else given.baseColorFactor / 255
    return Material(
        name=given.name or "",
        base_color=factor[:3],
        alpha=float(factor[3]),
        metallic=1 if given.metallicFactor is None else given.metallicFactor,
        roughness=1 if given.roughnessFactor is None else given.roughnessFactor,
        emissive=(0, 0, 0) if given.emissiveFactor is None else given.emissiveFactor,
        alpha_mode="blend" if given.alphaMode == "BLEND" else "mask" if given.alphaMode == "MASK" else "opaque",
        alpha_cutoff=0.5 if given.alphaCutoff is None else given.alphaCutoff,
        double_sided=bool(given.doubleSided),
        base_color_texture=bitmap(given.baseColorTexture),
        metallic_roughness_texture=bitmap(given.metallicRoughnessTexture),
        normal_texture=bitmap(given.normalTexture),
        occlusion_texture=bitmap(given.occlusionTexture),
        emissive_texture=bitmap(given.emissiveTexture),
    )


MeshLike: TypeAlias = Mesh | MeshData | Trimesh
