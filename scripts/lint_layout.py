"""The rules of docs/architecture.md that no compiler checks. Each takes a file and yields what is wrong with it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

# Each may include only itself and those before it.
LAYERS = "kerare core platform scene io gpu graph shaderlib world frame services stages renderer inspection demos api absent".split()
# Demos make plain data, as a reader does.
NEVER = {"demos": LAYERS[LAYERS.index("io") : LAYERS.index("demos")]}
# What the build writes, and the first layer that may include it.
GENERATED = {"shaders.hpp": "graph", "stages.hpp": "renderer", "guides.inc": "inspection", "glsl_sources.inc": "gpu", "build_options.inc": "core"}
PARTS = ("geometry", "lighting", "effects", "camera", "output")
SHADERS = (".glsl", ".vert", ".frag", ".comp")
POSIX = r"sys/\w+\.h|unistd\.h|fcntl\.h|dlfcn\.h|link\.h|spawn\.h|poll\.h|pthread\.h|strings\.h|signal\.h|csignal|windows\.h|io\.h"
MAY_NAME_VULKAN = ("src/gpu/", "src/api/vulkan", "include/kerare/vulkan")


@dataclass(frozen=True)
class Source:
    path: PurePosixPath  # from the project's root
    text: str

    @property
    def layer(self) -> str:
        """Empty outside the library."""
        return self.path.parts[1] if self.path.parts[0] in ("src", "include") else ""

    @property
    def code(self) -> str:
        return re.sub(r"//.*", "", self.text)

    def includes(self, quote: str = '"') -> list[str]:
        return re.findall(rf'^\s*#\s*include {quote}([^">]+)', self.text, re.M)


def misplaced(source: Source) -> Iterator[str]:
    parts = source.path.parts
    if {"common", "shared"} & set(parts[:-1]):
        yield "lies in a folder called common or shared, which says nothing of its job"
    if source.layer and source.layer not in LAYERS:
        yield "lies in no layer"
    if source.layer == "stages" and (len(parts) < 5 or parts[2] not in PARTS):
        yield f"is not in src/stages/PART/NAME, where PART is one of {', '.join(PARTS)}"
    if source.layer == "services" and len(parts) < 4:
        yield "is not in src/services/NAME"


def wrong_includes(source: Source) -> Iterator[str]:
    for name in source.includes() + [name for name in source.includes("<") if name.split("/")[0] in LAYERS]:
        layer = GENERATED.get(name, name.split("/")[0])
        if ".." in name.split("/") or (source.layer and layer not in LAYERS):
            yield f"includes {name} by another path than that from src/ or include/"
        elif source.path.parts[0] in ("apps", "examples"):
            # The program has a platform/ of its own, and src/ is not on its include path.
            if layer in LAYERS and layer not in ("kerare", "platform"):
                yield f"includes {name}, which is not the public API"
        elif source.layer in LAYERS:
            if LAYERS.index(layer) > LAYERS.index(source.layer) or layer in NEVER.get(source.layer, []):
                yield f"includes {name}, which {source.layer} may not use"
            elif layer == source.layer == "stages" and tuple(name.split("/")[:3]) != source.path.parts[1:4]:
                yield f"includes {name}, which is another stage's"


def leaked_systems(source: Source) -> Iterator[str]:
    if source.path.parts[0] in ("src", "include", "apps") and "platform" not in source.path.parts:
        yield from (f"includes <{name}> outside platform/" for name in source.includes("<") if re.fullmatch(POSIX, name))
    if source.layer and not str(source.path).startswith(MAY_NAME_VULKAN):
        if found := re.search(r"\b(?:vk|Vk)[A-Z]\w+|\bVK_\w+", source.code):
            yield f"names {found[0]} outside src/gpu"


def passes_out_of_place(source: Source) -> Iterator[str]:
    if source.layer in ("shaderlib", "frame") and (source.path.suffix in SHADERS[1:] or ".pass(" in source.code):
        yield f"has a pass, which {source.layer} may not"
    if source.layer == "shaderlib" and re.search(r"\blayout\s*\([^)]*\bbinding\b|\bparams\.", source.code):
        yield "binds something, which shaderlib may not"


def mutable_globals(source: Source) -> Iterator[str]:
    if source.path.suffix not in SHADERS:
        return
    code = re.sub(r"^\s*#(?:.*\\\n)*.*", "", source.code, flags=re.M)
    while (flatter := re.sub(r"\{[^{}]*\}", "@", code)) != code:
        code = flatter
    # What is left of functions and of macros that declare things.
    code = re.sub(r"\w+\s+\w+\s*\([^;@=]*\)\s*@|^[A-Z_]+(?:\(.*\))?;?$", "", code, flags=re.M)
    for statement in code.split(";"):
        words = re.findall(r"\w+", statement.split("=")[0])
        is_prototype = "(" in statement and "=" not in statement
        if words and not is_prototype and not {"const", "layout", "uniform", "shared", "struct", "in", "out", "invariant"} & set(words):
            yield f"has a mutable global: {' '.join(statement.split('=')[0].split())}"


def unexplained_stage(source: Source) -> Iterator[str]:
    if source.layer == "stages" and source.path.name == source.path.parent.name + ".hpp":
        opening = source.text.split("#pragma once")[0]
        if not re.match(r"// (?!Reads:).*\n(//.*\n)*// Reads: .+\n(//.*\n)*// Writes: .", opening):
            yield "does not open with what the technique is, a line '// Reads:' and a line '// Writes:'"


def incomplete_folders(sources: list[Source]) -> Iterator[str]:
    paths = {source.path for source in sources}
    for folder in sorted({source.path.parent for source in sources}):
        if folder.match("src/stages/*/*") and folder / f"{folder.name}.hpp" not in paths:
            yield f"{folder}: has no {folder.name}.hpp"
        if folder.match("src/services/*") and folder / "README.md" not in paths:
            yield f"{folder}: has no README.md"


def passes_that_do_not_exist(sources: list[Source]) -> Iterator[str]:
    """Tests trust the READMEs to say which passes there are. A name may be put together from several strings."""
    host_code = "".join(source.code for source in sources if source.layer and source.path.suffix in (".cpp", ".hpp"))
    strings = {text.strip() for text in re.findall(r'"([^"\n]*)"', host_code)}

    def is_spelt(words: list[str]) -> bool:
        return not words or any(" ".join(words[:n]) in strings and is_spelt(words[n:]) for n in range(1, len(words) + 1))

    for source in sources:
        if source.layer and source.path.name == "README.md":
            for name in ", ".join(re.findall(r"^## (.*)", source.text, re.M)).split(", "):
                if name != "Resources" and not is_spelt(name.split()):
                    yield f"{source.path}: describes the pass '{name}', which no code adds"


def faults(sources: list[Source]) -> list[str]:
    rules = (misplaced, wrong_includes, leaked_systems, passes_out_of_place, mutable_globals, unexplained_stage)
    code = [source for source in sources if source.path.suffix != ".md"]
    found = [f"{source.path}: {fault}" for source in code for rule in rules for fault in rule(source)]
    return [*found, *incomplete_folders(sources), *passes_that_do_not_exist(sources)]
