"""When a stage is sampled, and how samples become a clip."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from glb import Glb, Json
from openusd import Gf, Usd

MOST_SAMPLES = 20000


def parts_of(matrix: Any) -> Json:
    transform = Gf.Transform(matrix)
    rotation = transform.GetRotation().GetQuat()
    return {"translation": [*transform.GetTranslation()], "rotation": [*rotation.imaginary, rotation.real],
            "scale": [*transform.GetScale()]}


def numbers_of(matrix: Any) -> list[float]:
    """USD's rows are glTF's columns."""
    return [number for row in matrix for number in row]


class Timeline:
    def __init__(self, stage: Any, glb: Glb) -> None:
        self.glb = glb
        self.rate: float = stage.GetTimeCodesPerSecond()
        ranged = stage.GetEndTimeCode() > stage.GetStartTimeCode()
        self.start: float = stage.GetStartTimeCode() if ranged else 0
        self.end: float = stage.GetEndTimeCode() if ranged else math.inf
        self.rest = Usd.TimeCode(self.start)

    def codes(self, keys: Sequence[float], between: bool) -> list[float]:
        """With `between`, also 24 times a second: an angle may run through whole turns from one key to the next."""
        codes = {self.start, *(min(max(key, self.start), self.end) for key in keys)}
        if between:
            length = max(codes) - self.start
            count = min(math.ceil(24 * length / self.rate), MOST_SAMPLES)
            codes |= {self.start + length * i / count for i in range(count)}
        return sorted(codes | {self.end} - {math.inf})

    def seconds(self, codes: list[float]) -> list[float]:
        return [(code - self.start) / self.rate for code in codes]

    def animate(self, pointer: str, keys: Sequence[float], value: Callable[[float], Sequence[float]], held: bool = False) -> None:
        if len(keys) > 1:
            codes = self.codes(keys, between=False)
            self.glb.animate(pointer, self.seconds(codes), map(value, codes), held)

    def move(self, node: int, codes: list[float], matrices: Sequence[Any]) -> None:
        parts = [parts_of(matrix) for matrix in matrices]
        for path in parts[0]:
            self.glb.animate(f"/nodes/{node}/{path}", self.seconds(codes), (part[path] for part in parts))
