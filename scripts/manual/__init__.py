"""What builds the manual's site, makes its pictures and checks it. CONTRIBUTING.md says which script does what."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
BUILD = Path(os.environ["KERARE"]).absolute().parent if "KERARE" in os.environ else ROOT / "build"
