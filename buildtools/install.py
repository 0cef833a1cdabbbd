"""Install the checkout with pip, and show how the compilation is getting on.

pip shows either none of a build's output or thousands of lines. This passes on the lines of `buildtools.progress`,
and the rest only if the install fails.
"""

from __future__ import annotations

import subprocess
import sys

from buildtools.progress import MARK


def main(arguments: list[str]) -> int:
    """`arguments` are those of `pip install`."""
    command = [sys.executable, "-m", "pip", "install", "--verbose", *arguments]
    output = []
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            output.append(line)
            if line.lstrip().startswith(MARK):
                print(line.strip(), flush=True)
    if pip.returncode:
        sys.stderr.writelines(output)
    return pip.returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
