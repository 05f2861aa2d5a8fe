"""Follows every link, picture, script and style sheet of a built site."""

import os
import re
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    def __init__(self, file: Path) -> None:
        super().__init__()
        self.anchors: set[str] = set()
        self.links: set[str] = set()
        self.loads: set[str] = set()  # what the browser fetches unasked
        self.feed(file.read_text())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and name == "id":
                self.anchors.add(value)
            elif value and name in ("href", "src"):
                (self.links if tag == "a" else self.loads).add(value)


def link_faults(site: Path) -> list[str]:
    """Links to other hosts are not followed, since the checks run with no network."""
    pages = {file: Page(file) for file in sorted(site.rglob("*.html"))}
    faults = []
    for file, page in pages.items():
        for link in sorted(page.links | page.loads):
            address = urlsplit(link)
            target = Path(os.path.normpath(file.parent / unquote(address.path))) if address.path else file
            if address.scheme or address.netloc:
                fault = "loads from another host" if link in page.loads else ""
            elif not (target.is_file() and target.is_relative_to(site)):
                fault = "has a link to no file"
            else:
                fault = "has a link to no heading" if address.fragment and unquote(address.fragment) not in pages[target].anchors else ""
            faults += [f"{file.relative_to(site)} {fault}: {link}"] if fault else []
    for sheet in site.rglob("*.css"):
        faults += [f"{sheet.name} loads from another host: {url}" for url in re.findall(r"url\(['\"]?((?:https?:)?//[^)]*)", sheet.read_text())]
    return faults
