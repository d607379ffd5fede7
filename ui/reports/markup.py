"""HTML elements. Every string is escaped as it is added, unless it is `Markup`."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from html import escape

# Control characters and lone surrogates. SVG, being XML, cannot hold them (XML 1.0, section 2.2).
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Markup(str):
    """HTML that Canevas wrote, and that is therefore not escaped again.

    It keeps the parts that it was made of, from which the PDF is laid out.
    """

    name = ""
    attributes: Mapping[str, str] = {}
    children: Sequence[str] = ()

    @property
    def elements(self) -> list[Markup]:
        """The children that are elements, and not text."""
        return [child for child in self.children if isinstance(child, Markup)]

    @property
    def text(self) -> str:
        """All the text inside, without tags and not escaped."""
        return "".join(child.text if isinstance(child, Markup) else child for child in self.children)

    def has_class(self, name: str) -> bool:
        """Whether the element has this CSS class."""
        return name in self.attributes.get("class", "").split()


def tag(name: str, *children: str, **attributes: object) -> Markup:
    """An HTML element. Its attributes, and children that are not `Markup`, are escaped.

    In an attribute's name a trailing underscore is dropped, and other underscores become hyphens. An
    attribute whose value is "" is left out.
    """
    given = {
        key.rstrip("_").replace("_", "-"): str(value) for key, value in attributes.items() if value != ""
    }
    parts = [child if isinstance(child, Markup) else _NOT_IN_XML.sub("\ufffd", child) for child in children]
    pairs = "".join(f' {key}="{escape(value)}"' for key, value in given.items())
    content = "".join(part if isinstance(part, Markup) else escape(part, False) for part in parts)
    element = Markup(f"<{name}{pairs}>{content}</{name}>")
    element.name, element.attributes, element.children = name, given, parts
    return element


def document(head: Markup, body: Markup, language: str) -> Markup:
    """A whole HTML document, whose children are its `head` and its `body`."""
    whole = Markup(f"<!DOCTYPE html>\n{tag('html', head, body, lang=language)}\n")
    whole.children = [head, body]
    return whole
