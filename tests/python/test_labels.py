import json

import cv2
import numpy as np
import OpenEXR
import pytest
import trimesh
from things import FRONT, SQUARE, mask_of, rectangle

import kerare

STILL_LAYERS = ["depth", "normal", "albedo", "id", "position", "object", "class", "part"]


def test_parts_make_objects_and_objects_have_classes(renderer):
    scene = kerare.Scene()
    chair = scene.add_group()
    scene.set_name(chair, "left chair")
    scene.set_class(chair, "chair")
    rectangle(scene, 2, 3, 10, 5, name="back", parent=chair)
    rectangle(scene, 2, 8, 12, 4, name="seat", parent=chair)
    rectangle(scene, 30, 3, 6, 6, name="right chair", class_name="chair")
    rectangle(scene, 40, 20, 6, 6, name="a duck", class_name="bird")
    rectangle(scene, 50, 40, 3, 3, name="dust")
    seen = kerare.label(scene, FRONT, layers=STILL_LAYERS, preset="draft", renderer=renderer)
    assert [(thing.name, thing.class_name, thing.class_id, thing.pixels) for thing in seen.objects] == [
        ("left chair", "chair", 2, 98), ("right chair", "chair", 2, 36), ("a duck", "bird", 1, 36), ("dust", "", 0, 9)]  # fmt: skip
    assert seen.objects[0].pixel_box == kerare.PixelBox(2, 3, 12, 9)
    assert np.array_equal(seen.object_mask == 1, mask_of(2, 3, 10, 5) | mask_of(2, 8, 12, 4))
    assert np.array_equal(seen.class_mask == 2, (seen.object_mask == 1) | mask_of(30, 3, 6, 6))
    seat = next(part for part in seen.instances if part.name == "seat")
    assert np.array_equal(seen.part_mask == seat.part, mask_of(2, 8, 12, 4))
    chosen = kerare.label(scene, FRONT, layers=["class"], classes=["table", "chair"], preset="draft", renderer=renderer)
    assert np.array_equal(chosen.class_mask, 2 * (seen.class_mask == 2))
    assert chosen.depth is None


def test_a_model_is_one_object_however_many_primitives_it_has(renderer, tmp_path):
    parts = trimesh.Scene([trimesh.creation.box((0.2, 0.2, 0.2)).apply_translation((0, y, 0)) for y in (0, 0.4, 0.8)])
    parts.export(tmp_path / "tower.glb")
    scene = kerare.Scene()
    towers = [scene.add(tmp_path / "tower.glb", (x, 0, 0)) for x in (-1, 1)]
    seen = kerare.label(scene, FRONT, layers=STILL_LAYERS, preset="draft", renderer=renderer)
    assert [thing.node for thing in seen.objects] == towers
    assert (len(np.unique(seen.object_mask)), len(np.unique(seen.part_mask))) == (3, 7)


def test_pose_and_box_hold_the_turned_and_scaled_vertices(renderer):
    shape = trimesh.creation.cone(0.5, 1, sections=7)
    inner, outer = kerare.Transform((0.1, 0, 0)).turned(25, (1, 1, 0)), kerare.Transform((0.3, -0.2, -2), scale=(2, 2, 2)).turned(70, (1, 2, 3))
    scene = kerare.Scene()
    group = scene.add_group(outer)
    scene.set_class(group, "cone")
    scene.add(shape, inner, parent=group)
    (thing,) = kerare.label(scene, FRONT, preset="draft", renderer=renderer).objects
    own = 2 * trimesh.transform_points(shape.vertices, inner.matrix)
    assert thing.world_from_object == pytest.approx(outer.matrix @ np.diag([0.5, 0.5, 0.5, 1]))
    assert thing.scale == pytest.approx((2, 2, 2))
    assert np.array([thing.box.low, thing.box.high]) == pytest.approx(np.array([own.min(axis=0), own.max(axis=0)]), abs=1e-6)


