"""Pixar's modules, which have no type annotations."""

from importlib import import_module
from typing import Any

Gf: Any = import_module("pxr.Gf")
Sdf: Any = import_module("pxr.Sdf")
Tf: Any = import_module("pxr.Tf")
Usd: Any = import_module("pxr.Usd")
UsdGeom: Any = import_module("pxr.UsdGeom")
UsdLux: Any = import_module("pxr.UsdLux")
UsdShade: Any = import_module("pxr.UsdShade")
UsdSkel: Any = import_module("pxr.UsdSkel")
UsdUtils: Any = import_module("pxr.UsdUtils")
