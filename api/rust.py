"""Print the public Rust API, a signature a line, from `cargo doc`'s pages in the given folder."""

import html
import re
import sys
from collections.abc import Iterator
from pathlib import Path

CRATES = ("resultant", "resultant_ffi")
SIGNATURE = re.compile(r'<(pre|h3|h4) class="(?:rust item-decl|code-header)">(.*?)</\1>', re.DOTALL)
# What follows these comes from other crates, or from the compiler's version.
FOREIGN = re.compile(r'<h2 id="(?:deref-methods|synthetic-implementations|blanket-implementations)')
DEREF = re.compile(r'<h2 id="deref-methods.*?(?=<h2 id="trait-implementations")', re.DOTALL)
# How a struct holds its private fields is no promise.
PRIVATE = re.compile(r" \{ /\* private fields \*/ \}|\(/\* private fields \*/\);")


def plain(markup: str) -> str:
    markup = re.sub(r"<summary.*?</summary>", "", markup, flags=re.DOTALL).replace("<div", " <div")
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).replace("ⓘ", "").split())


def signatures(page: Path, owner: str) -> Iterator[str]:
    text = FOREIGN.split(DEREF.sub("", page.read_text(encoding="utf-8")))[0]
    block = ""
    for tag, markup in SIGNATURE.findall(text):
        line = PRIVATE.sub("", plain(markup))
        if tag == "h3":
            block = line
        if tag == "h4" and line.startswith("pub "):
            yield f"{owner}: {block} {{ {line} }}"
        elif tag == "pre" or (
            tag == "h3" and " for " in line and "StructuralPartialEq" not in line
        ):
            yield f"{owner}: {line}"


def main() -> None:
    docs = Path(sys.argv[1])
    lines: set[str] = set()
    for page in (page for crate in CRATES for page in (docs / crate).rglob("*.*.html")):
        owner = "::".join([*page.relative_to(docs).parent.parts, page.name.split(".")[1]])
        lines.update(signatures(page, owner))
    print("\n".join(sorted(lines)))


if __name__ == "__main__":
    main()
