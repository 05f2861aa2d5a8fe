"""Writes the bindings from the public headers, so that Python has all that C++ has, with the same defaults and comments.

usage: generate.py INCLUDE_FOLDER CPP_FOLDER PACKAGE_FOLDER

A struct becomes a dataclass, which is converted whenever it is passed. A class becomes a handle.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from headers import Function, Scope, Variable, read_headers
from translation import ASSETS, HOLDS_ARRAYS, IDS, TUPLES, Translator, flat, identifier, snake

# Python has its own exceptions, threads and `dataclasses.fields`, and no Vulkan handles to share.
LEFT_OUT = ("error", "export", "fields", "overlay", "render_thread", "vulkan")
# The package derives these from NAMEBase, to add what only Python has.
EXTENDED = {"Camera", "DataLayers", "Intrinsics", "LabelledPicture", "Mesh", "Renderer", "Scene", "Settings", "Silhouette", "Transform"}
HANDWRITTEN = {"Picture"}
# Their calls are short, and the GIL is what keeps threads apart.
KEEP_THE_GIL = {"Scene", "SceneFileWriter", "Settings"}
# Overloads, in their order. One with no name is left out, and one with an underscore is for the package alone.
NAMES = {
    "DataLayers::save": ["", "save"],
    "Picture::save": ["", "save"],
    "Renderer::dataLayers": ["", "data_layers"],
    "Renderer::startStill": ["start_still", "start_blurred_still"],
    "Renderer::still": ["", "blurred_still", "still"],
    "Scene::Scene": ["__init__", ""],
    "Scene::bounds": ["_bounds", "_bounds_of"],
    "Scene::load": [""],
    "Scene::remove": ["remove", "remove_material"],
    "Scene::setSkin": ["_set_skin"],
    "Settings::Settings": ["", "__init__", ""],
    "Settings::set": ["_set", ""],
}
MORE_DEFAULTS = {"Renderer_still": {"settings": "{}", "goOn": "{}"}, "DataLayers_save": {"files": "LayerFiles::Png"}}
DOCS = {"Renderer_still": "A finished picture: the mean of `samples` jittered frames. `progress` is told the share that is done."}

PREAMBLE = """\
# Written by python/generator/generate.py from the public headers.
from __future__ import annotations

import math
import pathlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field as _field
from typing import Any, ClassVar, Literal, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

