"""UsdPreviewSurface, with its textures."""

import io
import math
import os
import zipfile
from typing import Any

from glb import MOST_BYTES, Glb, Json, Refusal
from openusd import Sdf, UsdShade

CHANNELS = "rgba"


def source_of(shader: Any, name: str) -> Any:
    """The attribute that gives an input its value, or None."""
    socket = shader.GetInput(name)
    sources = socket.GetValueProducingAttributes() if socket else []
    return sources[0] if sources else None


def upstream_of(shader: Any, name: str, kind: str) -> Any:
    """The shader of this kind whose output feeds an input, or None."""
    source = source_of(shader, name)
    if source is None or not UsdShade.Output.IsOutput(source):
        return None
    upstream = UsdShade.Shader(source.GetPrim())
    return upstream if (upstream.GetShaderId() or "").startswith(kind) else None


class Materials:
    def __init__(self, glb: Glb, time: Any, folder: str) -> None:
        self.glb, self.time, self.folder = glb, time, folder
        self.known: dict[Any, tuple[int, list[str]]] = {}
        self.views: dict[str, int] = {}

    def bound_to(self, prim: Any) -> Any:
        """The UsdPreviewSurface of a mesh or of a subset of its faces, or None."""
        material = UsdShade.MaterialBindingAPI(prim).ComputeBoundMaterial(UsdShade.Tokens.preview)[0]
        if not material:
            return None
        shader = material.ComputeSurfaceSource()[0]
        if shader and shader.GetShaderId() == "UsdPreviewSurface":
            return shader
        self.glb.omissions.add("materials other than UsdPreviewSurface")
        return None

    def takes_display_color(self, shader: Any) -> bool:
        return shader is None or upstream_of(shader, "diffuseColor", "UsdPrimvarReader") is not None

    def add(self, shader: Any, colored: bool, clear: bool) -> tuple[int, list[str]]:
        """Gives its index, and the names of the UV sets that it uses."""
        prim = shader and shader.GetPrim()
        key = prim and (prim.GetPrimInPrototype() if prim.IsInstanceProxy() else prim).GetPath(), colored, clear
        if key not in self.known:
            uv_sets: list[str] = []
            plain = {"pbrMetallicRoughness": {"baseColorFactor": [1 if colored else .5] * 3 + [1], "metallicFactor": 0,
                                              "roughnessFactor": .6}, "alphaMode": "BLEND" if clear else "OPAQUE"}
            material = self.convert(shader, uv_sets) if shader else plain
            self.known[key] = self.glb.append("materials", {**material, "doubleSided": True}), uv_sets
        return self.known[key]

    def value(self, shader: Any, name: str, fallback: Any) -> Any:
        source = source_of(shader, name)
        if source is not None and source.ValueMightBeTimeVarying():
            self.glb.omissions.add("the animation of materials")
        value = None if source is None else source.Get(self.time)
        return fallback if value is None else value

    def convert(self, shader: Any, uv_sets: list[str]) -> Json:
        inputs = {"color": "diffuseColor", "emission": "emissiveColor", "normal": "normal", "occlusion": "occlusion",
                  "opacity": "opacity", "roughness": "roughness", "metallic": "metallic"}
        maps = {slot: found for slot, name in inputs.items() if (found := self.map_of(shader, name, uv_sets))}
        mapped = {inputs[slot] for slot in maps} | ({"diffuseColor"} if self.takes_display_color(shader) else set())
        for socket in shader.GetInputs():
            source = source_of(shader, socket.GetBaseName())
            if source is not None and UsdShade.Output.IsOutput(source) and socket.GetBaseName() not in mapped:
                self.glb.omissions.add(f"what is connected to '{socket.GetBaseName()}'")
        if self.value(shader, "useSpecularWorkflow", 0):
            self.glb.omissions.add("the specular workflow")
        color = (1, 1, 1) if self.takes_display_color(shader) else self.value(shader, "diffuseColor", (.18, .18, .18))
        glow = maps["emission"]["tint"] if "emission" in maps else self.value(shader, "emissiveColor", (0, 0, 0))
        opacity, threshold = self.value(shader, "opacity", 1), self.value(shader, "opacityThreshold", 0)
        blend = "BLEND" if opacity < 1 or "opacity" in maps else "OPAQUE"
        return {"name": shader.GetPrim().GetParent().GetName(),
                "pbrMetallicRoughness": {"baseColorFactor": [*color, opacity], "metallicFactor": self.value(shader, "metallic", 0),
                                         "roughnessFactor": self.value(shader, "roughness", .5)},
                "emissiveFactor": [*glow], "alphaMode": "MASK" if threshold > 0 else blend, "alphaCutoff": threshold,
                "extensions": {"KHR_materials_ior": {"ior": self.value(shader, "ior", 1.5)},
                               "KHR_materials_clearcoat": {"clearcoatFactor": self.value(shader, "clearcoat", 0),
                                                           "clearcoatRoughnessFactor": self.value(shader, "clearcoatRoughness", .01)}},
                "extras": {**maps, "tint": maps.get("color", {}).get("tint")}}

    def map_of(self, shader: Any, name: str, uv_sets: list[str]) -> Json | None:
        texture = upstream_of(shader, name, "UsdUVTexture")
        asset = texture and self.value(texture, "file", None)
        if not isinstance(asset, Sdf.AssetPath) or not asset.path:
            return None
        found = self.file_of(asset)
        scale, bias = self.value(texture, "scale", (1, 1, 1, 1)), self.value(texture, "bias", (0, 0, 0, 0))
        found["tint"] = [*scale][:3]
        if (channel := source_of(shader, name).GetBaseName()) in [*CHANNELS]:
            found |= {"channel": channel, "gain": scale[CHANNELS.index(channel)], "bias": bias[CHANNELS.index(channel)]}
        for key, wrap in (("wrapU", "wrapS"), ("wrapV", "wrapT")):
            found[key] = self.value(texture, wrap, "repeat").replace("black", "clamp")
        reader = upstream_of(texture, "st", "UsdPrimvarReader")
        if placement := upstream_of(texture, "st", "UsdTransform2d"):
            found |= {"scale": [*self.value(placement, "scale", (1, 1))], "angle": math.radians(self.value(placement, "rotation", 0)),
                      "offset": [*self.value(placement, "translation", (0, 0))]}
            reader = upstream_of(placement, "in", "UsdPrimvarReader")
        uv_set = self.value(reader, "varname", "st") if reader else "st"
        if uv_set not in uv_sets:
            uv_sets.append(uv_set)
        if len(uv_sets) > 2:
            self.glb.omissions.add("UV sets beyond the second")
        return found | {"uvSet": uv_sets.index(uv_set)}

    def file_of(self, asset: Any) -> Json:
        """A picture within a package, as in a.usdz[b.usdz[c.png]], is embedded. The library finds and checks the others."""
        path = asset.resolvedPath
        if not path.endswith("]"):
            return {"file": os.path.relpath(path, self.folder) if path else asset.path}
        if path not in self.views:
            outer, *names = path.rstrip("]").split("[")
            content: Any = outer
            for name in names:
                with zipfile.ZipFile(content) as package:
                    if package.getinfo(name).file_size > MOST_BYTES:
                        raise Refusal(f"{name} is larger than {MOST_BYTES} bytes")
                    content = io.BytesIO(package.read(name))
            self.views[path] = self.glb.view(content.getvalue())
        return {"file": os.path.relpath(path, self.folder), "view": self.views[path]}

    def packages(self) -> set[str]:
        return {path.split("[")[0] for path in self.views}