@pytest.mark.parametrize("portable", [False, True])
def test_the_visible_share_counts_what_is_hidden_and_what_is_cut_off(renderer, portable):
    scene = kerare.Scene()
    rectangle(scene, 10, 10, 20, 10, class_name="quarter hidden")
    rectangle(scene, -6, 30, 10, 10, class_name="cut off")
    rectangle(scene, 26, 6, 2, 2, class_name="hidden")
    rectangle(scene, 40, 30, 8, 8, class_name="half holes", material=kerare.Material(alpha_mode="mask", base_color_texture=kerare.Texture(
        np.array([[[255] * 4, [0] * 4]], np.uint8), magnify="nearest", minify="nearest", mips="none")))  # fmt: skip
    rectangle(scene, 25, 15, 10, 10, z=-1, class_name="glass", material=kerare.Material(transmission=1))
    rectangle(scene, 25, 5, 10, 15, z=0.5)
    rectangle(scene, 20, 0, 1, 1, z=3, class_name="behind the camera")
    seen = kerare.label(scene, FRONT, layers=["silhouette"], preset="draft", renderer=kerare.Renderer(validate=True, portable=True) if portable else renderer)
    found = [thing.silhouette and (thing.silhouette.pixels, thing.silhouette.visible_share) for thing in seen.objects]
    assert found == [(200, 0.75), (100, 0.4), (4, 0), (32, 1), (100, 0.5), None, (0, 0)]
    cut_off = seen.objects[1].silhouette
    assert (cut_off.box, cut_off.mask_box) == (kerare.PixelBox(-6, 30, 10, 10), kerare.PixelBox(0, 30, 4, 10))
    assert cut_off.mask.shape == (10, 4) and cut_off.mask.all()


def test_silhouettes_go_through_a_lens(renderer):
    camera = kerare.Camera(FRONT.eye, FRONT.target, intrinsics=kerare.Intrinsics(150, 150, 79.5, 59.5, 160, 120, [-0.25, 0.05]))
    scene = kerare.Scene()
    scene.add(SQUARE, kerare.Transform((0.3, 0.1, 0), scale=(0.3, 0.4, 1)), class_name="square")
    scene.add(SQUARE, kerare.Transform((-0.58, 0, 0), scale=(0.1, 0.1, 1)), class_name="on the edge")
    alone = kerare.label(scene, camera, layers=["silhouette"], preset="draft", renderer=renderer).objects
    scene.add(SQUARE, kerare.Transform((0.2, 0, 0.5), scale=(0.1, 1, 1)))
    covered = kerare.label(scene, camera, layers=["silhouette"], preset="draft", renderer=renderer).objects[0]
    assert alone[0].silhouette.visible_share == pytest.approx(1, abs=0.002)
    assert alone[1].silhouette.visible_share == pytest.approx(0.5, abs=0.1)
    assert covered.silhouette.pixels == pytest.approx(alone[0].pixels, rel=0.002)
    assert covered.silhouette.visible_share == pytest.approx(0.54, abs=0.03)


def test_layers_read_off_the_picture_are_those_drawn_alone(renderer):
    scene = kerare.Scene()
    for x in range(3):
        scene.add(trimesh.creation.icosphere(3, 0.5), (0.6 * x, 0, -x / 3))
    shot, labelling = kerare.Shot(scene.frame(1), 64, 64), kerare.Labelling(STILL_LAYERS)
    (shared,) = renderer.labelled_stills(scene, [shot], "draft", labelling)
    alone = renderer.data_layers(scene, shot, labelling)
    for name in ("depth", "normal", "albedo", "id", "position", "part_mask"):
        assert np.array_equal(getattr(shared, name), getattr(alone, name)), name
    assert shared.picture == renderer.still(scene, shot, kerare.Settings("draft", lod_error=0))


