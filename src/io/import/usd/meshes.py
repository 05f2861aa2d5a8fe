"""A Mesh or a solid as a glTF mesh."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from glb import Glb, Json, Refusal
from materials import Materials
from openusd import Gf, UsdGeom, UsdShade
from shapes import Polygons, area_vector, solid, triangles_of


@dataclass
class Deformation:
    """By the mesh's points."""
    influences: list[list[tuple[float, int]]] = field(default_factory=list)  # weights and joints, strongest first
    offsets: list[dict[int, Any]] = field(default_factory=list)  # of each blend shape


def polygons_of(prim: Any, time: Any) -> Polygons:
    mesh = UsdGeom.Mesh(prim)
    if not mesh:
        return solid(prim, time)
    points, counts, corners = ([*(attribute.Get(time) or [])] for attribute in
                               (mesh.GetPointsAttr(), mesh.GetFaceVertexCountsAttr(), mesh.GetFaceVertexIndicesAttr()))
    valid, reason = UsdGeom.Mesh.ValidateTopology(corners, counts, len(points))
    if not valid or min(counts, default=0) < 0:
        raise Refusal(f"{prim.GetPath()}: {reason or 'a face has fewer than no corners'}")
    return Polygons(points, counts, corners)


class MeshConverter:
    """Each corner of a face becomes a vertex. The library joins those that are equal."""

    def __init__(self, prim: Any, glb: Glb, materials: Materials, time: Any) -> None:
        self.prim, self.glb, self.materials, self.time = prim, glb, materials, time
        self.polygons = polygons_of(prim, time)
        self.points = [Gf.Vec3d(*point) for point in self.polygons.points]
        self.starts = [0, *accumulate(self.polygons.counts)]
        self.left_handed = UsdGeom.Gprim(prim).GetOrientationAttr().Get() == "leftHanded"
        self.normals = self.find_normals()

    def outline(self, face: int) -> list[Any]:
        return [self.points[point] for point in self.polygons.corners[self.starts[face]:self.starts[face + 1]]]

    def by_corner(self, name: str, values: Sequence[Any] | None, interpolation: str) -> list[Any]:
        if not values:
            return []
        values, polygons = [*values], self.polygons
        needed = {"constant": 1, "uniform": len(polygons.counts), "faceVarying": len(polygons.corners)}.get(interpolation, len(self.points))
        if len(values) < needed:
            self.glb.omissions.add(f"'{name}' where it has too few values")
            return []
        if interpolation == "constant":
            return values[:1] * len(polygons.corners)
        if interpolation == "uniform":
            return [value for value, count in zip(values, polygons.counts, strict=False) for _ in range(count)]
        return values if interpolation == "faceVarying" else [values[point] for point in polygons.corners]

    def primvar(self, name: str) -> list[Any]:
        found = UsdGeom.PrimvarsAPI(self.prim).FindPrimvarWithInheritance(name)
        return self.by_corner(name, found.ComputeFlattened(self.time), found.GetInterpolation()) if found else []

    def find_normals(self) -> list[Any]:
        mesh = UsdGeom.Mesh(self.prim)
        if not mesh:
            return self.by_corner("normals", self.polygons.normals, "vertex")
        if mesh.GetPointsAttr().ValueMightBeTimeVarying():
            self.glb.omissions.add("the animation of points")
        stated = self.primvar("normals") or self.by_corner("normals", mesh.GetNormalsAttr().Get(self.time), mesh.GetNormalsInterpolation())
        if stated or mesh.GetSubdivisionSchemeAttr().Get() in ("none", "bilinear"):
            return stated
        self.glb.omissions.add("subdivision")
        sums = [Gf.Vec3d() for _ in self.points]
        for face in range(len(self.polygons.counts)):
            normal = area_vector(self.outline(face)).GetNormalized() * (-1 if self.left_handed else 1)
            for point in self.polygons.corners[self.starts[face]:self.starts[face + 1]]:
                sums[point] += normal
        return self.by_corner("normals", sums, "vertex")

    def subsets(self) -> list[tuple[Any, list[int]]]:
        """Each shader with its faces."""
        mesh = UsdGeom.Mesh(self.prim)
        left = {*range(len(self.polygons.counts))} - {*(mesh and mesh.GetHoleIndicesAttr().Get(self.time) or [])}
        found = []
        for subset in UsdShade.MaterialBindingAPI(self.prim).GetMaterialBindSubsets():
            faces = left & {*(subset.GetIndicesAttr().Get(self.time) or [])}
            found.append((self.materials.bound_to(subset.GetPrim()), sorted(faces)))
            left -= faces
        return [*found, (self.materials.bound_to(self.prim), sorted(left))]

    def triangulate(self, faces: list[int]) -> tuple[list[int], list[int]]:
        """The faces' corners, and three places in that list for each triangle."""
        corners: list[int] = []
        indices: list[int] = []
        for face in faces:
            triangles = [0, 1, 2] if self.polygons.counts[face] == 3 else triangles_of(self.outline(face))
            indices += [len(corners) + i for i in (triangles[::-1] if self.left_handed else triangles)]
            corners += range(self.starts[face], self.starts[face + 1])
        return corners, indices

    def primitive(self, shader: Any, corners: list[int], deformation: Deformation) -> Json:
        glb, points = self.glb, [self.polygons.corners[corner] for corner in corners]
        attributes = {"POSITION": glb.vectors((self.points[point] for point in points), 3)}
        if self.normals:
            attributes["NORMAL"] = glb.vectors((self.normals[corner] for corner in corners), 3)
        colors = self.primvar("displayColor") if self.materials.takes_display_color(shader) else []
        alphas = self.primvar("displayOpacity") if colors and shader is None else []
        if colors:
            attributes["COLOR_0"] = glb.vectors(((*colors[c], alphas[c] if alphas else 1) for c in corners), 4)
        material, uv_sets = self.materials.add(shader, bool(colors), min(alphas, default=1) < 1)
        for number, name in enumerate(uv_sets[:2]):
            if uvs := self.primvar(name):
                attributes[f"TEXCOORD_{number}"] = glb.vectors(((uvs[c][0], 1 - uvs[c][1]) for c in corners), 2)
        for first in range(0, min(max(map(len, deformation.influences), default=0), 8), 4):
            shares = [(deformation.influences[point] + [(0, 0)] * 8)[first:first + 4] for point in points]
            attributes[f"JOINTS_{first // 4}"] = glb.numbers((joint for four in shares for _, joint in four), 4, whole=True)
            attributes[f"WEIGHTS_{first // 4}"] = glb.numbers((weight for four in shares for weight, _ in four), 4)
        targets = [{"POSITION": glb.vectors((offsets.get(point, (0, 0, 0)) for point in points), 3)} for offsets in deformation.offsets]
        return {"attributes": attributes, "material": material, "targets": targets}

    def add(self, deformation: Deformation) -> int:
        primitives = []
        for shader, faces in self.subsets():
            corners, indices = self.triangulate(faces)
            if indices:
                primitives.append(self.primitive(shader, corners, deformation) | {"indices": self.glb.numbers(indices, whole=True)})
        return self.glb.append("meshes", {"primitives": primitives})
