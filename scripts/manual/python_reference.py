"""Writes the Python package's reference from its source, so that nothing has to be compiled for it."""

import ast
import inspect
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from manual import ROOT
from manual.pages import table

Definitions = dict[str, ast.stmt]


def name_of(statement: ast.stmt) -> str:
    match statement:
        case ast.ClassDef(name=name) | ast.FunctionDef(name=name) | ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
            return name
    return ""


def read_package() -> tuple[Definitions, list[str]]:
    """All that its modules define, and the names that it exports."""
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([sys.executable, "-B", ROOT / "python/generator/generate.py", ROOT / "include/kerare", scratch, scratch], check=True)
        files = [Path(scratch, "_api.py"), *sorted(ROOT.glob("python/kerare/*.py"))]
        statements = [statement for file in files for statement in ast.parse(file.read_text()).body]
    lists = [statement.value for statement in statements if isinstance(statement, ast.Assign) and name_of(statement) == "__all__"]
    return {name_of(statement): statement for statement in statements}, sorted(name for names in lists for name in ast.literal_eval(names))


def code_of(node: ast.AST) -> str:
    return re.sub(r"\b(kerare|_api)\.", "", re.sub(r"_?field\(default_factory=(?:lambda: )?(.*)\)", r"\1", ast.unparse(node)))


def comment_of(definition: ast.ClassDef | ast.FunctionDef) -> str:
    """The generator's stand-in for a missing comment says nothing."""
    return re.sub(r"^As kerare::\S+ in C\+\+\.$", "", ast.get_docstring(definition) or "")


def function_of(function: ast.FunctionDef, name: str) -> str:
    arguments = re.sub(r"^self(, )?", "", code_of(function.args)).replace("=", " = ")
    result = f" -> {code_of(function.returns)}" if function.returns and function.name != "__init__" else ""
    marks = "".join(f"@{code_of(mark)}\n" for mark in function.decorator_list if code_of(mark) in ("staticmethod", "property"))
    if len(name + arguments + result) > 84:
        arguments = "\n    " + re.sub(r", (?=\*|\w+: )", ",\n    ", arguments)
    return f"```python\n{marks}{name}({arguments}){result}\n```\n\n{comment_of(function)}\n\n"


def lineage(definition: ast.ClassDef, definitions: Definitions) -> Iterator[ast.ClassDef]:
    """Its bases in the package, and then itself."""
    for base in definition.bases:
        if isinstance(parent := definitions.get(code_of(base)), ast.ClassDef) and parent is not definition:
            yield from lineage(parent, definitions)
    yield definition


def class_of(definition: ast.ClassDef, definitions: Definitions) -> str:
    rows, methods = {}, {}
    for owner in lineage(definition, definitions):
        for statement, following in zip(owner.body, [*owner.body[1:], None], strict=True):
            name = name_of(statement)
            if isinstance(statement, ast.AnnAssign) and not name.startswith("_"):
                said = inspect.cleandoc(ast.literal_eval(following.value)) if isinstance(following, ast.Expr) else ""
                rows[name] = [f"`{name}`", f"`{code_of(statement.annotation)}`", f"`{code_of(statement.value)}`" if statement.value else "", said]
            elif isinstance(statement, ast.FunctionDef) and (not name.startswith("_") or (name == "__init__" and not statement.args.vararg)):
                methods[name] = statement
    text = f"{comment_of(definition)}\n\n"
    if constructor := methods.pop("__init__", None):
        text += function_of(constructor, definition.name)
    text += table(["Field", "Type", "Default", "Meaning"], list(rows.values()))
    return text + "".join(f"### `{definition.name}.{name}`\n\n{function_of(method, name)}" for name, method in methods.items())


def write_python_reference(folder: Path) -> dict[Path, list[str]]:
    """Returns the names that each page declares."""
    definitions, exported = read_package()
    pages: dict[str, dict[str, str]] = defaultdict(dict)
    for name in exported:
        definition = definitions[name]
        if isinstance(definition, ast.FunctionDef):
            pages["Functions"][name] = function_of(definition, name)
        elif isinstance(definition, ast.ClassDef):
            family = {owner.name for owner in lineage(definition, definitions)}
            kind = "Errors" if family & {"Error", "KerareWarning"} else "Dataclasses" if "Record" in family else "Classes"
            pages[kind][name] = class_of(definition, definitions)
        else:
            pages["Types"][name] = f"```python\n{code_of(definition)}\n```\n\n"
    folder.mkdir(parents=True)
    names = {}
    for title in ("Functions", "Classes", "Dataclasses", "Types", "Errors"):
        page = folder / f"{title.lower()}.md"
        page.write_text(f"# Python: {title.lower()}\n\n" + "".join(f"## `{name}`\n\n{text}" for name, text in pages[title].items()))
        names[page] = list(pages[title])
    return names