@pytest.mark.parametrize("settings", [kerare.Settings("draft"), kerare.Settings(samples=2)], ids=["draft", "standard"])
def test_many_views_are_those_drawn_one_by_one(renderer, settings):
    scene = kerare.Scene()
    scene.load("demo:materials")
    cameras = [kerare.frame_scene(scene, 1, kerare.Framing(azimuth=5 * turn)) for turn in range(70)]
    together = kerare.label_views(scene, cameras, 24, preset=settings, renderer=renderer)
    for index in (0, 33, 69):
        alone = kerare.label(scene, cameras[index], 24, preset=settings, renderer=renderer)
        assert together[index].picture == alone.picture
        assert np.array_equal(together[index].depth, alone.depth)


def test_water_terrain_plants_and_hair_are_in_the_layers(renderer):
    tuft = kerare.Scene()
    tuft.add(trimesh.creation.box((0.5, 2, 0.5)))
    scene = kerare.Scene()
    land = kerare.Terrain(kerare.HeightMap(np.zeros((9, 9))), size=(16, 1, 16))
    pool = kerare.Water(position=(4, 1.5, 4), size=(4, 2, 4), wave_height=0)
    scene.set_outdoors(kerare.Outdoors(land, [kerare.Vegetation(kerare.make_plant(tuft), density=0.1, bending=0)], [pool], wind=(0, 0, 0)))
    strands = [[(x, 3, z) for z in (-5, -4, -3)] for x in np.linspace(-5, -3, 600)]
    hair = scene.add_hair(kerare.Hair(kerare.Strands(np.reshape(strands, (-1, 3)), [3] * 600), width=0.02, tip_width=1, guides=0))
    scene.set_class(hair, "hair")
    above = kerare.Camera((0, 20, 0), (0, 0, 0), height=16)
    seen = kerare.label(scene, above, 128, layers=STILL_LAYERS, preset="draft", renderer=renderer)
    assert seen.classes == ["hair", "terrain", "vegetation", "water"]
    assert (seen.class_mask > 0).all()
    for name, height, area in (("hair", 3, 4), ("water", 1.5, 16), ("terrain", 0, None)):
        shown = seen.class_mask == seen.classes.index(name) + 1
        assert seen.position[shown][:, 1] == pytest.approx(height, abs=0.01), name
        assert seen.normal[shown][:, 1] == pytest.approx(1, abs=0.01), name
        assert area is None or shown.sum() / 64 == pytest.approx(area, rel=0.1), name
    assert np.median(seen.position[seen.class_mask == 3][:, 1]) > 0.5


def test_keyframes_of_a_scene_file_give_flow(renderer, tmp_path):
    trimesh.creation.box((1, 1, 0.001)).export(tmp_path / "card.glb")
    keys = "[[model.key]]\ntime = 0\n[[model.key]]\ntime = 2\nposition = [2, 1, 0]\n"
    (tmp_path / "shot.toml").write_text(f"version = 1\n[[model]]\nfile = 'card.glb'\nname = 'ace'\nclass = 'card'\ninterpolation = 'linear'\n{keys}")
    scene = kerare.Scene()
    kerare.load_scene_file(scene, tmp_path / "shot.toml")
    later = scene.copy()
    later.set_time(0.5)
    seen = kerare.label(scene, FRONT, layers=["flow", "object"], later=kerare.Moment(later), preset="draft", renderer=renderer)
    assert (seen.objects[0].name, seen.objects[0].class_name) == ("ace", "card")
    assert seen.flow[seen.object_mask == 1] == pytest.approx(np.tile([5, -2.5], (100, 1)), abs=0.01)
    by_time = kerare.label(tmp_path / "shot.toml", FRONT, layers=["flow"], later=0.5, preset="draft", renderer=renderer)
    assert np.array_equal(by_time.flow, seen.flow)
    with pytest.raises(kerare.UsageError, match="'flow' needs the scene at a later moment"):
        kerare.label(scene, FRONT, layers=["flow"], renderer=renderer)


@pytest.fixture(scope="module")
def everything(renderer):
    scene = kerare.Scene()
    ball = scene.add(trimesh.creation.icosphere(2), (0.5, 0, -1), class_name="ball")
    other = scene.copy()
    other.set_transform(ball, (0, 0.2, -1))
    moment = kerare.Moment(other)
    return kerare.label(scene, FRONT, layers=[*STILL_LAYERS, "flow", "velocity"], earlier=moment, later=moment, preset="draft", renderer=renderer)


