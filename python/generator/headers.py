"""Reads the declarations of Kerare's public headers, with their comments. It knows only the plain C++ that those use."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass
class Variable:
    """A member or a parameter."""

    type: str
    name: str
    default: str | None
    doc: str = ""
    is_static: bool = False


@dataclass
class Function:
    name: str
    result: str  # empty for a constructor
    parameters: list[Variable]
    doc: str
    is_static: bool = False
    is_const: bool = False


@dataclass
class Scope:
    """A struct, a class, or the namespace."""

    name: str  # within the namespace, as in `Light::Shaft`
    doc: str = ""
    is_class: bool = False
    members: list[Variable] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)


@dataclass
class Api:
    scopes: dict[str, Scope] = field(default_factory=lambda: {"": Scope("")})
    enums: dict[str, list[str]] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)


def split(text: str, separator: str = ",") -> list[str]:
    """At the separators that lie within no brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "<({") - (letter in ">)}")
        if letter == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts if part.strip()]


def statements(text: str) -> Iterator[tuple[str, str, str]]:
    """Each declaration's comment, its head, and the body of a type or a namespace."""
    tokens = re.findall(r"//.*|[{}();]|public:|private:|\w+|\s+|.", text)
    doc, head, body, depth, in_body, finished = "", "", "", 0, False, None
    for token in tokens:
        if in_body:
            depth += (token == "{") - (token == "}")
            body += token if depth else ""
            in_body = depth > 0
            if not in_body:
                finished, doc, head, body = (doc, head, body), "", "", ""
        elif token.startswith("///<"):
            finished = (finished[0] + token[4:], *finished[1:]) if finished else None
        elif token.startswith("//"):
            doc += token[3:] + "\n" if token.startswith("///") else ""
        elif token == "private:":
            break
        elif token == ";" and depth == 0:
            finished, doc, head = (doc, head, "") if head else finished, "", ""
        elif token == "{" and depth == 0 and re.search(r"^(struct|class|enum|namespace) |\)( const)? $", head):
            in_body, depth = True, 1
        elif token != "public:" and (head or not token.isspace()):
            if finished:
                yield finished
            finished = None
            depth += (token in "({") - (token in ")}")
            head += " " if token.isspace() else token
    if finished:
        yield finished


def variables(declaration: str, doc: str = "") -> list[Variable]:
    """`unsigned width = 1, height{2}` declares two."""
    first, *others = split(declaration)
    found = re.fullmatch(r"(static )?(?:constexpr )?([^={]+?) (\w+(?: ?[={].*)?)", first)
    if not found:
        raise ValueError(f"cannot read '{declaration}'")
    declared = []
    for declarator in (found[3], *others):
        name, default = re.findall(r"(\w+)(?: = )?(.*)", declarator)[0]
        declared.append(Variable(found[2], name, default or None, doc, bool(found[1])))
    return declared


def read_scope(text: str, scope: Scope, api: Api) -> None:
    for comment, head, body in statements(text):
        doc = "\n".join(line.strip() for line in comment.strip().split("\n"))
        head = re.sub(r"KERARE_API |\[\[nodiscard\]\] |\b(?:inline|explicit) ", "", head).strip()
        words = head.split()
        name = f"{scope.name}::{words[2 if words[0] == 'enum' else 1]}".lstrip(":") if len(words) > 1 else ""
        function = re.fullmatch(r"(static )?([^=({]*?) ?\b(\w+)\((.*)\)( const)?( noexcept)?", head)
        if words[0] == "namespace":
            read_scope(body, scope, api)
        elif words[0] == "enum":
            api.enums[name] = [value.split()[0] for value in split(re.sub(r"//.*", "", body))]
        elif words[0] in ("struct", "class"):
            if body or name not in api.scopes:
                api.scopes[name] = Scope(name, doc, words[0] == "class")
                read_scope(body, api.scopes[name], api)
        elif words[0] == "using":
            api.aliases[name] = head.split(" = ")[1]
        elif re.search(r"\boperator\b|^~|= delete$|&&", head):
            continue
        elif function:
            parameters = [variables(parameter)[0] for parameter in split(function[4])]
            scope.functions.append(Function(function[3], function[2], parameters, doc, bool(function[1]), bool(function[5])))
        else:
            scope.members += variables(head, doc)


def read_headers(texts: list[str]) -> Api:
    api = Api()
    for text in texts:
        read_scope(re.sub(r"^#.*", "", text, flags=re.M), api.scopes[""], api)
    return api
