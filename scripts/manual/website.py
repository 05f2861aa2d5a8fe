"""Gathers the written and the generated pages in one folder, and has MkDocs make a site of them."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from manual import DOCS, ROOT
from manual.cpp_reference import write_cpp_reference
from manual.pages import LINK, linked_files, table, written_pages
from manual.python_reference import write_python_reference
from manual.stage_pages import stage_faults, write_stage_pages

HERE = Path(__file__).parent
Menu = list[dict[str, "str | Menu"]]


def contents() -> dict[str, dict[str, str]]:
    """The README's table of the manual is the site's menu: for each section, its pages' titles and files."""
    rows = re.findall(r"^\| ([^|]+) \| (\[.*) \|$", (ROOT / "README.md").read_text().partition("## Manual")[2], re.M)
    return {section: dict(re.findall(r"\[([^]]+)\]\(([^)#]+\.md)\)", links)) for section, links in rows}


def source_faults() -> list[str]:
    """The written pages must also be whole where they are read as files."""
    listed = {ROOT / file for pages in contents().values() for file in pages.values()} | {ROOT / "README.md"}
    faults = [f"{page.relative_to(ROOT)} is not in the README's table of the manual" for page in written_pages() if page not in listed]
    for page in written_pages():
        faults += [f"{page.relative_to(ROOT)}: there is no file {link}" for link in linked_files(page) if not (page.parent / link).is_file()]
    return faults + stage_faults()


def copy_page(page: Path, stage: Path) -> None:
    """A source file that it links to becomes a page too, since a browser would only download it."""
    sources = {link for link in linked_files(page) if not link.endswith((".md", ".jpg", ".png", ".webp"))}
    for link in sources:
        file = (page.parent / link).resolve().relative_to(ROOT)
        (stage / file).parent.mkdir(parents=True, exist_ok=True)
        (stage / f"{file}.md").write_text(f"# {file}\n\n````{file.suffix[1:] or 'text'}\n{(ROOT / file).read_text()}\n````\n")
    text = LINK.sub(lambda link: link[0] + ".md" * (link[0] in sources), page.read_text())
    # GitHub needs a bar in a table's code escaped, and MkDocs would show the backslash.
    text = re.sub(r"`[^`\n]*`", lambda code: code[0].replace("\\|", "|"), text)
    (stage / page.relative_to(ROOT)).write_text(text)


def gather(stage: Path) -> Menu:
    def menu_of(pages: dict[str, Path]) -> Menu:
        return [{title: str(page.relative_to(stage))} for title, page in pages.items()]

    shutil.copytree(DOCS, stage / "docs")
    for page in written_pages():
        copy_page(page, stage)
    api = stage / "docs/api"
    languages = {"C++": write_cpp_reference(api / "cpp"), "Python": write_python_reference(api / "python")}
    references: Menu = []
    with (api / "index.md").open("a") as index:
        for language, pages in languages.items():
            titles = {page.read_text().partition("\n")[0].removeprefix("# "): page for page in pages}
            rows = [[title, ", ".join(f"[`{name}`]({page.relative_to(api)}#{name.lower()})" for name in pages[page])] for title, page in titles.items()]
            index.write(f"\n## {language}\n\n" + table(["Page", "Names"], rows))
            references.append({language: menu_of(titles)})
    stages: Menu = [{part: menu_of(pages)} for part, pages in write_stage_pages(stage / "docs/frame").items()]
    generated = {"docs/api/index.md": references, "docs/frame/index.md": stages}
    menu: Menu = [{"Home": "README.md"}]
    for section, files in contents().items():
        menu.append({section: [{title: [{"Overview": file}, *generated[file]] if file in generated else file} for title, file in files.items()]})
    return menu


def embed_search(site: Path) -> None:
    """A page that was opened as a file may fetch neither an index nor a worker, so one script brings both."""
    index = site / "search/search_index.json"
    (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
    blob = f"new Blob([{json.dumps(worker.read_text())}], {{type: 'text/javascript'}})"
    (site / "search/offline.js").write_text(f"var __search = {{index: Promise.resolve({index.read_text()}), worker: URL.createObjectURL({blob})}};\n")
    index.unlink()


def build_site(site: Path) -> None:
    if faults := source_faults():
        sys.exit("\n".join(faults))
    with tempfile.TemporaryDirectory() as scratch:
        stage, config = Path(scratch, "pages"), Path(scratch, "mkdocs.yml")
        shutil.copytree(HERE / "theme", Path(scratch, "theme"))
        config.write_text(f"{(HERE / 'mkdocs.yml').read_text()}nav: {json.dumps(gather(stage))}\n")
        subprocess.run(["mkdocs", "build", "--quiet", "--config-file", config, "--site-dir", site.absolute()], check=True)
    (site / "404.html").unlink()  # its links suit only a site at the root of a server
    embed_search(site)