def values_of(seen, layer):
    return getattr(seen, layer + "_mask" * (layer in ("object", "class", "part")))


def test_each_png_decodes_to_its_layer(everything, tmp_path):
    everything.save(tmp_path / "frame.png")
    assert kerare.Picture.load(tmp_path / "frame.png") == everything.picture
    described = json.loads((tmp_path / "frame.json").read_text())["layers"]
    assert len(described) == 10 and described["depth"]["scale"] == 0.001
    for layer, stored in described.items():
        texels = np.atleast_3d(cv2.imread(str(tmp_path / stored["file"]), cv2.IMREAD_UNCHANGED))[..., ::-1]
        assert texels.dtype == np.uint16
        expected = np.atleast_3d(values_of(everything, layer))
        decoded = texels[..., : expected.shape[2]] * stored["scale"] + stored["offset"]
        assert np.abs(decoded - np.where(expected < 1e30, expected, 0)).max() <= 0.501 * stored["scale"], layer


def test_an_exr_beside_a_toned_picture_holds_all_exactly(everything, tmp_path):
    everything.save(tmp_path / "frame.jpg", "exr")
    channels = OpenEXR.File(str(tmp_path / "frame.layers.exr"), separate_channels=True).channels()
    assert np.array_equal(channels["Z"].pixels, everything.depth)
    assert np.array_equal(channels["flow.Y"].pixels, everything.flow[..., 1])
    assert np.array_equal(channels["position.Z"].pixels, everything.position[..., 2])
    assert np.array_equal(channels["class"].pixels, everything.class_mask)


def test_a_save_that_fails_writes_nothing(everything, tmp_path):
    with pytest.raises(kerare.UsageError, match="quality"):
        everything.save(tmp_path / "frame.jpg", quality=101)
    assert not list(tmp_path.iterdir())


def test_labels_that_would_be_wrong_are_refused(renderer):
    scene, rebuilt = kerare.Scene(), kerare.Scene()
    rectangle(scene, 0, 0, 9, 9)
    rectangle(rebuilt, 5, 0, 9, 9)
    with pytest.raises(kerare.UsageError, match="make it as a copy"):
        kerare.label(scene, FRONT, layers=["flow"], later=kerare.Moment(rebuilt), renderer=renderer)
    with pytest.raises(kerare.UsageError, match="stereo"):
        kerare.label(scene, FRONT, stereo_separation=0.1, renderer=renderer)


def test_a_scene_of_trimesh_is_one_object_even_with_a_shear(renderer):
    parts = trimesh.Scene()
    parts.add_geometry(trimesh.creation.box())
    parts.add_geometry(trimesh.creation.box(), transform=np.triu(np.ones((4, 4))))
    scene = kerare.Scene()
    scene.add(parts, name="pair")
    (thing,) = kerare.label(scene, FRONT, preset="draft", renderer=renderer).objects
    assert (thing.name, thing.box.high) == ("pair", (2.5, 2, 1.5))


@pytest.mark.parametrize("camera", [FRONT, kerare.Camera(height=4.8, shift_x=0.1, shift_y=-0.2)], ids=["perspective", "orthographic"])
def test_the_drawn_3d_box_of_a_card_follows_its_outline(renderer, camera):
    scene = kerare.Scene()
    scene.add(SQUARE, kerare.Transform(scale=2).turned(45, (0, 0, 1)))
    seen = kerare.label(scene, camera, (64, 48), preset="draft", renderer=renderer)
    line = (kerare.draw_labels(seen).rgb[..., ::2] == (25, 255)).all(axis=2)
    inside, kernel = seen.object_mask.astype(np.uint8), np.ones((3, 3), np.uint8)
    assert line.sum() > 40
    assert not (line & (cv2.morphologyEx(inside, cv2.MORPH_GRADIENT, kernel) == 0)).any()
