import runpy
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import ROOT


def test_two_extensions_that_finish_together_are_each_kept(tmp_path, monkeypatch):
    pytest.importorskip("Cython")
    monkeypatch.setenv("GRAPHKIT_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(ROOT)
    cache = runpy.run_path(str(ROOT / "buildtools/cache.py"))["ExtensionCache"](tmp_path, [])
    copy, both_copied = shutil.copy, threading.Barrier(2, timeout=30)
    monkeypatch.setattr(shutil, "copy", lambda *paths: (copy(*paths), both_copied.wait()))
    for name in "ab":
        (tmp_path / name).write_text(name)
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(lambda name: cache.keep(name, tmp_path / name), "ab"))
    assert [cache.path(name).read_text() for name in "ab"] == ["a", "b"]
