"""From a file or a scene to pictures, in one call."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from kerare import _api
from kerare._api import DataLayer, Labelling, Moment, PixelFormat, SceneFile, Shot
from kerare._basics import PathLike, UsageError
from kerare._cameras import Camera
from kerare._labels import LabelledPicture
from kerare._meshes import MeshLike
from kerare._picture import Picture
from kerare._scene import Scene
from kerare._settings import Settings, SettingsLike

Source: TypeAlias = Scene | PathLike | MeshLike
Size: TypeAlias = tuple[int, int] | int | None
USUAL_LAYERS: tuple[DataLayer, ...] = ("depth", "object")


@dataclass
class Subject:
    """A scene, with what its file says of how it is seen."""

    scene: Scene
    file: SceneFile | None = None

    @staticmethod
    def of(source: Source, time: float | None) -> Subject:
        subject = Subject(source if isinstance(source, Scene) else Scene())
        name = os.fsdecode(source) if isinstance(source, str | os.PathLike) else ""
        if name.lower().endswith((".toml", ".kcook")) or name.startswith("demo:"):
            subject.file = _api.load_scene_file(subject.scene, name)
        elif not isinstance(source, Scene):
            subject.scene.add(source)
        if time is not None:
            subject.scene = subject.scene.copy()
            subject.scene.set_time(time)
        return subject

    def settings(self, preset: SettingsLike | None, look: str | None, changes: dict[str, Any]) -> Settings:
        if isinstance(preset, Settings):
            settings = preset.copy()
            if look is not None:
                settings.apply_look(look)
        elif self.file:
            self.file.preset, self.file.look = preset or self.file.preset, look or self.file.look
            settings = self.file.settings()
            self.file.animate(settings, self.scene.time())
        else:
            settings = Settings(preset or "standard", look)
        return settings.update(**changes)

    def named_camera(self, name: str) -> Camera:
        cameras = [path.at(self.scene.time()) for path in (self.file.cameras if self.file else [])] + self.scene.cameras()
        for camera in cameras:
            if camera.name == name:
                return camera
        raise UsageError(f"there is no camera '{name}'; the scene has {', '.join(repr(camera.name) for camera in cameras) or 'none'}")

    def own_camera(self, aspect: float) -> Camera:
        if self.file and (cuts := [cut for cut in self.file.cuts if cut.time <= self.scene.time()]):
            return self.named_camera(cuts[-1].camera)
        if self.file and self.file.cameras:
            return self.file.cameras[0].at(self.scene.time())
        return _api.frame_scene(self.scene, aspect, self.file.framing) if self.file and self.file.framing else self.scene.frame(aspect)

    def shot(self, camera: Camera | str | None, size: Size, format: PixelFormat) -> Shot:
        width, height = (1280, 720) if size is None else size if isinstance(size, Iterable) else (size, size)
        if camera is None or isinstance(camera, str):
            camera = self.own_camera(max(width, 1) / max(height, 1)) if camera is None else self.named_camera(camera)
        if size is None and isinstance(camera, Camera):
            if camera.intrinsics and camera.intrinsics.width:
                width, height = camera.intrinsics.width, camera.intrinsics.height
            width, height = {"equirectangular": (4096, 2048), "cube_map": (1024, 6144)}.get(camera.projection, (width, height))
        return Shot(camera, width, height, format)

    def moment(self, other: Moment | float | None, cameras: Sequence[Camera | str | None], shots: list[Shot]) -> Moment | None:
        """At another time, cameras with a name and a scene file's own have moved too."""
        if other is None or isinstance(other, Moment):
            return other
        then = Subject(self.scene.copy(), self.file)
        then.scene.set_time(other)
        has_own = bool(self.file and (self.file.cameras or self.file.cuts))
        moved = [
            then.shot(camera, (shot.width, shot.height), shot.format).camera if camera or has_own else shot.camera
            for camera, shot in zip(cameras, shots, strict=True)
        ]
        return Moment(then.scene, moved)


class Renderer(_api.RendererBase):
    """Draws scenes on one device, and uploads only what differs from the last. Threads may share it, and then take turns."""

    def __init__(self, device: str = "", *, validate: bool = False, portable: bool = False) -> None:
        """`device` is part of a name, an index or "cpu"; by default it is the best one present."""
        super().__init__(_api.RendererOptions(device, validate, portable))

    def __repr__(self) -> str:
        return f"<kerare.Renderer on {self.device_name()}>"


class SharedRenderer:
    """The one that is used where none is given. A forked process gets its own."""

    def __init__(self) -> None:
        self.forget()
        os.register_at_fork(after_in_child=self.forget)

    def forget(self) -> None:
        self._lock = threading.Lock()
        self._renderer: Renderer | None = None

    def get(self) -> Renderer:
        with self._lock:
            self._renderer = self._renderer or Renderer()
            return self._renderer


SHARED = SharedRenderer()


def render(
    source: Source, camera: Camera | str | None = None, size: Size = None, *, preset: SettingsLike | None = None, look: str | None = None,
    format: PixelFormat = "srgb8", time: float | None = None, renderer: Renderer | None = None, **settings: Any,
) -> Picture:  # fmt: skip
    """A finished picture of a model's file, a scene file, a `Scene` or a mesh.

    Without a `camera` or the name of one, it is the scene file's, or else one that frames everything. `size` is the width and
    the height: by default those of the camera's intrinsics, or else 1280x720. `preset` is a name, or `Settings` to start from.
    Other keywords are the settings of `--set`, with underscores for dots.
    """
    subject = Subject.of(source, time)
    shot = subject.shot(camera, size, format)
    return (renderer or SHARED.get()).still(subject.scene, shot, subject.settings(preset, look, settings))


def label_views(
    source: Source, cameras: Sequence[Camera | str | None], size: Size = None, *, layers: Sequence[DataLayer] = USUAL_LAYERS,
    classes: Sequence[str] = (), earlier: Moment | float | None = None, later: Moment | float | None = None,
    preset: SettingsLike | None = None, look: str | None = None, format: PixelFormat = "srgb8", time: float | None = None,
    renderer: Renderer | None = None, **settings: Any,
) -> list[LabelledPicture]:  # fmt: skip
    """As `render`, with labels, through each of the cameras. Small views go to the device together.

    `classes` are numbered from 1; by default they are the scene's, in the order of their names. The layer "velocity" needs the
    scene at an `earlier` moment, and "flow" at a `later` one: each a `Moment`, or a time of the scene's own.
    """
    subject = Subject.of(source, time)
    shots = [subject.shot(camera, size, format) for camera in cameras]
    before, after = (subject.moment(other, cameras, shots) for other in (earlier, later))
    labelling = Labelling(layers, classes, before, after)  # type: ignore[arg-type]
    return (renderer or SHARED.get()).labelled_stills(subject.scene, shots, subject.settings(preset, look, settings), labelling)


def label(source: Source, camera: Camera | str | None = None, size: Size = None, **options: Any) -> LabelledPicture:
    """A picture with its labels: by default depth and the mask of objects. The keywords are those of `label_views`."""
    return label_views(source, [camera], size, **options)[0]
