"""The `kerare` command."""

import os
import signal
import sys
from pathlib import Path

from kerare import _core


def main() -> None:
    """Becomes the program that came with the package."""
    package = Path(_core.__file__).parent
    # In a build tree, it lies two folders up.
    program = package / "native/kerare" if (package / "native").is_dir() else package.parents[1] / "kerare"
    # Python ignores these, and the program would inherit that.
    for ignored in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(program, ["kerare", *sys.argv[1:]])


if __name__ == "__main__":
    main()
