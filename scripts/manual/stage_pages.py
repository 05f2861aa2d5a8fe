"""Writes a page for each stage, from its README, the opening of its header, its example and its measured cost."""

import json
import re
from pathlib import Path

from manual import ROOT
from manual.pages import table
from manual.stage_table import COSTS, Example, Side, read_examples, stage_folders

PARTS = ("geometry", "lighting", "effects", "camera", "output")
NAME = r"(?:d')?[A-ZÀ-Ž][\w-]+"
# Authors, a year and a title in quotes.
CITATION = re.compile(rf'((?:(?:{NAME}, )*{NAME} and )?{NAME}(?: et al\.)? \d{{4}}), "([^"]+)"')


def stage_faults() -> list[str]:
    folders, examples, costs = stage_folders(), read_examples(), json.loads(COSTS.read_text())
    faults = [f"the stage {name} has no page: add it to docs/frame/examples.toml" for name in folders if name not in examples]
    faults += [f"docs/frame/examples.toml: there is no stage {name}" for name in examples if name not in folders]
    for name, example in examples.items():
        if example.sides and not (name in costs and all(side.file.exists() for side in example.sides)):
            faults.append(f"the stage {name} lacks its pictures or its cost: run scripts/picture-stages {name}")
    return faults


def comments_of(file: Path) -> str:
    return " ".join(" ".join(re.findall(r"//+<? ?(.*)", file.read_text())).split())


def papers_of(folder: Path) -> list[str]:
    """Those of the stage's own header come first."""
    files = [folder / f"{folder.name}.hpp", *sorted(file for file in folder.iterdir() if file.is_file() and file.suffix != ".md")]
    papers: dict[str, str] = {}
    for file in files:
        for authors, title in CITATION.findall(comments_of(file)):
            papers.setdefault(title, f"- {authors}, *{title}*\n")
    return list(papers.values())


def percent(share: float) -> str:
    return "less than 1%" if share < 0.01 else f"{share:.0%}"


def cost_of(cost: dict[str, float]) -> str:
    sentences = []
    if cost.get("share"):
        sentences.append(f"In the scene above, this stage's own passes take **{percent(cost['share'])}** of the frame.")
    elif "share" in cost:
        sentences.append("In the scene above, this stage has no pass of its own in a running frame.")
    if "ratio" in cost:
        unit = "frame" if "share" in cost else "still"
        sentences.append(f"A whole {unit} on the right takes **{cost['ratio']:.1f} times** the processor time of one on the left.")
    return " ".join(sentences) + " See [how this is measured](index.md#how-the-costs-are-measured).\n\n"


def pictures_of(example: Example) -> str:
    def settings(side: Side) -> str:
        return ", ".join(f"`{key} = {json.dumps(value)}`" for key, value in side.changes.items())

    if example.picture:
        return f"![The stage at work](../{example.picture})\n\n"
    figures = "".join(
        f'<figure markdown="span">![{side.caption}]({side.file.name})'
        f'<figcaption markdown="span">**{side.caption}**<br>{settings(side)}</figcaption></figure>\n'
        for side in example.sides
    )
    return f'<div class="pair" markdown="1">\n{figures}</div>\n\n' + ("Both show a small part of the picture, enlarged.\n\n" if example.crop else "")


def page_of(folder: Path, example: Example, cost: dict[str, float] | None) -> str:
    opening, *sections = re.split(r"^## ", (folder / "README.md").read_text(), flags=re.M)
    header = " ".join(line[3:] for line in (folder / f"{folder.name}.hpp").read_text().split("\n\n")[0].splitlines() if line.startswith("//"))
    _, reads, writes = re.split(r" (?:Reads|Writes): ", header)
    text = f"{opening.strip()}\n\n{pictures_of(example)}{example.note}\n\n"
    text += f"The manual says [how to use it](../{example.manual}), and its source is in `{folder.relative_to(ROOT)}/`.\n\n"
    text += f"## Cost\n\n{cost_of(cost)}" if cost else ""
    text += "## Papers\n\n" + ("".join(papers_of(folder)) or "This stage follows no published paper.\n")
    text += f"\n## Inputs and outputs\n\nIt reads {reads}\n\nIt writes {writes}\n\n"
    if passes := [section for section in sections if not section.startswith("Resources\n")]:
        text += "## Passes\n\n" + "".join(f"### {section.strip()}\n\n" for section in passes)
    rows = [line.split("|") for section in sections if section.startswith("Resources\n") for line in section.splitlines() if line.startswith("| `")]
    return text + ("## Images and buffers\n\n" + table(["Name", "What it holds"], [[row[1], row[3]] for row in rows]) if rows else "")


def write_stage_pages(folder: Path) -> dict[str, dict[str, Path]]:
    """Also lists them at the end of the folder's index. Returns their titles and files, by part."""
    examples, costs = read_examples(), json.loads(COSTS.read_text())
    written: dict[str, dict[str, Path]] = {}
    index = ""
    for part in PARTS:
        rows = []
        for name, source in stage_folders().items():
            if source.parent.name == part:
                example, cost = examples[name], costs.get(name, {})
                text = page_of(source, example, cost)
                title = text.splitlines()[0].removeprefix("# ")
                (folder / f"{name}.md").write_text(text)
                written.setdefault(part.title(), {})[title] = folder / f"{name}.md"
                picture = example.sides[1].file.name if example.sides else f"../{example.picture}"
                share, ratio = percent(cost["share"]) if cost.get("share") else "", f"{cost['ratio']:.1f}" if "ratio" in cost else ""
                rows.append([f"[![{title}]({picture}){{ width=160 loading=lazy }}]({name}.md)", f"[{title}]({name}.md)", share, ratio])
        index += f"\n## {part.title()}\n\n" + table(["", "Stage", "Share", "Ratio"], rows)
    with (folder / "index.md").open("a") as file:
        file.write(index)
    return written
