"""Runs a command for a check of the manual."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path


def faults_of(place: str, command: Sequence[str | Path], folder: Path, **variables: str) -> list[str]:
    done = subprocess.run(command, cwd=folder, env=os.environ | variables, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return [f"{place}: {done.stderr.strip() or done.stdout.strip() or 'it failed'}"] if done.returncode else []
