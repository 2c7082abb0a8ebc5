"""Builds HTML in which every string is text unless it is marked as markup."""

import html
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ..text import printable


class Markup(str):
    """HTML that needs no escaping."""


def join(children: Iterable[str]) -> Markup:
    return Markup("".join(child if isinstance(child, Markup) else html.escape(printable(child))
                          for child in children))


def tag(name: str, *children: str, **attributes: str) -> Markup:
    """An element. The attribute `kind` stands for `class`, and empty attributes are left out."""
    written = "".join(f' {"class" if key == "kind" else key.replace("_", "-")}="{join([value])}"'
                      for key, value in attributes.items() if value)
    return Markup(f"<{name}{written}>{join(children)}</{name}>")


def table(headings: Sequence[str], alignment: str, rows: Iterable[Sequence[str]]) -> Markup:
    """A table that scrolls by itself on a narrow screen. Columns align as in text_table."""
    def line(cell: str, values: Sequence[str]) -> Markup:
        return Markup(tag("tr", *(tag(cell, value, kind="number" if side == ">" else "")
                                  for value, side in zip(values, alignment))) + "\n")

    return tag("div", tag("table", tag("thead", line("th", headings)),
                          tag("tbody", *(line("td", row) for row in rows))),
               kind="scroll", tabindex="0")


def bad(text: str, is_bad: bool = True) -> str:
    return tag("strong", text, kind="bad") if is_bad and text else text


def facts(values: Mapping[str, str]) -> Markup:
    return tag("dl", *(join([tag("dt", key), tag("dd", value)])
                       for key, value in values.items() if value))


def section(title: str, lead: str, *children: str) -> Markup:
    """A titled section, or nothing if it would be empty."""
    if not any(children):
        return Markup()
    return tag("section", tag("h2", title), tag("p", lead, kind="lead") if lead else "", *children,
               id=title.lower().replace(" ", "-"))


def page(title: str, *children: str) -> str:
    style = Markup(Path(__file__).with_name("report.css").read_text())
    return ("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            f"{tag('title', title)}\n{tag('style', style)}\n</head>\n"
            f"{tag('body', tag('main', *children))}\n</html>\n")
