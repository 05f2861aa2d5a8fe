"""Cameras and lights. Each function gives a glTF node to put within the prim's."""

import math
from typing import Any

from glb import Glb, Json
from openusd import Gf, UsdGeom, UsdLux
from timeline import Timeline

LIGHTS = {"DistantLight", "SphereLight", "DiskLight", "RectLight", "CylinderLight"}


def camera_node(prim: Any, glb: Glb, timeline: Timeline) -> Json:
    source, metres = UsdGeom.Camera(prim), UsdGeom.GetStageMetersPerUnit(prim.GetStage())
    camera = source.GetCamera(timeline.rest)
    if camera.horizontalApertureOffset or camera.verticalApertureOffset:
        glb.omissions.add("a camera's shift")
    if camera.fStop:
        glb.omissions.add("a camera's depth of field")

    def angle(time: Any) -> list[float]:
        return [math.radians(source.GetCamera(time).GetFieldOfView(Gf.Camera.FOVVertical))]

    lens = {"znear": camera.clippingRange.min * metres, "zfar": camera.clippingRange.max * metres}
    if camera.projection == Gf.Camera.Orthographic:
        # Apertures are in tenths of a unit.
        kind, lens = "orthographic", lens | {"xmag": camera.horizontalAperture * metres / 20, "ymag": camera.verticalAperture * metres / 20}
    else:
        kind, lens = "perspective", lens | {"yfov": angle(timeline.rest)[0], "aspectRatio": camera.aspectRatio}
    index = glb.append("cameras", {"name": prim.GetName(), "type": kind, kind: lens})
    if kind == "perspective":
        timeline.animate(f"/cameras/{index}/perspective/yfov", source.GetFocalLengthAttr().GetTimeSamples(), angle)
    return {"camera": index}


def light_node(prim: Any, glb: Glb, timeline: Timeline) -> Json:
    """An intensity is the cd/m² of the light's surface. With `normalize`, it is that times its area in square units."""
    def attribute(name: str) -> Any:
        # Before 2021 the names had no prefix.
        older, newer = prim.GetAttribute(name), prim.GetAttribute(f"inputs:{name}")
        return older if older and not (newer and newer.HasAuthoredValue()) else newer

    def value(name: str, fallback: Any = 0, time: Any = timeline.rest) -> Any:
        found = attribute(name).Get(time) if attribute(name) else None
        return fallback if found is None else found

    kind, metres = prim.GetTypeName(), UsdGeom.GetStageMetersPerUnit(prim.GetStage())
    axes = UsdGeom.Xformable(prim).ComputeLocalToWorldTransform(timeline.rest)
    x, y = (axes.GetRow3(axis).GetLength() for axis in (0, 1))
    radius = max(value("radius") * y, 1e-6)
    light: Json = {"type": "point"}
    extras: Json = {"radius": radius * metres}
    if kind == "DistantLight":
        light, extras = {"type": "directional"}, {"angularSize": value("angle")}
        area = math.pi * math.sin(math.radians(min(value("angle"), 180)) / 2) ** 2 or 1
        unit = area
    elif kind == "SphereLight":
        area, unit = 4 * math.pi * radius**2, math.pi * (radius * metres) ** 2
        if value("shaping:cone:angle", 180) < 90:
            outer = math.radians(value("shaping:cone:angle"))
            light = {"type": "spot", "spot": {"outerConeAngle": outer, "innerConeAngle": outer * (1 - value("shaping:cone:softness"))}}
    elif kind == "CylinderLight":
        area, unit = 2 * math.pi * radius * value("length") * x, 1
        extras["capsule"] = value("length") * x * metres
    else:
        # A disc becomes the square of its area.
        sides = [value("width") * x, value("height") * y] if kind == "RectLight" else [radius * math.sqrt(math.pi)] * 2
        area, unit, extras = sides[0] * sides[1], 1, {"rectangle": [side * metres for side in sides]}
    for name in ("texture:file", "shaping:ies:file", "shaping:focus"):
        if value(name):
            glb.omissions.add(f"a light's '{name}'")

    def intensity(time: Any) -> list[float]:
        return [value("intensity", 1, time) * 2 ** value("exposure", 0, time) * unit / (area if value("normalize") and area else 1)]

    tint = UsdLux.BlackbodyTemperatureAsRgb(value("colorTemperature")) if value("enableColorTemperature") else (1, 1, 1)
    lights = glb.json.setdefault("extensions", {}).setdefault("KHR_lights_punctual", {"lights": []})["lights"]
    lights.append(light | {"color": [a * b for a, b in zip(value("color"), tint, strict=True)], "intensity": intensity(timeline.rest)[0]})
    index = len(lights) - 1
    timeline.animate(f"/extensions/KHR_lights_punctual/lights/{index}/intensity", attribute("intensity").GetTimeSamples(), intensity)
    return {"extensions": {"KHR_lights_punctual": {"light": index}}, "extras": extras}
