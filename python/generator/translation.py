"""What C++'s types, names and defaults are in Python. bindings/conversion.hpp does the same to their values."""

import keyword
import re
from dataclasses import dataclass

from headers import Api, split

# Shared, immutable data: a handle in Python.
ASSETS = {"Bitmap", "Font", "HeightMap", "LightProfile", "Panorama", "Plant", "Shader", "Strands", "VectorField"}
# Their lists of numbers are numpy arrays.
HOLDS_ARRAYS = {"DataLayers", "MeshData", "MorphData", "Silhouette"}
TUPLES = {"Vec3": "(0.0, 0.0, 0.0)", "Color": "(0.0, 0.0, 0.0)", "Quat": "(0.0, 0.0, 0.0, 1.0)", "ParticleEmitter::Span": "(0.0, 0.0)"}
IDS = {"NodeId", "MaterialId"}
# What else may be given in place of these; see kerare/_coercion.py.
LENIENT = {"Bitmap", "Mesh", "Picture", "Playback", "Settings", "Texture", "Transform"}
PLAIN = {"bool": "bool", "float": "float", "double": "float", "void": "None", "std::string": "str", "std::string_view": "str", "char*": "str"}
CONSTANTS = {"true": "True", "false": "False", "allLayers": "0xFFFF", "std::numeric_limits<unsigned>::max()": "0xFFFFFFFF"}


def snake(name: str) -> str:
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", name).lower()


def identifier(name: str) -> str:
    return snake(name) + "_" * keyword.iskeyword(snake(name))


def flat(name: str) -> str:
    return name.replace("::", "")


@dataclass(frozen=True)
class Type:
    name: str
    arguments: tuple["Type", ...] = ()

    def __str__(self) -> str:
        if self.name == "std::shared_ptr":
            return f"std::shared_ptr<const {self.arguments[0]}>"
        return self.name + (f"<{', '.join(map(str, self.arguments))}>" if self.arguments else "")


class Translator:
    def __init__(self, api: Api) -> None:
        self.api = api

    def resolve(self, text: str, scope: str) -> Type:
        """With full names, and without aliases, `const` and `&`."""
        text = re.sub(r"\b(?:const|struct) |&", "", text).strip()
        if text.startswith("std::function"):
            return Type("std::function")
        if template := re.fullmatch(r"([\w:]+)<(.*)>", text):
            return Type(template[1], tuple(self.resolve(argument, scope) for argument in split(template[2])))
        outer = scope.split("::") if scope else []
        for depth in range(len(outer), -1, -1):
            name = "::".join([*outer[:depth], text])
            if name in self.api.aliases:
                return self.resolve(self.api.aliases[name], scope)
            if name in self.api.scopes or name in self.api.enums:
                return Type(name)
        return Type(text)

    def annotation(self, kind: Type, given: bool, arrays: bool = False) -> str:
        """`given`: it is a parameter's, which takes more than a result is."""
        name, inner = kind.name, [self.annotation(argument, given) for argument in kind.arguments]
        if str(kind) == "std::array<double, 16>":
            return "ArrayLike" if given else "NDArray[np.float64]"
        if name == "std::vector" and arrays and inner[0] in ("int", "float"):
            return "NDArray[Any] | None"
        if name == "std::shared_ptr":
            return "Native" if inner[0] == "None" else inner[0]
        if name == "std::filesystem::path":
            return "PathLike" if given else "pathlib.Path"
        if name in TUPLES or name == "std::array":
            return "Numbers" if given else "tuple[float, ...]"
        if name in self.api.enums:
            return flat(name)
        if name in self.api.scopes:
            return f"kerare.{flat(name)}" + "Like" * (given and name in LENIENT)
        patterns = {
            "std::vector": "Sequence[{0}]" if given else "list[{0}]",
            "std::optional": "{0} | None",
            "std::map": "dict[{0}, {1}]",
            "std::pair": "tuple[{0}, {1}]",
            "std::variant": " | ".join(inner),
            "std::function": "Callable[[float], object]",
        }
        if name in patterns:
            return patterns[name].format(*inner)
        if name in PLAIN or re.fullmatch(r"\d+|int|unsigned|std::(size|uint\d+)_t", name):
            return PLAIN.get(name, "int")
        raise ValueError(f"Python has no type for {kind}")

    def default(self, kind: Type, text: str | None, arrays: bool = False) -> str:
        """An initializer as an expression."""
        text = text or "{}"
        items = split(text[1:-1]) if text.startswith("{") else []
        annotation = self.annotation(kind, False, arrays)
        if kind.name in IDS or kind.name == "std::shared_ptr" or annotation.endswith("| None"):
            return "None"
        if member := re.fullmatch(r"(\w+)\(\)\.(\w+)", text):
            return self.default(kind, next(other.default for other in self.api.scopes[member[1]].members if other.name == member[2]))
        if annotation.startswith("NDArray"):
            return "np.zeros((4, 4))"
        if kind.name == "std::array":
            return "(" + ", ".join(self.default(kind.arguments[0], item) for item in items or ["0"] * int(kind.arguments[1].name)) + ")"
        if kind.name in TUPLES:
            return "(" + ", ".join(self.default(Type("double"), item) for item in items) + ")" if items else TUPLES[kind.name]
        if kind.name == "std::vector":
            return "[" + ", ".join(self.default(kind.arguments[0], item) for item in items) + "]"
        if kind.name in self.api.enums:
            return repr(snake(self.api.enums[kind.name][0] if text == "{}" else text.split("::")[-1]))
        if kind.name in self.api.scopes:
            members = {member.name: self.resolve(member.type, kind.name) for member in self.api.scopes[kind.name].members}
            named = (item.removeprefix(".").split(" = ") for item in items)
            return f"{annotation}(" + ", ".join(f"{identifier(key)}={self.default(members[key], value)}" for key, value in named) + ")"
        if text == "{}":
            return {"str": '""', "int": "0", "float": "0.0", "bool": "False"}.get(annotation, "{}")
        if "infinity" in text:
            return "-math.inf" if text.startswith("-") else "math.inf"
        return CONSTANTS.get(text) or (repr(float(text.rstrip("F"))) if annotation == "float" and "/" not in text else text)
