"""Writes a page for each public header, from what Doxygen reads in it."""

import itertools
import re
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from manual import ROOT
from manual.pages import table

DOXYFILE = """
INPUT = "{headers}"
GENERATE_XML = YES
GENERATE_HTML = NO
GENERATE_LATEX = NO
XML_PROGRAMLISTING = NO
EXTRACT_ALL = YES
QUIET = YES
AUTOLINK_SUPPORT = NO
MACRO_EXPANSION = YES
EXPAND_ONLY_PREDEF = YES
PREDEFINED = KERARE_API=
"""


def text_of(parent: Element, path: str) -> str:
    return " ".join(" ".join("".join(found.itertext()) for found in parent.iterfind(path)).split())


def code_of(parent: Element, path: str) -> str:
    """Spaced as the headers are."""
    code = re.sub(r"(?<=<) | (?=>)", "", text_of(parent, path))
    return re.sub(r" (&&|&|\*)(\w?)", lambda found: found[1] + (f" {found[2]}" if found[2] else ""), code)


def prose_of(element: Element) -> str:
    text = (element.text or "") + "".join(prose_of(child) + (child.tail or "") for child in element)
    return f"`{text}`" if element.tag == "computeroutput" else f"{text} " if element.tag == "para" else text


def comment_of(element: Element) -> str:
    return " ".join("".join(prose_of(child) for child in element if child.tag in ("briefdescription", "detaileddescription")).split())


def place_of(element: Element) -> tuple[str, int]:
    (location,) = element.iterfind("location")
    return Path(location.attrib["file"]).name, int(location.attrib["line"])


def signature_of(function: Element) -> str:
    """With a line for each parameter, if it is long."""
    start = "".join(f"{word} " for word in ("static", "explicit") if function.get(word) == "yes")
    start += f"{code_of(function, 'type')} {text_of(function, 'name')}(".lstrip()
    parameters = [
        f"{code_of(parameter, 'type')} {text_of(parameter, 'declname')}".strip() + f" = {text_of(parameter, 'defval')}".removesuffix(" = ")
        for parameter in function.iterfind("param")
    ]
    end = ")" + text_of(function, "argsstring").rpartition(")")[2].replace("=", " = ") + ";"
    line = start + ", ".join(parameters) + end
    return line if len(line) <= 84 else start + ",".join(f"\n    {parameter}" for parameter in parameters) + end


def fields_of(variables: list[Element]) -> str:
    rows = []
    # `width, height;  ///< ...` has one comment, which Doxygen gives to the last name.
    for _, line in itertools.groupby(variables, place_of):
        members = list(line)
        for member in members:
            default = text_of(member, "initializer").removeprefix("= ")
            cells = [f"`{cell}`" if cell else "" for cell in (text_of(member, "name"), code_of(member, "type"), default)]
            rows.append([*cells, comment_of(member) or next(filter(None, map(comment_of, members)), "")])
    return table(["Member", "Type", "Default", "Meaning"], rows)


def entry_of(overloads: list[Element], heading: str) -> str:
    first = overloads[0]
    text = f"{heading} `{text_of(first, 'qualifiedname').removeprefix('kerare::')}`\n\n"
    if first.get("kind") == "enum":
        values = [[f"`{text_of(value, 'name')}`", comment_of(value)] for value in first.iterfind("enumvalue")]
        return f"{text}{comment_of(first)}\n\n" + table(["Value", "Meaning"], values)
    for member in overloads:
        name, kind = text_of(member, "name"), code_of(member, "type")
        others = {"typedef": f"using {name} = {kind};", "variable": f"{kind} {name} {text_of(member, 'initializer')};"}
        text += f"```cpp\n{others.get(member.attrib['kind']) or signature_of(member)}\n```\n\n{comment_of(member)}\n\n"
    return text


def by_name(members: list[Element]) -> list[list[Element]]:
    names: dict[str, list[Element]] = defaultdict(list)
    for member in sorted(members, key=place_of):
        names[text_of(member, "name")].append(member)
    return list(names.values())


def type_of(compound: Element) -> str:
    members = [member for member in compound.iterfind(".//memberdef[@prot='public']") if member.get("kind") != "friend"]
    variables = [member for member in members if member.get("kind") == "variable"]
    # Destructors, assignments and comparisons do what they always do.
    others = [member for member in members if member not in variables and not text_of(member, "name").startswith(("~", "operator="))]
    text = f"## `{text_of(compound, 'compoundname').removeprefix('kerare::')}`\n\n{comment_of(compound)}\n\n{fields_of(variables)}"
    return text + "".join(entry_of(overloads, "###") for overloads in by_name(others))


def write_cpp_reference(folder: Path) -> dict[Path, list[str]]:
    """Returns the names that each page declares."""
    entries: dict[str, list[tuple[int, str]]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(["doxygen", "-"], input=DOXYFILE.format(headers=ROOT / "include/kerare"), cwd=scratch, text=True, check=True)
        for file in Path(scratch, "xml").glob("*.xml"):
            for compound in parse(file).iterfind("compounddef"):
                if compound.get("kind") in ("class", "struct") and compound.get("prot") == "public":
                    header, line = place_of(compound)
                    entries[header].append((line, type_of(compound)))
                elif text_of(compound, "compoundname") == "kerare":
                    for overloads in by_name(compound.findall(".//memberdef")):
                        header, line = place_of(overloads[0])
                        entries[header].append((line, entry_of(overloads, "##")))
    folder.mkdir(parents=True)
    names = {}
    for header in sorted(entries):
        source = (ROOT / "include/kerare" / header).read_text()
        remarks = " ".join(re.findall(r"^// (.*)", source.partition("namespace kerare")[0], re.M))
        text = f"# {header}\n\n```cpp\n#include <kerare/{header}>\n```\n\n{remarks}\n\n" + "".join(entry for _, entry in sorted(entries[header]))
        page = folder / Path(header).with_suffix(".md")
        page.write_text(text)
        names[page] = re.findall(r"^## `(\w+)`", text, re.M)
    return names
