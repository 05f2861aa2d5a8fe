"""UsdSkel: joints, skins and blend shapes."""

from typing import Any

from glb import Glb, Json, Refusal
from meshes import Deformation
from openusd import Gf, Usd, UsdSkel
from timeline import Timeline, numbers_of


class Skeletons:
    def __init__(self, glb: Glb, timeline: Timeline) -> None:
        self.glb, self.timeline = glb, timeline
        self.cache = UsdSkel.Cache()
        self.joints: dict[Any, dict[str, tuple[int, Any]]] = {}  # of each skeleton: their nodes and bind matrices

    def add_root(self, prim: Any) -> None:
        self.cache.Populate(UsdSkel.Root(prim), Usd.TraverseInstanceProxies())

    def add_joints(self, prim: Any, parent: int) -> None:
        skeleton = UsdSkel.Skeleton(prim)
        query = self.cache.GetSkelQuery(skeleton)
        names, binds = skeleton.GetJointsAttr().Get() or [], skeleton.GetBindTransformsAttr().Get() or []
        rest = (query.ComputeJointLocalTransforms(self.timeline.rest) if query else None) or []
        if not len(names) == len(binds) == len(rest):
            raise Refusal(f"{prim.GetPath()}: {len(names)} joints have {len(binds)} bind and {len(rest)} rest transforms")
        nodes: list[int] = []
        for i, name in enumerate(names):
            above = query.GetTopology().GetParent(i)
            nodes.append(self.glb.node(nodes[above] if above >= 0 else parent, {"name": name.split("/")[-1], "matrix": numbers_of(rest[i])}))
        self.joints[prim.GetPath()] = {name: (nodes[i], binds[i]) for i, name in enumerate(names)}
        if nodes and query.GetAnimQuery() and len(keys := query.GetAnimQuery().GetJointTransformTimeSamples()) > 1:
            codes = self.timeline.codes(keys, between=False)
            poses = [query.ComputeJointLocalTransforms(code) for code in codes]
            for i, node in enumerate(nodes):
                self.timeline.move(node, codes, [pose[i] for pose in poses])

    def bind(self, prim: Any, node: int, point_count: int) -> Deformation:
        """Gives a mesh's node its skin and its weights. The skeletons must have been added."""
        deformation, query = Deformation(), self.cache.GetSkinningQuery(prim)
        skeleton = UsdSkel.BindingAPI(prim).GetInheritedSkeleton()
        if not query or not skeleton:
            return deformation
        if query.HasJointInfluences() and skeleton.GetPath() in self.joints:
            deformation.influences = self.add_skin(query, self.joints[skeleton.GetPath()], node, point_count)
        if query.HasBlendShapes():
            deformation.offsets = self.add_shapes(prim, self.cache.GetSkelQuery(skeleton).GetAnimQuery(), node)
        return deformation

    def is_bound(self, prim: Any) -> bool:
        return bool(self.cache.GetSkinningQuery(prim))

    def add_skin(self, query: Any, joints: dict[str, tuple[int, Any]], node: int, point_count: int) -> list[list[tuple[float, int]]]:
        found = query.ComputeVaryingJointInfluences(point_count, self.timeline.rest)
        if not found:
            raise Refusal(f"{query.GetPrim().GetPath()}: its joint indices and weights do not fit its {point_count} points")
        bind = query.GetGeomBindTransform(self.timeline.rest)
        used = [joints.get(name, (node, bind)) for name in query.GetJointOrder() or joints] + [(node, bind)]
        matrices = (numbers_of(bind * Gf.Matrix4d(matrix).GetInverse()) for _, matrix in used)
        skin: Json = {"joints": [joint for joint, _ in used], "inverseBindMatrices": self.glb.vectors(matrices, 16)}
        self.glb.json["nodes"][node]["skin"] = self.glb.append("skins", skin)
        shares, each = [*zip(found[1], found[0], strict=True)], query.GetNumInfluencesPerComponent()
        strongest = (sorted((share for share in shares[i:i + each] if share[0] > 0), reverse=True) for i in range(0, len(shares), each))
        return [point or [(1, len(used) - 1)] for point in strongest]

    def add_shapes(self, prim: Any, animation: Any, node: int) -> list[dict[int, Any]]:
        binding = UsdSkel.BindingAPI(prim)
        names, offsets = [], []
        for name, path in zip(binding.GetBlendShapesAttr().Get(), binding.GetBlendShapeTargetsRel().GetTargets(), strict=False):
            shape = UsdSkel.BlendShape(prim.GetStage().GetPrimAtPath(path))
            moves = shape.GetOffsetsAttr().Get() or []
            names.append(name)
            offsets.append(dict(zip(shape.GetPointIndicesAttr().Get() or range(len(moves)), moves, strict=False)))
            if shape.GetAuthoredInbetweens():
                self.glb.omissions.add("in-between shapes")

        def weights(time: Any) -> list[float]:
            stated = dict(zip(animation.GetBlendShapeOrder(), animation.ComputeBlendShapeWeights(time) or [], strict=False))
            return [stated.get(name, 0) for name in names]

        if animation and names:
            self.glb.json["nodes"][node]["weights"] = weights(self.timeline.rest)
            self.timeline.animate(f"/nodes/{node}/weights", animation.GetBlendShapeWeightTimeSamples(), weights)
        return offsets
