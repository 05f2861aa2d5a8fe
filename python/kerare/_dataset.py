"""Datasets of which any piece can be made anywhere."""

from __future__ import annotations

import multiprocessing
import operator
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from kerare import _core
from kerare._api import DataLayer, LayerFiles, Moment
from kerare._basics import PathLike, UsageError
from kerare._cameras import Camera
from kerare._folders import read_json, write_json
from kerare._labels import LabelledPicture
from kerare._rendering import Size, label_views
from kerare._scene import KEPT_MODELS, Scene
from kerare._settings import Settings, SettingsLike

MANIFEST_VERSION = 1
MOST_KEPT_MODELS = 32
RECENT_MODELS: dict[str, _core.Handle] = {}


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
        if not -self.count <= operator.index(index) < self.count:
            raise IndexError(f"the dataset has {self.count} samples, and no number {index}")
        made = self._make(int(index) % self.count)
        sample = Sample(made) if isinstance(made, Scene) else made
        if not isinstance(sample, Sample):
            raise TypeError(f"a dataset's function must return a Sample or a Scene, and returned {type(made).__name__}")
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
        Path(folder).mkdir(parents=True, exist_ok=True)
        self._check_folder(Path(folder))
        due = [index for index in (range(self.count) if indices is None else indices) if not self._path(folder, index, 0).exists()]
        if workers <= 1 or not due:
            self._write_all(folder, due)
            return len(due)
        # In short runs, so that an error or Ctrl-C soon ends the work.
        runs = [due[first : first + 8] for first in range(0, len(due), 8)]
        with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
            list(pool.map(self._write_all, [folder] * len(runs), runs))
        return len(due)

    def _make(self, index: int) -> Sample | Scene:
        token = KEPT_MODELS.set(RECENT_MODELS)
        try:
            return self.make(index, np.random.default_rng([self.seed, index]))
        finally:
            KEPT_MODELS.reset(token)
            for path in list(RECENT_MODELS)[:-MOST_KEPT_MODELS]:
                RECENT_MODELS.pop(path, None)

    def _path(self, folder: PathLike, index: int, view: int) -> Path:
        return Path(folder, f"{index:06}{f'_{view:04}' if view else ''}{self.ending}")

    def _write_all(self, folder: PathLike, indices: list[int]) -> None:
        for index in indices:
            # The first view comes last, as the sign of a finished sample.
            for view, labelled in reversed(list(enumerate(self[index]))):
                labelled.save(self._path(folder, index, view), self.layer_files)
            # Only now, so that a run with a mistake does not claim the folder.
            if not Path(folder, "dataset.json").exists():
                write_json(Path(folder, "dataset.json"), self._manifest())

    def _manifest(self) -> dict[str, Any]:
        settings = Settings(self.settings) if isinstance(self.settings, str) else self.settings
        size = None if self.size is None else np.resize(self.size, 2).tolist()
        own = {"version": MANIFEST_VERSION, "seed": int(self.seed), "size": size, "layers": sorted(self.layers), "classes": list(map(str, self.classes))}
        return own | {"settings": settings.changes(), "ending": self.ending, "layer_files": self.layer_files}

    def _check_folder(self, folder: Path) -> None:
        """Keeps a run from resuming among another dataset's pictures."""
        manifest = folder / "dataset.json"
        if not manifest.exists():
            return
        found = read_json(manifest)
        for key, value in self._manifest().items():
            if (theirs := found.get(key) if isinstance(found, dict) else None) != value:
                raise UsageError(f"{manifest}: the folder holds a dataset with the {key} {theirs}, and this one has {value}")
