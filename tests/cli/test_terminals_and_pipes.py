"""The command as a process. A stage is made long by keeping it waiting, for input or for a reader."""

import os
import re
import select
import signal
import subprocess
import sys
from pathlib import Path
from subprocess import DEVNULL, PIPE

import pytest

import graphkit as gk
from graphkit.cli._progress import Progress, say

pty = pytest.importorskip("pty")
ROADS = b"from,to,km\nA,B,4\nB,C,1\n"


class Terminal:
    def __init__(self):
        self.screen, self.device = pty.openpty()
        self.text = ""

    def wait_for(self, pattern):
        while not re.search(pattern, self.text):
            assert select.select([self.screen], [], [], 60)[0], f"no {pattern!r} in {self.text!r}"
            self.text += os.read(self.screen, 1 << 16).decode(errors="replace")

    def left_on_screen(self):
        """The lines that a user sees, now that carriage returns have had their effect."""
        os.write(self.device, b"\0")
        self.wait_for("\0")
        lines = []
        for line in self.text.rstrip("\0").split("\n"):
            lines.append("")
            for piece in line.split("\r"):
                lines[-1] = piece + lines[-1][len(piece) :]
        return [line.rstrip() for line in lines if line.strip()]


@pytest.fixture
def terminal():
    terminal = Terminal()
    yield terminal
    os.close(terminal.screen)
    os.close(terminal.device)


@pytest.fixture
def start(tmp_path):
    """Starts a command in a folder that has roads.csv."""
    (tmp_path / "roads.csv").write_bytes(ROADS)
    started = []

    def start(command, env=(), **streams):
        env = {
            **os.environ,
            "PYTHONPATH": str(Path(gk.__file__).parents[1]),
            "PYTHONUNBUFFERED": "",
            **dict(env),
        }
        streams = {"stdin": DEVNULL, "stdout": PIPE, "stderr": PIPE, **streams}
        started.append(
            subprocess.Popen(
                [sys.executable, "-m", "graphkit", *command.split()], cwd=tmp_path, env=env, **streams
            )
        )
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()


def test_a_long_read_shows_a_clock_on_a_terminal_and_nothing_in_a_pipe(start, terminal):
    piped = start("path - A C", stdin=PIPE)
    shown = start("path - A C", stdin=PIPE, stdout=terminal.device, stderr=terminal.device)
    terminal.wait_for(r"reading: \[0\.\d s\].*reading: \[1\.\d s\]|reading: \[[2-9]")
    shown.communicate(ROADS)
    out, err = piped.communicate(ROADS)
    assert (terminal.left_on_screen(), err) == (out.decode().splitlines(), b"")
    assert out.startswith(b"length: 5\n")


def test_a_long_write_shows_a_clock_and_keeps_its_warnings(start, terminal, tmp_path):
    os.mkfifo(tmp_path / "out.gr")
    process = start("convert roads.csv out.gr", stderr=terminal.device)
    terminal.wait_for(r"writing: \[")
    assert (tmp_path / "out.gr").read_text().endswith("a 2 3 1\n")
    assert process.wait() == 0
    (line,) = terminal.left_on_screen()
    assert line.startswith("graphkit: warning: ")


def test_ctrl_c_stops_a_drawing_and_graphviz_and_keeps_the_old_file(start, terminal, tmp_path):
    (tmp_path / "dot").write_text("#!/bin/sh\necho $$ > pid\necho started > $SCREEN\nexec sleep 60\n")
    (tmp_path / "dot").chmod(0o755)
    (tmp_path / "old.svg").write_text("old")
    env = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "SCREEN": os.ttyname(terminal.device)}
    process = start("draw roads.csv -o old.svg", env, stderr=terminal.device)
    terminal.wait_for(r"(?s)started.*drawing: \[")
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130
    assert terminal.left_on_screen()[-1] == "graphkit: interrupted"
    assert (tmp_path / "old.svg").read_text() == "old"
    state = subprocess.run(["ps", "-o", "stat=", "-p", (tmp_path / "pid").read_text().strip()], stdout=PIPE)
    assert state.stdout.strip()[:1] in (b"", b"Z")


def test_ctrl_c_stops_a_read(start, terminal):
    process = start("info -", stdin=PIPE, stderr=terminal.device)
    terminal.wait_for("reading")
    process.send_signal(signal.SIGINT)
    assert (process.wait(), terminal.left_on_screen()) == (130, ["graphkit: interrupted"])


@pytest.mark.parametrize(("extra", "expected"), [(True, r"reading:  25%\|"), (False, r"reading: 25% \[")])
def test_a_known_share_is_shown_and_messages_stay_clear_of_it(terminal, monkeypatch, extra, expected):
    if extra:
        pytest.importorskip("tqdm")
    else:
        monkeypatch.setitem(sys.modules, "tqdm", None)
    monkeypatch.setattr("graphkit.cli._progress._DELAY", 0)
    with open(terminal.device, "w", closefd=False) as stream:
        monkeypatch.setattr("sys.stderr", stream)
        with Progress() as progress:
            progress.begin("reading")
            progress.advance(100, 400)
            terminal.wait_for(expected)
            say("note")
            progress.advance(400, 400)
            terminal.wait_for("building the graph")
            progress.begin("computing")
            terminal.wait_for(r"computing: \[")
            progress.count(1, 4)
            terminal.wait_for(r"computing: 25% \|#{5} {15}\|")
    assert terminal.left_on_screen() == ["note"]


@pytest.mark.parametrize("command", ["bfs roads.csv A", "convert roads.csv - --to gml", "template", "--help"])
def test_a_closed_pipe_ends_a_command_quietly(start, command):
    reader, writer = os.pipe()
    os.close(reader)
    process = start(command, stdout=writer)
    os.close(writer)
    assert (process.communicate()[1], process.returncode) == (b"", 141)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="the system has no /dev/full")
def test_a_full_disk_is_one_line(start):
    with open("/dev/full", "wb") as full:
        process = start("info roads.csv", stdout=full)
    assert (process.communicate()[1].count(b"\n"), process.returncode) == (1, 1)


def test_an_answer_fits_any_encoding_and_a_file_is_always_utf8(start):
    table, env = "from,to\nA,東\n".encode(), {"PYTHONIOENCODING": "ascii"}
    answer, file = (start(command, env, stdin=PIPE) for command in ("toposort -", "convert - - --to csv"))
    assert answer.communicate(table) == (b"order: A\t\\u6771\n", b"")
    assert "A,東".encode() in file.communicate(table)[0]


def test_a_command_works_with_its_streams_closed(start, tmp_path):
    assert start("convert roads.csv out.gr", preexec_fn=lambda: os.closerange(0, 3)).wait() == 0
    assert gk.read(tmp_path / "out.gr").edge_count == 2
