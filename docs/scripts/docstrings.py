"""Taking a docstring apart, and finding the papers behind a definition. It needs the plain sources."""

import ast
import inspect
import re
from functools import cache
from importlib import import_module
from textwrap import dedent
from typing import NamedTuple

import graphkit as gk

SECTION = re.compile(r"^(Args|Attributes|Raises|Shared arguments):\n((?:    .*\n?)+)", re.MULTILINE)
EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)
COST = re.compile(r"(?:(?<=\.)\s|^)(O\(.*?\.)(?=\s|$)", re.DOTALL | re.MULTILINE)
YEAR = re.compile(r"\b(1[789]|20)\d\d\b")
CITING = (
    "graphkit.algorithms",
    "graphkit.trees",
    "graphkit.tries",
    "graphkit.generators",
    "graphkit._core.union_find",
)
# These share helpers with other searches, whose papers say nothing of them. So only the nearest module is cited.
OWN_PAPERS_ONLY = {"astar", "bellman_ford", "find_negative_cycle", "k_shortest_paths", "widest_path"}


class Docstring(NamedTuple):
    prose: str
    sections: dict[str, dict[str, str]]  # each has a text under each name
    cost: str  # the sentences that give nothing else
    examples: list[str]


def parsed(definition):
    text, sections = inspect.getdoc(definition) or "", {}
    for title, block in SECTION.findall(text):
        items = re.findall(r"^(\S[^:]*): (.*(?:\n .*)*)", dedent(block), re.MULTILINE)
        sections[title] = {name: " ".join(words.split()) for name, words in items}
    prose = EXAMPLE.sub("", SECTION.sub("", text))
    paragraphs = [" ".join(part.split()) for part in prose.split("\n\n")]
    cost = " ".join(found for part in paragraphs for found in COST.findall(part))
    prose = "\n\n".join(filter(None, (COST.sub("", part).strip() for part in paragraphs)))
    return Docstring(prose, sections, cost, EXAMPLE.findall(text))


@cache
def _module(name):
    """A module's top-level statements by the name that each defines, and the home of each name that it imports."""
    tree = ast.parse(inspect.getsource(import_module(name)))
    defined = {}
    for node in tree.body:
        for target in getattr(node, "targets", None) or [getattr(node, "target", node)]:
            defined[getattr(target, "name", None) or getattr(target, "id", "")] = node
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    return defined, {
        alias.asname or alias.name: (node.module, alias.name) for node in imports for alias in node.names
    }


def _for_users(paragraph):
    """A paragraph on one line, without its sentences that name private code."""
    sentences = re.split(r"(?<=[a-z0-9)`]\.) (?=[A-Z`])", " ".join(paragraph.split()))
    return " ".join(sentence for sentence in sentences if "`_" not in sentence or YEAR.search(sentence))


def citations(name):
    """The paragraphs with a year in the docstrings of the modules that a public name's own code reaches."""
    homes = [f"graphkit.{topic}" for topic, names in gk._TOPICS.items() if name in names.split()]
    pending = [(home, name) for home in homes]
    found = []
    for home, wanted in pending:
        if not home.startswith(CITING) or (wanted != name and wanted in gk.__all__):
            continue
        defined, imported = _module(home)
        reached = [imported[wanted]] if wanted in imported else []
        if wanted in defined:
            paragraphs = (import_module(home).__doc__ or "").split("\n\n")
            found += filter(YEAR.search, map(_for_users, paragraphs))
            reached = [(home, node.id) for node in ast.walk(defined[wanted]) if isinstance(node, ast.Name)]
        if found and name in OWN_PAPERS_ONLY:
            break
        pending += [key for key in dict.fromkeys(reached) if key not in pending]
    by_titles = {}  # Two modules may cite one paper.
    for paragraph in found:
        by_titles.setdefault(tuple(re.findall(r'"[^"]{12,}"', paragraph)) or paragraph, paragraph)
    return list(by_titles.values())
