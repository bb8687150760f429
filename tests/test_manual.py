"""The manual's links, its index, and the pages that the source cites."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
INDEX = ROOT / "docs/README.md"
PAGES = sorted((ROOT / "docs").rglob("*.md"))
SOURCE_FOLDERS = ["bench", "cmake", "examples", "fuzz", "include", "python", "src", "tests", "tools", "web/src"]
SOURCE_SUFFIXES = {"", ".cmake", ".cpp", ".hpp", ".html", ".md", ".py", ".pyi", ".toml", ".ts", ".tsx", ".txt"}


def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """GitHub's names for the page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    without_code = re.sub(r"`[^`]*`", "", prose(page))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", without_code) if "://" not in link]


def resolves(link, page):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_every_link_leads_to_a_file_and_a_heading():
    found = [(page, link) for page in [*ROOT.glob("*.md"), *PAGES] for link in links(page)]
    assert len(found) > len(PAGES)
    assert [f"{page.relative_to(ROOT)}: {link}" for page, link in found if not resolves(link, page)] == []


def test_the_index_lists_every_page():
    listed = {INDEX.parent / link.partition("#")[0] for link in links(INDEX)}
    assert set(PAGES) - listed == {INDEX}


def test_every_page_that_the_source_cites_exists():
    files = [*ROOT.iterdir(), *(file for folder in SOURCE_FOLDERS for file in (ROOT / folder).rglob("*"))]
    cited = [
        (file, link)
        for file in files
        if file.is_file() and file.suffix in SOURCE_SUFFIXES
        for link in re.findall(r"(?<![\w/])docs/[\w/-]+\.md(?:#[\w-]+)?", file.read_text("utf-8", errors="replace"))
    ]
    assert cited
    assert [f"{file.relative_to(ROOT)}: {link}" for file, link in cited if not resolves(link, ROOT / "README.md")] == []
