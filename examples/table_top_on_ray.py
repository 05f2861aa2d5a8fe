"""The table-top dataset on a Ray cluster whose machines share FOLDER. usage: table_top_on_ray.py FOLDER [COUNT]"""

import sys
from pathlib import Path

import ray
from table_top import table_top

import kerare

PIECES = 8


def write_piece(folder: str, count: int, piece: int) -> int:
    dataset = table_top(count)
    return dataset.write(folder, dataset.piece(piece, PIECES))


if __name__ == "__main__":
    folder, count = str(Path(sys.argv[1]).absolute()), int(sys.argv[2]) if sys.argv[2:] else 200
    # It joins the cluster that RAY_ADDRESS names, or else starts one here.
    ray.init(runtime_env={"py_modules": [str(Path(__file__).absolute().with_name("table_top.py"))]})
    # A piece whose machine dies is tried again, and goes on where it was.
    pieces = [ray.remote(write_piece).remote(folder, count, piece) for piece in range(PIECES)]
    print(f"Rendered {sum(ray.get(pieces))} of {count} pictures")
    kerare.write_coco(folder)
