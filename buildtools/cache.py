"""Finished extensions, kept under a digest of all that goes into them, so a rebuild compiles only what changed.

File times cannot tell that: pip installs Cython afresh for each build, and a checkout touches every file.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import sys
import sysconfig
from pathlib import Path

_CIMPORT = re.compile(r"^(?:from|cimport) (graphkit[\w.]*)", re.MULTILINE)  # in a .pxd
_CIMPORT_IN_CODE = re.compile(r"^from cython\.cimports\.([\w.]*)", re.MULTILINE)
_VERSIONS_KEPT = 8  # of each extension: enough for several branches, Pythons and sets of flags


class ExtensionCache:
    """`generated` holds the Cython sources. `command` is the compiler's command line."""

    def __init__(self, generated: Path, command: list[str]) -> None:
        import Cython

        self.generated = generated
        self.folder = Path(os.environ.get("GRAPHKIT_CACHE", "build/cache"))
        builder = Path(__file__).with_name("extensions.py").read_text("utf-8")
        self.toolchain = [Cython.__version__, sys.version, sysconfig.get_platform(), builder, *command]

    def path(self, name: str) -> Path:
        """Where an extension is, if it has been built from the sources as they are now."""
        declarations = [self._text(module, ".pxd") for module in sorted(self._cimported(name))]
        inputs = repr([self.toolchain, self._text(name, ".py"), declarations])
        return self.folder / f"{name}-{hashlib.sha256(inputs.encode()).hexdigest()[:24]}"

    def keep(self, name: str, built: Path) -> None:
        """Store an extension. Another thread, or a build that shares the folder, never sees half a file."""
        self.folder.mkdir(parents=True, exist_ok=True)
        unfinished = self.folder / f"unfinished-{os.getpid()}-{name}"
        shutil.copy(built, unfinished)
        unfinished.replace(self.path(name))
        versions = sorted(self.folder.glob(f"{name}-*"), key=lambda path: path.stat().st_mtime)
        for path in versions[:-_VERSIONS_KEPT]:
            path.unlink(missing_ok=True)

    def _text(self, module: str, suffix: str) -> str:
        path = self.generated.joinpath(*module.split(".")).with_suffix(suffix)
        return path.read_text("utf-8") if path.exists() else ""

    def _cimported(self, name: str) -> set[str]:
        """A module, and those whose declarations it reads, directly or not."""
        found = {name, *_CIMPORT_IN_CODE.findall(self._text(name, ".py"))}
        pending = list(found)
        while pending:
            new = set(_CIMPORT.findall(self._text(pending.pop(), ".pxd"))) - found
            found |= new
            pending += new
        return found
