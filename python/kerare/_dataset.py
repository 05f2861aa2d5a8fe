"""Datasets of which any piece can be made anywhere."""

from __future__ import annotations

import json
import multiprocessing
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from kerare._api import DataLayer, LayerFiles, Moment
from kerare._basics import PathLike, UsageError
from kerare._cameras import Camera
from kerare._folders import read_json, write_json
from kerare._labels import LabelledPicture
from kerare._rendering import Size, label_views
from kerare._scene import Scene
from kerare._settings import Settings, SettingsLike

MANIFEST_VERSION = 1
# A model stays in memory for as long as a scene holds it, so these spare the next samples from reading it again.
RECENT_SCENES: deque[Scene] = deque(maxlen=32)


@dataclass
class Sample:
    """One scene of a dataset, and how it is seen."""

    scene: Scene
    camera: Camera | Sequence[Camera] | None = None
    """One, several, or None for one that frames the scene."""
    earlier: Moment | None = None
    """For the layer "velocity"."""
    later: Moment | None = None
    """For the layer "flow"."""
    settings: dict[str, Any] = field(default_factory=dict)
    """Changes to the dataset's, for this sample alone."""


@dataclass
class Dataset:
    """A function from an index and a seed to a scene, and what to make of each."""

    make: Callable[[int, np.random.Generator], Sample | Scene]
    """It is given the index, and a generator that depends on that and the seed alone. Workers must be able to import it."""
    count: int
    seed: int = 0
    size: Size = None
    layers: Sequence[DataLayer] = ("depth", "object", "silhouette")
    classes: Sequence[str] = ()
    """Give them all, so that each has one number in the masks of all samples."""
    settings: SettingsLike = "standard"
    ending: str = ".png"
    """Of the pictures' files."""
    layer_files: LayerFiles = "png"

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> list[LabelledPicture]:
        """Renders one sample: a picture for each of its cameras."""
        if not 0 <= index < self.count:
            raise IndexError(f"the dataset has {self.count} samples, and no number {index}")
        made = self.make(index, np.random.default_rng([self.seed, index]))
        sample = Sample(made) if isinstance(made, Scene) else made
        if not isinstance(sample, Sample):
            raise TypeError(f"a dataset's function must return a Sample or a Scene, and returned {type(made).__name__}")
        RECENT_SCENES.append(sample.scene)
        cameras = sample.camera if isinstance(sample.camera, Sequence) else [sample.camera]
        return label_views(
            sample.scene, cameras, self.size, layers=self.layers, classes=self.classes, earlier=sample.earlier, later=sample.later,
            preset=self.settings, format="linear" if self.ending == ".exr" else "srgb8", **sample.settings,
        )  # fmt: skip

    def piece(self, number: int, pieces: int) -> range:
        """The indices of one of several even pieces, which count from 0."""
        if not 0 <= number < pieces:
            raise UsageError(f"there is no piece {number} among {pieces}")
        return range(number, self.count, pieces)

    def write(self, folder: PathLike, indices: Iterable[int] | None = None, *, workers: int = 1) -> int:
        """Writes the samples that the folder does not have yet, and returns how many those were.

        Sample 12 is 000012.png, with its layers beside it; a second camera's is 000012_0001.png. Any number of processes and
        machines may write into one folder. With several `workers`, guard the script with `if __name__ == "__main__"`.
        """
        self._claim(Path(folder))
        due = [index for index in (range(self.count) if indices is None else indices) if not self._path(folder, index, 0).exists()]
        if workers <= 1 or not due:
            self._write_all(folder, due)
            return len(due)
        # In short runs, so that an error or Ctrl-C soon ends the work.
        runs = [due[first : first + 8] for first in range(0, len(due), 8)]
        with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
            list(pool.map(self._write_all, [folder] * len(runs), runs))
        return len(due)

    def _path(self, folder: PathLike, index: int, view: int) -> Path:
        return Path(folder, f"{index:06}{f'_{view:04}' if view else ''}{self.ending}")

    def _write_all(self, folder: PathLike, indices: list[int]) -> None:
        for index in indices:
            # The first view comes last, as the sign of a finished sample.
            for view, labelled in reversed(list(enumerate(self[index]))):
                labelled.save(self._path(folder, index, view), self.layer_files)

    def _claim(self, folder: Path) -> None:
        """Keeps a run from resuming among another dataset's pictures."""
        settings = Settings(self.settings) if isinstance(self.settings, str) else self.settings
        own = {"version": MANIFEST_VERSION, "seed": self.seed, "size": self.size, "layers": sorted(self.layers), "classes": self.classes}
        own = json.loads(json.dumps(own | {"settings": settings.changes(), "ending": self.ending, "layer_files": self.layer_files}, default=int))
        manifest = folder / "dataset.json"
        if not manifest.exists():
            write_json(manifest, own)
        found = read_json(manifest)
        for key, value in own.items():
            if (theirs := found.get(key) if isinstance(found, dict) else None) != value:
                raise UsageError(f"{manifest}: the folder holds a dataset with the {key} {theirs}, and this one has {value}")
