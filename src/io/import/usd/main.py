"""usage: main.py confine|free FILE

Writes a USD stage as binary glTF to standard output. On status 1 the last line of standard error is the error. It is part
of the library, and its arguments are no promise to anyone else.
"""

import sys
from pathlib import Path

from glb import Refusal


def main(mode: str, name: str) -> str | None:
    path = Path(name).absolute()
    try:
        with path.open("rb") as file:
            if not file.read(1):
                raise Refusal("the file is empty")
        from stage import convert
        sys.stdout.buffer.write(convert(path, mode != "free"))
    except ImportError:
        return f"{name}: reading USD needs Pixar's library for {sys.executable}; install it with `pip install usd-core`"
    except OSError as error:
        return f"{name}: {error.strerror}"
    except Refusal as error:
        return f"{name}: {' '.join(str(error).split())}"
    except Exception as error:  # USD lets any attribute hold a value of any type.
        return f"{name}: the file is damaged: {' '.join(str(error).split())[:300]}"
    return None


sys.exit(main(*sys.argv[1:]))
