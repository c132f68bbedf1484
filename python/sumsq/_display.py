"""The table of roots, as a notebook shows it."""

from collections.abc import Sequence

from . import _native

_MOST_MEMBERS = 30
_MOST_DIGITS = 40


def _short(number: int) -> str:
    text = _native.digits(number)
    if len(text) <= _MOST_DIGITS:
        return text
    return f"{text[:12]}…{text[-12:]} ({len(text.lstrip('-'))} digits)"


def html_table(
    caption: str, a: Sequence[int], b: Sequence[int], roots: Sequence[Sequence[int]]
) -> str:
    """Only numbers and the caption go into it, so there is nothing to escape."""
    if max(len(a), len(b)) > _MOST_MEMBERS:
        caption += f"; only the leading {_MOST_MEMBERS} members of a set are shown"
    lines = ["<th>+</th>" + "".join(f"<th>{_short(it)}</th>" for it in b[:_MOST_MEMBERS])]
    for member, row in zip(a[:_MOST_MEMBERS], roots, strict=False):
        cells = "".join(f"<td>{_short(root)}<sup>2</sup></td>" for root in row[:_MOST_MEMBERS])
        lines.append(f"<th>{_short(member)}</th>{cells}")
    rows = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{caption}</caption>{rows}</table>"
