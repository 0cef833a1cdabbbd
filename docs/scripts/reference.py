"""Write the reference from the docstrings: `make reference`. With `--check`, only name the pages that are stale."""

import inspect
import re
import sys
from pathlib import Path

DOCS = Path(__file__).parents[1]
sys.path.insert(0, str(DOCS.parent))  # Compiled classes hide their signatures, so the plain sources are read.

from docstrings import citations, parsed  # noqa: E402

import graphkit as gk  # noqa: E402
import graphkit.contest  # noqa: E402
import graphkit.testing  # noqa: E402


def of_topics(*topics):
    return [name for topic in topics for name in gk._TOPICS[topic].split()]


ERRORS = [name for name in gk.__all__ if name.endswith(("Error", "Warning"))]
PAGES = {
    "graphs": (
        "Graphs",
        [
            "SimpleGraph",
            "WeightedGraph",
            "MultiGraph",
            "FlowNetwork",
            "implicit",
            "grid_map",
            "GridMap",
            "without",
        ],
    ),
    "protocol": (
        "The protocol and backends",
        [
            "Graph",
            "Edge",
            "csr",
            "CSR",
            "HashList",
            "MultiList",
            "AdjacencyMatrix",
            "Backend",
            "check_backend",
        ],
    ),
    "paths": ("Paths", of_topics("algorithms.paths", "algorithms.routing")),
    "traversal": ("Traversal", of_topics("algorithms.traversal")),
    "connectivity": (
        "Connectivity and spanning trees",
        of_topics("algorithms.connectivity", "algorithms.spanning"),
    ),
    "flows": ("Flows and cuts", of_topics("algorithms.flows", "algorithms.mincost")),
    "matching": ("Matching and assignment", of_topics("algorithms.matching")),
    "measures": ("Measures and communities", of_topics("algorithms.measures", "algorithms.communities")),
    "enumeration": (
        "Listing, patterns and hard optima",
        of_topics("algorithms.enumeration", "algorithms.isomorphism", "algorithms.hard"),
    ),
    "trees": ("Trees and tries", of_topics("trees", "tries")),
    "generators": ("Generators", of_topics("generators")),
    "files": ("Files and pictures", ["read", "write", "draw"]),
    "interop": ("Other libraries", of_topics("interop")),
    "contest": ("Contests", [name for name in graphkit.contest.__all__ if name not in gk.__all__]),
    "errors": ("Errors", ERRORS),
}
PAGE_OF = {name: page for page, (_, names) in PAGES.items() for name in names}
MODULES = {"gk": gk, "graphkit.contest": graphkit.contest, "graphkit.testing": graphkit.testing}
SHARED = parsed(gk).sections["Shared arguments"]
TIMES = {
    name: row[3].strip()
    for row in (line.split("|")[1:] for line in (DOCS / "algorithms.md").read_text("utf-8").splitlines())
    if len(row) > 4
    for name in re.findall(r"`(\w+)`", row[1])
}


def find(name):
    """A public name as it is written in full, and what it stands for."""
    return next(
        (f"{home}.{name}", getattr(module, name))
        for home, module in MODULES.items()
        if name in module.__all__
    )


def link(name):
    return f"[`{name}`]({PAGE_OF[name]}.md#{name.lower()})"


def cell(text):
    return text.replace("|", "\\|")


def code(text, language="py"):
    return f"```{language}\n{text}\n```"


def parameters(function):
    found = list(inspect.signature(function).parameters.values())
    is_method = "." in function.__qualname__ and found and found[0].name in ("self", "cls")
    return found[1:] if is_method else found


def spelt(default):
    return getattr(default, "__name__", None) or repr(default).replace("'", '"')


def call(name, function):
    """A call's shape, with its defaults and without its types."""
    parts = []
    for one in parameters(function):
        if one.kind is one.KEYWORD_ONLY and not any(part[0] == "*" for part in parts):
            parts.append("*")
        stars = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "")
        parts.append(stars + one.name + ("" if one.default is one.empty else f"={spelt(one.default)}"))
    return f"{name}({', '.join(parts)})"


def meaning(owner, parameter, docstring):
    """What the docstring's `Args` say of a parameter, or else the package's."""
    name, kind = parameter.name, str(parameter.annotation)
    shared = SHARED.get(f"{name} ({kind.removesuffix(' | None')})") or SHARED.get(name)
    text = docstring.sections.get("Args", {}).get(name) or shared
    if not text:
        raise SystemExit(f"the Args of {owner} say nothing of {name}")
    return text


def arguments(name, function, docstring):
    rows = [
        f"| `{one.name}` | `{cell(str(one.annotation))}` | {cell(meaning(name, one, docstring))} |"
        for one in parameters(function)
    ]
    return "\n".join(["| argument | type | meaning |", "| --- | --- | --- |", *rows]) if rows else ""


def result(function):
    kind = str(inspect.signature(function).return_annotation)
    described = [link(name) for name in dict.fromkeys(re.findall(r"\w+", kind)) if name in PAGE_OF]
    return f"**Result:** `{kind}`" + f"; see {', '.join(described)}" * bool(described) + "."


def listed(docstring, section, spell):
    return "\n".join(f"- {spell(name)}: {text}" for name, text in docstring.sections.get(section, {}).items())


def errors(docstring):
    own = listed(docstring, "Raises", lambda name: link(name) if name in PAGE_OF else f"`{name}`")
    usual = "[the usual ones](../reference.md#errors)"
    return f"**Errors:** {usual}, and:\n\n{own}" if own else f"**Errors:** {usual}."


