"""Words and tables as HTML. Every text is escaped here."""

from functools import lru_cache
from html import escape
from operator import add

from ...draw.model.lettering import printable
from ..report.blocks import Below, Grid, Link, Status, Words
from ..report.formula import Name

_CELLS = {"l": "<td class=l>", "c": "<td class=c>", "r": "<td>"}


def safe(words: str) -> str:
    """Text that stays text, in an element or in a quoted attribute."""
    return escape(printable(words))


@lru_cache(maxsize=4096)
def inline(words: Words) -> str:
    """Words with their styles and links."""
    match words:
        case str():
            return safe(words)
        case tuple():
            return "".join(map(inline, words))
        case Name():
            index = f"<sub>{safe(words.index)}</sub>" if words.index else ""
            return f"{safe(words.prefix)}<var>{safe(words.letter)}</var>{index}"
        case Below():
            return f"<small>{safe(words.words)}</small>"
        case Link():
            return f'<a href="#{words.target}">{safe(words.words)}</a>'
        case Status():
            classes = f'class="status {words.verdict}{" advisory" * words.advisory}"'
            tag, link = ("a", f' href="#{words.target}"') if words.target else ("span", "")
            return f"<{tag} {classes}{link}>{safe(words.words)}</{tag}>"


def table_html(grid: Grid) -> str:
    """A table with its caption and note. The end tags of cells and rows are optional, and are left out for size."""
    starts = [_CELLS[align] for align in grid.aligns]
    body = "".join(["<tr>" + "".join(map(add, starts, map(inline, row))) for row in grid.rows])
    if not grid.headings:
        return f"<table class=terms>{body}</table>"
    head = "".join(f"<th class={a}>{inline(heading)}" for a, heading in zip(grid.aligns, grid.headings, strict=True))
    table = f"<table><caption>{safe(grid.caption)}</caption><thead><tr>{head}<tbody>{body}</table>"
    note = f"<p class=note>{inline(grid.note)}</p>" if grid.note else ""
    return f'<div class="grid{" whole" * grid.kept_whole}">{table}{note}</div>'
