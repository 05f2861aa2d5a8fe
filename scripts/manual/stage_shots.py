"""The ways to draw one side of a stage's example. `draw` in docs/frame/examples.toml names a method of `Sitting`."""

import dataclasses
import itertools
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import kerare
from manual import ROOT
from manual.stage_table import HEIGHT, WIDTH, Side

Pixels = NDArray[Any]
WARM_FRAMES = 6


class Sitting:
    """A loaded scene. After its picture is drawn, `step` does once more the work that is to be timed."""

    def __init__(self, renderer: kerare.Renderer, side: Side) -> None:
        self.renderer, self.side, self.scene = renderer, side, kerare.Scene()
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(ROOT / "examples/shaders", folder, dirs_exist_ok=True)
            Path(folder, "scene.toml").write_text(side.scene)
            file = kerare.load_scene_file(self.scene, Path(folder, "scene.toml"))
        self.scene.set_time(side.time)
        camera = file.cameras[0].at(side.time) if file.cameras else self.scene.frame(WIDTH / HEIGHT)
        if side.camera:
            camera = kerare.Camera(eye=side.camera[0], target=side.camera[1], fov=side.camera[2])
        self.shot = kerare.Shot(camera, WIDTH, HEIGHT, cut=True)
        self.settings = kerare.Settings(side.preset, **{"samples": 4, **side.settings})
        self.step: Callable[[], object] = self.next_frame

    def advance(self) -> kerare.Shot:
        shot, self.shot = self.shot, dataclasses.replace(self.shot, cut=False)
        self.scene.set_time(self.scene.time() + shot.time_step)
        return shot

    def next_frame(self) -> Pixels:
        return self.renderer.frame(self.scene, self.advance(), self.settings).rgb

    def still(self) -> Pixels:
        return self.renderer.still(self.scene, self.shot, self.settings).rgb

    def whole_still(self) -> Pixels:
        """For the stages that only a still has."""
        self.step = self.still
        return self.still()

    def still_at_rest(self) -> Pixels:
        self.step = lambda: self.renderer.frame(self.scene, dataclasses.replace(self.shot, cut=False), self.settings)
        return self.still()

    def frame(self) -> Pixels:
        return [self.next_frame() for _ in range(WARM_FRAMES)][-1]

    def resource(self) -> Pixels:
        self.frame()
        name = self.side.resource
        frame = kerare.inspect(self.renderer, self.scene, self.advance(), self.settings, kerare.InspectOptions(only=name))
        uses = [use for done in frame.passes for use in (*done.inputs, *done.outputs) if frame.resources[use.resource].name == name]
        return [use.contents for use in uses if use.contents.views()][-1].show(kerare.ContentsLook(self.side.view)).picture.rgb

    def debug_view(self) -> Pixels:
        return self.renderer.still(self.scene, self.shot, self.settings.copy().update(debug_view=self.side.resource)).rgb

    def parts(self) -> Pixels:
        def label() -> kerare.LabelledPicture:
            return kerare.label(self.scene, self.shot.camera, (WIDTH, HEIGHT), layers=["part"], preset=self.settings, renderer=self.renderer)

        self.step = label
        mask = label().part_mask
        colours = np.random.default_rng(1).integers(40, 255, (mask.max() + 1, 3), dtype=np.uint8)
        colours[0] = 0
        return np.asarray(colours[mask])

    def mixed_frames(self) -> Pixels:
        return np.asarray(self.frame() // 2 + self.next_frame() // 2)

    def frame_between(self) -> Pixels:
        def pair() -> Pixels:
            self.next_frame()
            return self.renderer.frame(self.scene, dataclasses.replace(self.shot, between=0.5), self.settings).rgb

        self.step = pair
        self.frame()
        return pair()

    def still_without_wakes(self) -> Pixels:
        outdoors = self.scene.outdoors()
        outdoors.waters[0].wakes = 0
        self.scene.set_outdoors(outdoors)
        return self.still()

    def still_without_sky(self) -> Pixels:
        self.scene.set_environment(kerare.Environment(color=(0.6, 0.7, 0.9)))
        return self.still()

    def still_with_clouds(self) -> Pixels:
        self.scene.set_environment(kerare.Environment(sky=kerare.Sky(hour=15.5, cumulus=0.35)))
        return self.still()

    def still_of_knot(self) -> Pixels:
        for node in self.scene.describe(self.scene.describe(self.knot()).parent).children:
            if node != self.knot():
                self.scene.remove(node)
        return self.still()

    def still_through_lens(self) -> Pixels:
        lens = kerare.intrinsics_of(self.shot.camera, WIDTH, HEIGHT)
        self.shot.camera.intrinsics = dataclasses.replace(lens, fisheye=True)
        return self.still()

    def still_with_lines(self) -> Pixels:
        box = self.scene.bounds(self.knot())
        for one, other in itertools.combinations(itertools.product(*zip(box.low, box.high, strict=True)), 2):
            if np.count_nonzero(np.subtract(one, other)) == 1:
                self.scene.add_debug_line(kerare.DebugLine(one, other, color=(1, 0.05, 0.05), width=2.5, hidden_opacity=0.2))
        return self.still()

    def knot(self) -> kerare.NodeId:
        node = self.scene.find_node("knot")
        assert node is not None
        return node