def sources(name):
    found = citations(name)
    return (
        "**Sources**, of the method and of the steps that it uses:\n\n- " + "\n- ".join(found)
        if found
        else ""
    )


def examples(docstring):
    return [code(example, "pycon") for example in docstring.examples]


def function_entry(name):
    full_name, function = find(name)
    docstring = parsed(function)
    cost = docstring.cost or (TIMES[name] + "." if name in TIMES else "")
    if not (cost or "O(" in docstring.prose) or not docstring.examples:
        raise SystemExit(f"the docstring of {name} needs a cost and an example")
    return [
        code(call(full_name, function)),
        docstring.prose,
        arguments(name, function, docstring),
        result(function),
        errors(docstring),
        f"**Cost:** {cost or 'see above.'}",
        *examples(docstring),
        sources(name),
    ]


def members(cls):
    """The public methods and properties that graphkit gives a class."""
    found = {}
    for base in reversed(cls.__mro__):
        if base.__module__.startswith("graphkit"):
            kinds = (property, classmethod, staticmethod, type(members))
            found.update(
                (name, x) for name, x in vars(base).items() if name[0] != "_" and isinstance(x, kinds)
            )
    return found


def owners(name, member):
    """The public classes that have one and the same member."""
    return tuple(
        x for x in PAGE_OF if inspect.isclass(cls := find(x)[1]) and members(cls).get(name) is member
    )


def member_entry(cls, name, member):
    function, docstring = (
        getattr(member, "fget", None) or getattr(member, "__func__", member),
        parsed(getattr(cls, name)),
    )
    heading = name if isinstance(member, property) else call(name, function)
    kind = inspect.signature(function).return_annotation
    raises = listed(docstring, "Raises", lambda error: f"`{error}`")
    return [
        f"**`{heading}`** → `{kind}`" + ", a class method" * isinstance(member, classmethod),
        f"{docstring.prose} {docstring.cost}".strip(),
        listed(docstring, "Args", lambda argument: f"`{argument}`"),
        raises and f"Errors:\n\n{raises}",
        *examples(docstring),
    ]


def class_entry(name):
    full_name, cls = find(name)
    docstring = parsed(cls)
    if issubclass(cls, Exception):
        bases = [link(x.__name__) if x.__name__ in PAGE_OF else f"`{x.__name__}`" for x in cls.__bases__]
        return [docstring.prose, f"It derives from {' and '.join(bases)}."]
    # A result's constructor is private, and its example gets it from a function.
    is_built = not issubclass(cls, tuple) and any(
        re.search(rf"^>>> (\w+ = )?.*\b{name}\(", x, re.M) for x in docstring.examples
    )
    parts = [code(call(full_name, cls.__init__))] if is_built else []
    parts += [docstring.prose, listed(docstring, "Attributes", lambda attribute: f"`{attribute}`")]
    parts += [f"Its fields are `{'`, `'.join(cls._fields)}`."] if hasattr(cls, "_fields") else []
    parts += [arguments(name, cls.__init__, docstring), errors(docstring)] if is_built else []
    parts += [
        docstring.cost and f"**Cost:** {docstring.cost}",
        *examples(docstring),
        sources(name) * is_built,
    ]
    groups = {}
    for member_name, member in members(cls).items():
        groups.setdefault(owners(member_name, member), []).append(member_name)
    for group, names in sorted(groups.items(), key=lambda item: len(item[0])):
        if group[0] != name:
            parts.append(f"As in {link(group[0])}: `{'`, `'.join(names)}`.")
            continue
        parts.append(f"### Members of {name}" if len(group) == 1 else f"### Also in {', '.join(group[1:])}")
        parts += [
            part
            for member_name in names
            for part in member_entry(cls, member_name, members(cls)[member_name])
        ]
    return parts


def page(title, names):
    parts = [
        f"# {title}",
        "<!-- `make reference` writes this page from the docstrings. -->",
        ", ".join(map(link, names)),
    ]
    for name in names:
        parts += [f"## {name}", *(class_entry if inspect.isclass(find(name)[1]) else function_entry)(name)]
    return "\n\n".join(filter(None, parts)) + "\n"


def pages():
    """The text of each page, by its path. On the index, only the table is written."""
    if missing := set(gk.__all__) - set(PAGE_OF) - {"COMPILED"}:
        raise SystemExit(f"no page of the reference has {sorted(missing)}")
    index = DOCS / "reference.md"
    rows = [
        f"| [{title}](reference/{name}.md) | `{'`, `'.join(names)}` |"
        for name, (title, names) in PAGES.items()
    ]
    table = "\n".join(["| page | names |", "| --- | --- |", *rows])
    texts = {index: re.sub(r"(?m)^\| page \|.*\n(\|.*\n)*", lambda _: table + "\n", index.read_text("utf-8"))}
    for name, (title, names) in PAGES.items():
        texts[DOCS / "reference" / f"{name}.md"] = page(
            title, sorted(names, key=lambda x: name != "graphs" and name != "protocol" and x[0].isupper())
        )
    return texts


def main():
    stale = {
        path: text for path, text in pages().items() if not path.exists() or path.read_text("utf-8") != text
    }
    if "--check" in sys.argv and stale:
        raise SystemExit(f"run `make reference` for {', '.join(path.name for path in stale)}")
    for path, text in stale.items():
        path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
