"""Fuzz the readers with atheris, against the rules in oracle.py.

    python fuzz/run.py [SECONDS [FORMAT...]]

Each format gets SECONDS (60 by default). What is learnt stays in build/fuzz, as does any input that fails;
add that to tests/formats as a case. With 0 seconds the inputs in build/fuzz are only replayed, without atheris,
so that `coverage run fuzz/run.py 0` shows how far they reach.
"""

from __future__ import annotations

import subprocess
import sys
from functools import partial
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[1]
WORK = ROOT / "build/fuzz"
SEEDS = ROOT / "fuzz/seeds"
FIXTURES = ROOT / "tests/formats/fixtures"

# For each parser, the suffixes of its seeds and the words of its syntax, with `~` for a blank.
NUMBERS = "1e999 -0 1.5e-7 inf nan 007 9223372036854775808 1234567890.1234567"
TABLE = 'from to weight type undirected sep=; ; \t "" 1,5 1.200 1~200,5 \r \'= node1 node2 #~ ```'
TABLE += " ,0,1 0~0~1\n %~bip~unweighted\n"
PARSERS = {
    "csv": ("csv tsv", TABLE),
    "edgelist": ("edgelist", f"{TABLE} {{'weight':~2}} {{}} #~Nodes:~1~Edges:~9 1~2~3\n"),
    "adjlist": ("adjlist", "a:~ ,~ b,5 (0,~1) # {}"),
    "parquet": ("parquet", "PAR1 source weight"),
    "dimacs": ("gr max min pace", "p~edge p~tw p~min p~asn e~ n~ c~ ~s ~t a~1~2~3\n"),
    "metis": ("graph", "~111 ~10 %"),
    "mtx": ("mtx", "array pattern integer general symmetric skew-symmetric hermitian complex"),
    "pajek": ("net", '*Edges *Matrix\n *Arcslist *Edgeslist *Network *Vector ~:1~ ~box~ ~[1-2] &#34; \\"'),
    "graphml": (
        "graphml",
        '<default>1</default> <graph> </graph> <graph/> boolean double ~directed="false" <y:NodeLabel> '
        '<hyperedge/> <![CDATA[ ]]> <!DOCTYPE~a~[<!ENTITY~b~"c">]> <node~id="q"/> <data~key="w"/> <key/>',
    ),
    "gexf": (
        "gexf",
        '<default>1</default> <nodes> </nodes> <node~id="q"/> ~type="mutual" liststring listinteger [1,~2] a|b '
        '<attvalue~for="0"~value="1"~start="2"/> <viz:color~hex="#0"/> <spell~end="1"/> ~pid="a" null',
    ),
    "gml": ("gml", 'value name label &#x41; &amp; ~[~ ~]~ NAN key multigraph~1 directed~0 ""'),
    "dot": ("dot", 'strict~ subgraph~ node~[ edge~[ -- label= weight= <a> :p ~+~ /* */ charset=l1 \\N ""'),
    "json": (
        "json",
        '"links" "label" "name" "from" null NaN [[]] {} true "key" "value" \\ud800 '
        '"data" "elements" "attributes" "options" "undirected" "graph" "graphs" "adjacency" "columns" "attrs"',
    ),
    "any": ("*", "\x1f\x8b \xff\xfe BZh91AY&SY \xfd7zXZ\x00 PK\x03\x04 p~tw~2~1\n graph"),
}


def seeds(name: str) -> list[Path]:
    suffixes = PARSERS[name][0].split()
    return [
        file for suffix in suffixes for folder in (SEEDS, FIXTURES) for file in folder.glob(f"*.{suffix}")
    ]


def load_oracle():
    from graphkit._core import limits

    limits.MAX_VERTICES = 3_000  # A header may rightly ask for millions, which is only slow.
    return import_module("oracle")


def plant(name: str, oracle) -> Path:
    """The corpus, which has each seed as it is and with some of the settings."""
    corpus = WORK / name
    corpus.mkdir(parents=True, exist_ok=True)
    for at, file in enumerate(sorted(seeds(name))):
        for pick in [255, *range(at % 3, len(oracle.settings(name)), 3)]:
            choices = bytes([pick, *[255] * (oracle.CHOICES - 2), (at + 67 * pick) % 256])
            (corpus / f"{file.name}-{pick}").write_bytes(file.read_bytes() + choices)
    return corpus


def fuzz(name: str, seconds: str) -> None:
    import atheris

    # Only the modules that are first loaded here guide the fuzzer, so the core is loaded before.
    import_module("graphkit")
    package = ROOT / "graphkit/formats"
    with atheris.instrument_imports(include=["graphkit"], enable_loader_override=False):
        for file in sorted(package.rglob("_[a-z]*.py")):
            import_module(".".join(file.relative_to(ROOT).with_suffix("").parts))
    oracle = load_oracle()
    corpus, words = plant(name, oracle), WORK / f"{name}.dict"
    spelled = (
        word.replace("~", " ").encode("latin-1") for word in f"{PARSERS[name][1]} {NUMBERS}".split(" ")
    )
    words.write_text("".join('"\\x' + word.hex(" ").replace(" ", "\\x") + '"\n' for word in spelled))
    flags = [f"-max_total_time={seconds}", "-timeout=10", "-max_len=2048", "-verbosity=0"]
    flags += [f"-dict={words}", f"-artifact_prefix={corpus}-", "-print_final_stats=1"]
    atheris.Setup([sys.argv[0], str(corpus), *flags], partial(oracle.check, name))
    atheris.Fuzz()


def replay(name: str) -> None:
    oracle = load_oracle()
    for file in [*plant(name, oracle).iterdir(), *WORK.glob(f"{name}-*")]:
        try:
            oracle.check(name, file.read_bytes())
        except Exception as error:
            raise AssertionError(f"{file} fails") from error


def main() -> None:
    seconds, *names = sys.argv[1:] or ["60"]
    if not seconds.isdigit() or not set(names) <= set(PARSERS):
        sys.exit(f"usage: run.py [SECONDS [FORMAT...]], with formats from {', '.join(PARSERS)}")
    sys.path.append(str(ROOT))
    if not int(seconds):
        for name in names or PARSERS:
            replay(name)
    elif len(names) == 1:
        print(f"fuzzing {names[0]} for {seconds} s", flush=True)
        fuzz(names[0], seconds)
    else:  # The fuzzer ends its process, so each format has its own.
        command = [sys.executable, __file__, seconds]
        failed = [name for name in names or PARSERS if subprocess.call([*command, name])]
        sys.exit(f"failed: {', '.join(failed)}; the inputs are in {WORK}" if failed else 0)


if __name__ == "__main__":
    main()
