"""What README.md and docs/ point to exists: files, headings, names and messages."""

import functools
import re
from pathlib import Path
from urllib.parse import unquote

from conftest import FAMILIES

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *ROOT.glob("examples/**/*.md")]
NAME = r"\b(?:dispwire|DISPWIRE)_\w+"


def read_all(*patterns):
    return "\n".join(path.read_text() for pattern in patterns for path in ROOT.glob(pattern))


def without_comments(source):
    return re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL)


@functools.cache
def prose(page):
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^a-z0-9_ -]", "", text.lower()).replace(" ", "-") for text in headings}


def resolves(page, link):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def test_every_relative_link_and_anchor_resolves():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^):]+)\)", prose(page))]
    assert links
    assert [f"{page.name}: {link}" for page, link in links if not resolves(page, link)] == []


def test_every_page_is_linked_from_another():
    linked = {
        (page.parent / link).resolve()
        for page in PAGES
        for link in re.findall(r"\]\(([^):#]+)", prose(page))
    }
    assert [page.name for page in ROOT.glob("docs/**/*.md") if page.resolve() not in linked] == []


def test_every_name_exists():
    code = without_comments(read_all("include/dispwire/*.h", "src/cli/*.c"))
    build = read_all("CMakeLists.txt", "src/*/CMakeLists.txt", "cmake/*.*", "Makefile")
    known = set(re.findall(NAME, code + build + read_all("tests/*.py", "bindings/**/*.py")))
    known |= {f"DISPWIRE_WITH_{family.upper()}" for family in FAMILIES}

    def exists(name):
        """One that ends in an underscore stands for a group."""
        return name in known or (name[-1] == "_" and any(k.startswith(name) for k in known))

    names = [(page, name) for page in PAGES for name in re.findall(NAME, page.read_text())]
    assert names
    assert [f"{page.name}: {name}" for page, name in names if not exists(name)] == []


def test_troubleshooting_quotes_real_messages():
    source = re.sub(r'"\s+"', "", without_comments(read_all("src/**/*.c", "protocols/*/*.c")))
    page = (ROOT / "docs/troubleshooting.md").read_text()
    rows = "".join(re.findall(r"^\| Message \|.*\n((?:\|.*\n)+)", page, re.MULTILINE))
    quoted = re.findall("`(.*?)`", " ".join(row.split("|")[1] for row in rows.splitlines()))
    assert quoted
    patterns = [".*".join(map(re.escape, message.split("..."))) for message in quoted]
    assert [pattern for pattern in patterns if not re.search(pattern, source)] == []
