"""The manual's written pages, with their blocks of code and their links."""

import re
from dataclasses import dataclass
from pathlib import Path

from manual import DOCS, ROOT

# Its commands and build files take a whole build each, so the scripts that it names check them.
BUILDING = DOCS / "building.md"
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.S | re.M)
LINK = re.compile(r"(?<=\]\()(?!https?:)([^)#\s]+)")


@dataclass
class Block:
    page: Path
    line: int
    language: str
    text: str

    @property
    def place(self) -> str:
        return f"{self.page.relative_to(ROOT)}: line {self.line}"

    @property
    def file(self) -> str:
        """A block that opens with a file's name in a comment is that file."""
        found = re.match(r"(?:#|//) ([\w/-]+\.\w+)\n", self.text)
        return found[1] if found else ""


def written_pages() -> list[Path]:
    return [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.rglob("*.md"))]


def blocks_of(page: Path) -> list[Block]:
    text = page.read_text()
    return [Block(page, text.count("\n", 0, found.start()) + 2, found[1], found[2]) for found in FENCE.finditer(text)]


def linked_files(page: Path) -> list[str]:
    """As they are written, without their anchors."""
    return LINK.findall(re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text())))


def table(heads: list[str], rows: list[list[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join(f"| {' | '.join(' '.join(cell.split()) for cell in line)} |\n" for line in lines) + "\n" if rows else ""
