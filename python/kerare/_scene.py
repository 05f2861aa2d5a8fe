"""What there is to draw."""

from __future__ import annotations

import dataclasses
import os
from contextvars import ContextVar
from typing import Any, TypeAlias, cast

import numpy as np

from kerare import _core
from kerare._api import Bounds, LoadOptions, Material, Playback, SceneBase, Skin
from kerare._assets import Bitmap
from kerare._basics import MaterialId, NodeId, PathLike, UsageError
from kerare._meshes import MeshLike, material_of_trimesh
from kerare._transform import Transform, TransformLike

PlaybackLike: TypeAlias = Playback | str
# A model is read again once nothing holds it. While this is set, each that is loaded goes to its end.
KEPT_MODELS: ContextVar[dict[str, _core.Handle] | None] = ContextVar("kept models", default=None)


class Scene(SceneBase):
    """What there is to draw. It knows no GPU. What its methods return are copies: change one, and set it again."""

    def copy(self) -> Scene:
        """It takes constant time, and is independent of the original. The same ids name the same things in both."""
        return cast(Scene, _core.copy_scene(self))

    def __copy__(self) -> Scene:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Scene:
        return self.copy()

    def load(self, path: PathLike, options: LoadOptions | None = None) -> NodeId:
        """Adds a model's file, or `demo:NAME`, under one new node. Loads of the same unchanged file share their memory."""
        model = _core.read_model(path, options or LoadOptions())
        if (kept := KEPT_MODELS.get()) is not None:
            kept.pop(os.fspath(path), None)
            kept[os.fspath(path)] = model
        return NodeId(_core.add_model(model, self))

    def add(
        self, thing: PathLike | MeshLike, transform: TransformLike | None = None, *, material: Material | MaterialId | None = None,
        name: str | None = None, class_name: str | None = None, parent: NodeId | None = None,
    ) -> NodeId:  # fmt: skip
        """Adds a model's file, a `Mesh`, or a mesh or a scene of trimesh. `material` replaces all of its own."""
        before = self.copy()
        try:
            chosen = self.add_material(material) if isinstance(material, Material) else material
            node = self.load(thing) if isinstance(thing, str | os.PathLike) else self._add_meshes(thing, chosen)
            if chosen is not None:
                self.assign_material(node, chosen)
            if transform is not None:
                self.set_transform(node, transform)
            if parent is not None:
                self.set_parent(node, parent, "local")
            if name is not None:
                self.set_name(node, name)
            if class_name is not None:
                self.set_class(node, class_name)
        except BaseException:
            self._native = before._native
            raise
        return node

    def _add_meshes(self, thing: Any, material: MaterialId | None) -> NodeId:
        bitmaps: dict[int, Bitmap] = {}

        def material_of(mesh: Any) -> MaterialId:
            return material or self.add_material(material_of_trimesh(mesh, bitmaps) if hasattr(mesh, "visual") else Material())

        if not hasattr(thing, "graph"):
            return self.add_object(thing, material_of(thing))
        group = self.add_group()
        self.set_name(group, "meshes")  # which makes it one object
        for name in thing.graph.nodes_geometry:
            matrix, key = thing.graph[name]
            mesh = thing.geometry[key]
            if hasattr(mesh, "faces"):
                try:
                    place = Transform.from_matrix(matrix)
                except UsageError:  # a shear
                    mesh, place = mesh.copy().apply_transform(matrix), Transform()
                self.set_name(self.add_object(mesh, material_of(thing.geometry[key]), place, group), str(name))
        return group

    def bounds(self, node: NodeId | None = None) -> Bounds:
        """Around all of the scene, or around a node and all below it."""
        return self._bounds() if node is None else self._bounds_of(node)

    def set_skin(self, object: NodeId, skin: Skin) -> None:
        """Binds an object's mesh to joints, which may be any nodes. Its matrices are 4x4, for column vectors."""
        self._set_skin(object, dataclasses.replace(skin, inverse_bind_matrices=[np.transpose(matrix) for matrix in skin.inverse_bind_matrices]))

    def __repr__(self) -> str:
        counted = self.statistics()
        return f"<kerare.Scene of {counted.nodes} nodes and {counted.triangles} triangles>"