import kerare
from kerare import _core
from kerare._basics import MaterialId, Native, NodeId, Numbers, PathLike, Record
"""


def docstring(text: str, indent: str) -> str:
    """With the names in it as Python has them."""

    def rename(quoted: re.Match[str]) -> str:
        return re.sub(r"\b[a-z]\w+", lambda word: snake(word[0]), quoted[0].replace("::", ".")).replace("go_on", "progress")

    text = re.sub(r"`[^`]*`", rename, text).replace("\\", "\\\\").replace('"', '\\"')
    return f'{indent}"""{text}"""\n'.replace("\n", "\n" + indent).removesuffix(indent).replace(indent + "\n", "\n") if text else ""


class Writer:
    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self.python = PREAMBLE
        self.tables = ""
        self.bindings = ""
        self.stub = ""
        self.exported: list[str] = []

    def add_enum(self, name: str, values: list[str]) -> None:
        self.exported.append(flat(name))
        self.python += f"\n{flat(name)} = Literal[{', '.join(repr(snake(value)) for value in values)}]\n"
        names = ", ".join(f'"{snake(value)}"' for value in values)
        self.tables += f"template <> inline constexpr std::array choicesOf<{name}>{{{names}}};\n"

    def add_scope(self, scope: Scope) -> None:
        name = flat(scope.name)
        if name in ASSETS or scope.is_class:
            self.tables += f'template <> inline constexpr const char* handleName<{scope.name}> = "{name}";\n'
        if name in ASSETS or scope.name in TUPLES:
            return
        fields = self.fields(scope) if name and not scope.is_class and name not in HANDWRITTEN else ""
        functions = self.functions(scope)
        if name in HANDWRITTEN:
            return
        self.exported += [name] * (name not in EXTENDED and name != "")
        head = f"class {name}{'Base' * (name in EXTENDED)}"
        doc = docstring(scope.doc or f"As kerare::{scope.name} in C++.", "    ")
        if name:
            self.python += f"\n\n{head}(Native):\n{doc}" if scope.is_class else f"\n\n@dataclass(slots=True, eq=False)\n{head}(Record):\n{doc}\n{fields}"
        self.python += functions

    def fields(self, scope: Scope) -> str:
        text, visits, arrays = "", "", scope.name in HOLDS_ARRAYS
        for member in scope.members:
            kind = self.translator.resolve(member.type, scope.name)
            if kind.name == "std::function":
                continue
            default = self.translator.default(kind, member.default, arrays)
            lenient = kind.name == "Texture" or kind.name in TUPLES or str(kind) == "std::shared_ptr<const Bitmap>"
            annotation = self.translator.annotation(kind, lenient, arrays)
            annotation += " | None" * (default == "None" and not annotation.endswith("None"))
            if re.match(r"[\[{]|kerare\.|np\.", default):
                default = f"_field(default_factory=lambda: {default})"
            text += f"    {identifier(member.name)}: {f'ClassVar[{annotation}]' if member.is_static else annotation} = {default}\n"
            text += docstring(member.doc, "    ")
            visits += "" if member.is_static else f'    visit("{identifier(member.name)}", value.{member.name});\n'
        self.tables += (
            f"template <> struct Record<{scope.name}> {{\n"
            f'  static constexpr const char* name = "{flat(scope.name)}";\n'
            f"  static constexpr bool holdsArrays = {str(arrays).lower()};\n"
            f"  static void forEachMember({scope.name}& value, const auto& visit) {{\n{visits}  }}\n}};\n"
        )
        self.bindings += f'  bindFunction(module, "default_{flat(scope.name)}", +[] {{ return {scope.name}{{}}; }}, {{}}, Gil::Held);\n'
        return text

    def functions(self, scope: Scope) -> str:
        seen: Counter[str] = Counter()
        text = ""
        implicit = scope.is_class and all(function.result for function in scope.functions)
        for function in [Function(scope.name, "", [], "")] * implicit + scope.functions:
            names = NAMES.get(f"{scope.name}::{function.name}", [identifier(function.name) if function.result else "__init__"])
            if seen[function.name] >= len(names):
                raise ValueError(f"NAMES does not say what to call this overload of {scope.name}::{function.name}")
            if name := names[seen[function.name]]:
                native = f"{flat(scope.name)}_{name.strip('_')}".lstrip("_") + "_" * (name != "__init__" and name.startswith("_"))
                more = MORE_DEFAULTS.get(native, {})
                parameters = [Variable(one.type, one.name, more.get(one.name, one.default)) for one in function.parameters]
                self.bind(scope, function, parameters, native)
                text += self.wrapper(scope, function, parameters, name, native)
            seen[function.name] += 1
        return text

    def bind(self, scope: Scope, function: Function, parameters: list[Variable], native: str) -> None:
        is_method = bool(scope.name and function.result and not function.is_static)
        borrows = scope.is_class and scope.name != "Contents"
        declared, passed, names = [f"{scope.name}{'&' * borrows} self"] * is_method, [], ['"self"'] * is_method
        for parameter in parameters:
            kind = self.translator.resolve(parameter.type, scope.name)
            taken, value = str(kind).replace("string_view", "string"), f"std::move({parameter.name})"
            if kind.name == "std::function":
                taken, value = "Progress", f"{parameter.name}.asGoOn()"
            elif kind.name in ASSETS:
                taken, value = f"Required<{kind}>", f"*{parameter.name}.asset"
            elif parameter.type.endswith("&") and not parameter.type.startswith("const"):
                taken, value = f"{kind}&", parameter.name
            elif parameter.default == "{}":
                taken, value = f"std::optional<{taken}>", f"std::move({parameter.name}).value_or({taken}{{}})"
            declared.append(f"{taken} {parameter.name}")
            passed.append(value)
            names.append('"progress"' if taken == "Progress" else f'"{identifier(parameter.name)}"')
        callee = ("self." if is_method else f"{scope.name}::" if scope.name else "kerare::") + function.name
        call = f"{callee if function.result else f'makeHandle<{scope.name}>'}({', '.join(passed)})"
        body = f"{call};" if function.result.endswith("&") and not function.is_const else f"return {call}{'.value()' * (native == 'Renderer_still')};"
        gil = "Held" if scope.name in KEEP_THE_GIL else "Released"
        self.bindings += f'  bindFunction(module, "{native}", +[]({", ".join(declared)}) {{ {body} }}, {{{", ".join(names)}}}, Gil::{gil});\n'
        self.stub += f"def {native}({''.join(name[1:-1] + ': object, ' for name in names)}{'/' * bool(names)}) -> Any: ...\n"

    def wrapper(self, scope: Scope, function: Function, parameters: list[Variable], name: str, native: str) -> str:
        has_self = bool(scope.name and not function.is_static)
        declared, passed = ["self"] * has_self, ["self"] * (has_self and name != "__init__")
        for parameter in parameters:
            kind = self.translator.resolve(parameter.type, scope.name)
            passed.append("progress" if kind.name == "std::function" else identifier(parameter.name))
            default = parameter.default and ("None" if parameter.default == "{}" else self.translator.default(kind, parameter.default))
            optional = default == "None" or (kind.name == "NodeId" and parameter.name == "parent") or native == "Scene_describe"
            declared.append(f"{passed[-1]}: {self.translator.annotation(kind, True)}{' | None' * optional}" + (f" = {default}" if default else ""))
        returns_nothing = not function.result or (function.result.endswith("&") and not function.is_const)
        result = "None" if returns_nothing else self.translator.annotation(self.translator.resolve(function.result, scope.name), False)
        result = result.removesuffix(" | None") if native == "Renderer_still" else result
        call = f"_core.{native}({', '.join(passed)})"
        body = f"self._native = {call}" if name == "__init__" else call if result == "None" else f'return cast("{result}", {call})'
        indent = "    " * bool(scope.name)
        self.exported += [name] * (not scope.name)
        original = "::".join(filter(None, ["kerare", scope.name, function.name]))
        doc = docstring(DOCS.get(native, function.doc) or f"As {original} in C++.", indent + "    ")
        static = f"{indent}@staticmethod\n" * (function.is_static and bool(scope.name))
        return f"\n{static}{indent}def {name}({', '.join(declared)}) -> {result}:\n{doc}{indent}    {body}\n"


def main(include: Path, cpp: Path, package: Path) -> None:
    headers = [header for header in sorted(include.glob("*.hpp")) if not header.name.startswith(LEFT_OUT)]
    api = read_headers([header.read_text() for header in headers])
    writer = Writer(Translator(api))
    for name, values in api.enums.items():
        if name not in IDS:
            writer.add_enum(name, values)
    for scope in sorted(api.scopes.values(), key=lambda scope: not scope.name):
        if scope.name not in ("Geometry", "StoredBlocks"):
            writer.add_scope(scope)
    includes = "".join(f'#include "kerare/{header.name}"\n' for header in headers)
    handwritten = (Path(__file__).parents[1] / "bindings/module.pyi").read_text()
    outputs = {
        cpp / "api_tables.inc": f"{includes}\nnamespace kerare::python {{\n{writer.tables}}}\n",
        cpp / "api_bindings.inc": writer.bindings,
        package / "_api.py": f"{writer.python}\n\n__all__ = {sorted(writer.exported)}\n",
        package / "_core.pyi": handwritten + writer.stub,
    }
    for path, text in outputs.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
