"""A rebuild compiles what a change can affect, and nothing else. The real build runs on a tiny package."""

import shutil
import sys

from install.commands import needs_compiler, run

from support import ROOT

HEADER = "# compile: unchecked\nimport graphkit._core.native as c\n"
MODULES = {
    "callee": "@c.step\ndef half(x: c.Long) -> c.Long:\n    return x // 2\n",
    "caller": "from graphkit.callee import half\ndef answer():\n    return half(10)\n",
    "_core/bystander": "",  # The build puts Cython's support code in this folder.
}


class Checkout:
    def __init__(self, folder):
        self.folder, self.cache = folder, folder / "cache"
        shutil.copytree(ROOT / "buildtools", folder / "buildtools")
        shutil.copy(ROOT / "setup.py", folder)
        (folder / "graphkit/_core").mkdir(parents=True)
        (folder / "graphkit/__init__.py").touch()
        shutil.copy(ROOT / "graphkit/_core/native.py", folder / "graphkit/_core")
        for name, text in MODULES.items():
            (folder / f"graphkit/{name}.py").write_text(HEADER + text)

    def edit(self, name, old, new):
        path = self.folder / f"graphkit/{name}.py"
        path.write_text(path.read_text().replace(old, new))

    def build(self):
        """The modules that a build compiles, and what the package then answers."""
        before = self.entries()
        variables = {"GRAPHKIT_BUILD": "required", "GRAPHKIT_CACHE": str(self.cache), "CFLAGS": "-O0"}
        self.output = run(
            sys.executable, "setup.py", "-q", "build_ext", "--inplace", cwd=self.folder, **variables
        )
        compiled = {name.split("-")[0].split(".")[-1] for name, _ in self.entries() - before}
        program = "import graphkit.caller as m; assert not m.__file__.endswith('.py'); print(m.answer())"
        return compiled, run(sys.executable, "-c", program, cwd=self.folder).strip()

    def entries(self):
        """An entry that is stored again is a new file, even under its old name."""
        return {(path.name, path.stat().st_ino) for path in self.cache.glob("*")}


@needs_compiler
def test_a_rebuild_compiles_exactly_what_a_change_can_affect(tmp_path):
    checkout = Checkout(tmp_path)
    assert checkout.build() == ({"callee", "caller", "bystander", "cython_support"}, "5")
    assert all(
        f"{stage}: 2 of 4 modules" in checkout.output for stage in ("Python to C", "C to machine code")
    )
    assert checkout.build() == (set(), "5")
    assert "compiling" not in checkout.output
    checkout.edit("callee", "    return", "    # A comment.\n    return")
    assert checkout.build() == (set(), "5")
    checkout.edit("callee", "// 2", "// 3")
    assert checkout.build() == ({"callee"}, "3")
    checkout.edit("callee", "-> c.Long", "-> c.Real")
    assert checkout.build() == ({"callee", "caller"}, "3.0")
    checkout.edit("callee", "-> c.Real", "-> c.Long")
    assert checkout.build() == (set(), "3")
