"""The setuptools side of compilation: every hot module becomes an extension, or none does.

`GRAPHKIT_BUILD` chooses how: `optional` (the default) falls back to plain Python, `required` fails instead,
`sanitize` is `required` with every bounds check on, and `none` does not compile. `GRAPHKIT_CACHE` names the folder
that keeps finished extensions between builds; by default it is `build/cache`.
"""

from __future__ import annotations

import gc
import os
import platform
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

from buildtools.cache import ExtensionCache
from buildtools.progress import Progress, say
from buildtools.translate import Translator, hot_modules

MODE = os.environ.get("GRAPHKIT_BUILD", "optional")
MODULES = hot_modules(Path("graphkit"))
VARIANTS = {
    module.compiled_name(variant): (module, variant)
    for module in MODULES.values()
    for variant in module.variants or [""]
}
# Cython's support code for typed views is compiled once, here, and not into every extension.
SHARED = "graphkit._core.cython_support"

_APPEND = "int result = PyList_Append(list, x);\n    "
_TO_VIEW = "__Pyx_memviewslice __Pyx_PyObject_to_MemoryviewSlice"
_PATCHES = [
    # Where a comprehension's list cannot grow, Cython 3.3 releases the item here and again in the caller.
    (f"{_APPEND}Py_DECREF", f"{_APPEND}if (!result) Py_DECREF"),
    # Inlining this wherever an array is bound to a view takes a fifth of the compiler's time, and gains nothing.
    (
        f"static CYTHON_INLINE {_TO_VIEW}",
        f"static {'' if sys.platform == 'win32' else '__attribute__((noinline))'} {_TO_VIEW}",
    ),
]


def extensions() -> list[Extension]:
    """What to build. The sources are generated later, by `BuildAllOrNone`."""
    if MODE == "none" or platform.python_implementation() != "CPython":
        return []
    return [Extension(name, [], extra_compile_args=_flags(name)) for name in [SHARED, *VARIANTS]]


def _flags(name: str) -> list[str]:
    if sys.platform == "win32":
        return []
    # No fused multiply-add: floats must round as they do in the interpreter.
    # Cython calls a `dual` method that is passed as a value through a pointer of the wrong type.
    flags = ["-fwrapv", "-ffp-contract=off", "-Werror=incompatible-pointer-types", "-Wno-all"]
    if "CFLAGS" not in os.environ:
        flags += ["-O1" if name == SHARED or VARIANTS[name][0].is_glue else "-O2", "-g0", "-pipe"]
        flags.append('-DCYTHON_SMALL_CODE=__attribute__((optimize("O0")))')  # which runs once, at import
    return flags


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def _write_c(name: str, folder: Path) -> str:
    from Cython.Build import cythonize

    gc.set_threshold(200_000)  # Cython makes many objects, and keeps most.
    source = folder.joinpath(*name.split("."))
    extension = Extension(name, [str(source.with_suffix(".c" if name == SHARED else ".py"))])
    [built] = cythonize(
        [extension],
        include_path=[str(folder)],
        shared_utility_qualified_name=SHARED,
        quiet=True,
        force=True,
        compiler_directives={"show_performance_hints": False, "emit_code_comments": False},
    )
    path = Path(built.sources[0])
    code = path.read_text("utf-8")
    for old, new in _PATCHES:
        code = code.replace(old, new)
    _write(path, code)
    return str(path)


class BuildAllOrNone(build_ext):
    """Extensions call each other in C, so a partial set would not import."""

    def run(self) -> None:
        reason = Path(self.build_lib, "graphkit/not_compiled.txt")  # `graphkit --version` shows it.
        reason.unlink(missing_ok=True)
        try:
            super().run()
        except Exception as error:
            if MODE != "optional":
                raise
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            _write(reason, str(error) or type(error).__name__)
            say(f"it will run as plain Python, which is slower, because it could not be compiled: {error}")

    def build_extensions(self) -> None:
        folder = Path(self.build_temp, "generated")
        shutil.rmtree(folder, ignore_errors=True)
        self.check_compiler(folder)
        self.write_cython(folder)
        cache = self.cache = ExtensionCache(folder, [*self.compiler_command(), *_flags(SHARED)])
        wanted = self.extensions
        self.extensions = [extension for extension in wanted if not cache.path(extension.name).exists()]
        try:
            self.compile_all(folder)
        finally:
            self.extensions = wanted
        for extension in wanted:
            target = Path(self.get_ext_fullpath(extension.name))
            target.parent.mkdir(parents=True, exist_ok=True)
            target.unlink(missing_ok=True)  # A running program may have the old file mapped.
            shutil.copy(cache.path(extension.name), target)

    def build_extension(self, extension: Extension) -> None:
        super().build_extension(extension)
        self.cache.keep(extension.name, Path(self.get_ext_fullpath(extension.name)))
        self.progress.advance()

    def compiler_command(self) -> list[str]:
        """The compiler and linker with their flags, as far as the platform shows them."""
        return [word for tool in ("compiler_so", "linker_so") for word in getattr(self.compiler, tool, ())]

    def compile_all(self, folder: Path) -> None:
        names = [extension.name for extension in self.extensions]
        if names:
            say(
                f"compiling {len(names)} of its {len(VARIANTS) + 1} fast modules; all of them take a few minutes"
            )
        self.progress = Progress("step 1 of 2, Python to C", len(names))
        # Cython holds the GIL, and only a forked process is spared from running setup.py again.
        forks = sys.platform == "linux" and sys.version_info < (3, 14)
        with ProcessPoolExecutor() if forks else ThreadPoolExecutor(1) as pool:
            for extension, source in zip(self.extensions, pool.map(_write_c, names, [folder] * len(names))):
                extension.sources = [source]
                self.progress.advance()
        self.progress = Progress("step 2 of 2, C to machine code", len(names))
        self.parallel = self.parallel or True
        self.force = True  # The cache has decided what is stale, and file times know less.
        super().build_extensions()

    def check_compiler(self, folder: Path) -> None:
        """Fail at once where there is no compiler, or no Python.h."""
        _write(folder / "probe.c", "#include <Python.h>\n")
        try:
            self.compiler.compile([str(folder / "probe.c")], output_dir=self.build_temp)
        except CompileError as error:
            raise CompileError(f"there is no working C compiler, or no Python.h ({error})") from error

    def write_cython(self, folder: Path) -> None:
        _write(folder / "graphkit/intrinsics.pxd", Path("buildtools/intrinsics.pxd").read_text())
        for name, (module, variant) in VARIANTS.items():
            path = folder.joinpath(*name.split("."))
            code, declarations = Translator(module, variant, MODULES, MODE == "sanitize").translate()
            _write(path.with_suffix(".py"), code)
            _write(path.with_suffix(".pxd"), declarations)
            for package in list(path.relative_to(folder).parents)[:-1]:
                _write(folder / package / "__init__.py", "")
