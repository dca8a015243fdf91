"""Checks that each page of the manual is in rustdoc, and that its links work there and in the repository.

Usage: check_manual.py DOCS_FOLDER RUSTDOC_FOLDER
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# For those who change the library, so they are not part of the users' guide.
REPOSITORY_ONLY = {"architecture.md", "contributing.md"}
LIST = "the list in schema-core/src/guide.rs"


def rendered(page: Path, rustdoc: Path) -> Path:
    if page.stem == "attributes":
        return rustdoc / "derive.JsonSchema.html"
    return rustdoc / "guide" / page.stem / "index.html"


def markdown_mistakes(page: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    used = set(re.findall(r"\]\[([\w-]+\.md[^\]]*)\]", text))
    defined = set(re.findall(r"^\[(.+)\]: \1$", text, re.MULTILINE))
    for label in sorted(used - defined):
        yield f"end the page with `[{label}]: {label}`"
    for label in sorted(defined - used):
        yield f"nothing uses `[{label}]`"


def html_mistakes(html: Path) -> Iterator[str]:
    if not html.exists():
        yield f"add the page to {LIST}"
        return
    main = html.read_text(encoding="utf-8").partition('class="docblock"')[2]
    for link in re.findall(r'<a href="([^":]+)"', main):
        path, _, section = link.partition("#")
        target = html.parent / path if path else html
        if path.endswith(".md"):
            yield f"link as `[text][{link}]`, and name the page and its section in {LIST}"
        elif not target.exists():
            yield f"{link} is not in rustdoc"
        elif section and f'id="{section}"' not in target.read_text(encoding="utf-8"):
            yield f"{link} has no such section"


def main() -> int:
    docs, rustdoc = map(Path, sys.argv[1:])
    pages = [page for page in sorted(docs.glob("*.md")) if page.name not in REPOSITORY_ONLY]
    mistakes = [
        f"docs/{page.name}: {mistake}"
        for page in pages
        for mistake in (*markdown_mistakes(page), *html_mistakes(rendered(page, rustdoc)))
    ]
    print(*mistakes, f"{len(pages)} pages, {len(mistakes)} mistakes", sep="\n")
    return 1 if mistakes or not pages else 0


if __name__ == "__main__":
    sys.exit(main())
