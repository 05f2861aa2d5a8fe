"""Opens a stage and walks its prims."""

import os
from pathlib import Path
from typing import Any

from attachments import LIGHTS, camera_node, light_node
from glb import Glb, Refusal
from materials import Materials
from meshes import Deformation, MeshConverter
from openusd import Sdf, Tf, Usd, UsdGeom, UsdUtils
from shapes import SOLIDS
from skeletons import Skeletons
from timeline import Timeline, numbers_of

GROUPS = {"", "Xform", "Scope", "SkelRoot"}


class StageConverter:
    def __init__(self, stage: Any, folder: Path) -> None:
        self.glb = Glb()
        self.timeline = Timeline(stage, self.glb)
        self.materials = Materials(self.glb, self.timeline.rest, str(folder))
        self.skeletons = Skeletons(self.glb, self.timeline)
        self.surfaces: list[tuple[Any, int]] = []
        self.meshes: dict[Any, int] = {}
        unit = UsdGeom.GetStageMetersPerUnit(stage)
        y, z = ([0, 0, -unit, 0], [0, unit, 0, 0]) if UsdGeom.GetStageUpAxis(stage) == "Z" else ([0, unit, 0, 0], [0, 0, unit, 0])
        self.root = self.glb.node(None, {"matrix": [unit, 0, 0, 0, *y, *z, 0, 0, 0, 1]})
        self.add_children(stage.GetPseudoRoot(), self.root)
        for prim, node in self.surfaces:
            self.glb.json["nodes"][node]["mesh"] = self.mesh_of(prim, node)

    def add_children(self, prim: Any, node: int) -> None:
        for child in prim.GetFilteredChildren(Usd.TraverseInstanceProxies()):
            self.add_prim(child, node)

    def add_prim(self, prim: Any, parent: int) -> None:
        imageable, kind = UsdGeom.Imageable(prim), prim.GetTypeName()
        if kind and (not imageable or imageable.GetPurposeAttr().Get() in ("guide", "proxy")):
            return
        if kind not in {*GROUPS, *LIGHTS, *SOLIDS, "Mesh", "Camera", "Skeleton", "PointInstancer"}:
            self.glb.omissions.add(kind)
        node = self.add_node(prim, parent)
        if kind == "Mesh" or kind in SOLIDS:
            self.surfaces.append((prim, node))
        elif kind == "Camera" or kind in LIGHTS:
            self.glb.node(node, (camera_node if kind == "Camera" else light_node)(prim, self.glb, self.timeline))
        elif kind == "SkelRoot":
            self.skeletons.add_root(prim)
        elif kind == "Skeleton":
            self.skeletons.add_joints(prim, node)
        (self.add_copies if kind == "PointInstancer" else self.add_children)(prim, node)

    def add_node(self, prim: Any, parent: int) -> int:
        placed, timeline = UsdGeom.Xformable(prim), self.timeline
        node = self.glb.node(self.root if placed and placed.GetResetXformStack() else parent, {"name": prim.GetName()})
        if placed:
            self.glb.json["nodes"][node]["matrix"] = numbers_of(placed.GetLocalTransformation(timeline.rest))
            if len(keys := placed.GetTimeSamples()) > 1:
                codes = timeline.codes(keys, between=True)
                timeline.move(node, codes, [placed.GetLocalTransformation(code) for code in codes])
        if (visibility := prim.GetAttribute("visibility")) and visibility.HasAuthoredValue():
            self.glb.json["nodes"][node]["extensions"] = {"KHR_node_visibility": {"visible": visibility.Get(timeline.rest) != "invisible"}}
            timeline.animate(f"/nodes/{node}/extensions/KHR_node_visibility/visible", visibility.GetTimeSamples(),
                             lambda time: [visibility.Get(time) != "invisible"], held=True)
        return node

    def add_copies(self, prim: Any, node: int) -> None:
        instancer, time = UsdGeom.PointInstancer(prim), self.timeline.rest
        if instancer.GetPositionsAttr().ValueMightBeTimeVarying():
            self.glb.omissions.add("the animation of a PointInstancer's points")
        prototypes = [prim.GetStage().GetPrimAtPath(path) for path in instancer.GetPrototypesRel().GetTargets()]
        places = instancer.ComputeInstanceTransformsAtTime(time, time, instancer.ExcludeProtoXform, instancer.IgnoreMask)
        shown = instancer.ComputeMaskAtTime(time) or [True] * len(places)
        for place, index, is_shown in zip(places, instancer.GetProtoIndicesAttr().Get(time) or [], shown, strict=False):
            if is_shown and prototypes[index]:
                self.add_prim(prototypes[index], self.glb.node(node, {"matrix": numbers_of(place)}))

    def mesh_of(self, prim: Any, node: int) -> int:
        """Instances share a mesh, unless they differ in what they inherit."""
        bound, shader = self.skeletons.is_bound(prim), self.materials.bound_to(prim)
        color = UsdGeom.PrimvarsAPI(prim).FindPrimvarWithInheritance("displayColor")
        sources = (prim, shader and shader.GetPrim(), color and color.GetAttr().GetPrim())
        key = node if bound else tuple((p.GetPrimInPrototype() if p.IsInstanceProxy() else p).GetPath() for p in sources if p)
        if key not in self.meshes:
            converter = MeshConverter(prim, self.glb, self.materials, self.timeline.rest)
            self.meshes[key] = converter.add(self.skeletons.bind(prim, node, len(converter.points)) if bound else Deformation())
        return self.meshes[key]


def check_within(file: str, folder: Path) -> None:
    if not Path(file.split("[")[0]).resolve().is_relative_to(folder.resolve()):
        raise Refusal(f"{file} lies outside the model's folder")


def check_layers_within(path: Path) -> None:
    """Looks at each layer's name before it is opened."""
    waiting, seen = [str(path)], set()
    while waiting:
        layer = Sdf.Layer.FindOrOpen(waiting.pop())
        for name in layer.GetCompositionAssetDependencies() if layer else []:
            if "`" in name:
                raise Refusal(f"{name} is an expression, which may lead outside the model's folder")
            file = layer.ComputeAbsolutePath(name)
            check_within(file, path.parent)
            if file not in seen:
                seen.add(file)
                waiting.append(file)


def convert(path: Path, confine: bool) -> bytes:
    # USD looks for some names in the working folder.
    os.chdir(path.parent)
    diagnostics = UsdUtils.CoalescingDiagnosticDelegate()
    try:
        if confine:
            check_layers_within(path)
        stage = Usd.Stage.Open(str(path))
        if confine and any(prim.HasAuthoredMetadata("clips") for prim in stage.Traverse(Usd.TraverseInstanceProxies(Usd.PrimAllPrimsPredicate))):
            raise Refusal("it has value clips, which may lead outside the model's folder")
        converter = StageConverter(stage, path.parent)
    except Tf.ErrorException as error:
        raise Refusal(error.args[0].commentary) from None
    files = {layer.realPath.split("[")[0] for layer in stage.GetUsedLayers() if layer.realPath} | converter.materials.packages()
    for file in files if confine else ():
        check_within(file, path.parent)
    for warning in diagnostics.TakeUncoalescedDiagnostics():
        if "Could not" in warning.commentary or "Unresolved" in warning.commentary:
            converter.glb.omissions.add(f"a layer ({' '.join(warning.commentary.split())[:300]})")
    return converter.glb.finish(sorted(files - {str(path)}))
