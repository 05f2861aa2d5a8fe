"""Values on their way between Python and C++."""

import copy
import dataclasses
import inspect
import io
import pickle
import re

import numpy as np
import pytest
import trimesh
from PIL import Image
from things import FRONT, ROOT, SQUARE, picture_within, rectangle

import kerare
from kerare import _core


def assert_alike(ours, theirs, place):
    if dataclasses.is_dataclass(ours):
        for member in dataclasses.fields(ours):
            assert_alike(getattr(ours, member.name), getattr(theirs, member.name), f"{place}.{member.name}")
    elif isinstance(ours, list | tuple):
        assert len(ours) == len(theirs), place
        for one, other in zip(ours, theirs, strict=True):
            assert_alike(one, other, place)
    elif isinstance(ours, kerare.Scene | kerare.Contents | kerare.Picture):
        assert type(ours) is type(theirs), place
    else:
        assert ours == (pytest.approx(theirs, rel=1e-6) if isinstance(theirs, float | np.ndarray) else theirs), place


def test_every_default_is_that_of_cpp():
    names = [name.removeprefix("default_") for name in dir(_core) if name.startswith("default_")]
    assert len(names) > 70
    for name in names:
        assert_alike(getattr(kerare, name)(), getattr(_core, f"default_{name}")(), name)


@pytest.mark.parametrize("header, holder", [("scene", kerare.Scene), ("renderer", kerare.Renderer), ("scene_file_writer", kerare.SceneFileWriter)])
def test_every_method_of_cpp_is_there(header, holder):
    text = (ROOT / f"include/kerare/{header}.hpp").read_text().split("class KERARE_API")[1].split("private:")[0]
    methods = set(re.findall(r"^  [^/ ].* ([a-z]\w+)\(", text, re.M))
    assert len(methods) > 10
    assert [name for name in methods if not hasattr(holder, re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name))] == []


def test_all_that_is_public_has_a_docstring():
    public = [thing for thing in (getattr(kerare, name) for name in kerare.__all__) if inspect.isclass(thing) or inspect.isfunction(thing)]
    methods = [method for thing in public for name, method in inspect.getmembers(thing, inspect.isfunction) if not name.startswith("_")]
    assert len(methods) > 100
    assert [thing for thing in public + methods if not thing.__doc__] == []


def test_things_come_back_as_they_were_given():
    scene = kerare.Scene()
    texture = kerare.Texture(kerare.Bitmap(np.eye(4)), wrap_u="clamp", offset=(0.5, 0.25))
    material = kerare.Material("zażółć \udcff", (0.5, 0.25, 1), alpha_mode="mask", normal_texture=texture, layers=[kerare.Layer(size=2)])
    assert_alike(material, scene.material(scene.add_material(material)), "material")
    for effect in (kerare.Fog.preset("mist"), kerare.ParticleEmitter.preset("sparks"), kerare.Decal(mesh=None), kerare.Wetness()):
        assert_alike(effect, scene.effect(scene.add_effect(effect)), "effect")
    layer = kerare.UiLayer([kerare.Widget(children=[kerare.Widget.subtitle("Hello", 0, 1)], mask=kerare.WidgetMask(texture.bitmap, from_=0.5))])
    assert_alike(layer, scene.ui(scene.add_ui(layer)), "ui")


def test_transforms_and_matrices_agree():
    rng = np.random.default_rng(5)
    scene = kerare.Scene()
    for _ in range(200):
        matrix = trimesh.transformations.random_rotation_matrix(rng.random(3)) @ np.diag([*rng.uniform(0.1, 5, 3) * rng.choice([-1, 1], 3), 1])
        matrix[:3, 3] = rng.normal(size=3)
        assert np.asarray(scene.world_transform(scene.add_group(parent=scene.add_group(matrix)))) == pytest.approx(matrix)
    assert kerare.Transform().turned(90).matrix[:3, 0] == pytest.approx((0, 0, -1))
    with pytest.raises(kerare.UsageError, match="shear"):
        scene.add_group(np.triu(np.ones((4, 4))))


def test_a_skin_takes_its_matrices_by_rows():
    scene = kerare.Scene()
    data = kerare.MeshData(np.eye(3), joints=np.zeros((3, 4), int), weights=np.tile([1, 0, 0, 0], (3, 1)))
    node = scene.add(data)
    scene.set_skin(node, kerare.Skin([scene.add_group()], [kerare.Transform((5, 0, 0)).matrix]))
    assert scene.bounds(node).low == pytest.approx((5, 0, 0), abs=1e-3)


@pytest.mark.parametrize(
    "call, error, text",
    [
        (lambda scene: scene.load("none.glb"), kerare.InputError, "none.glb"),
        (lambda scene: scene.load("a\0.glb"), TypeError, "null character"),
        (lambda scene: scene.add_light(kerare.Light(color=(1, 2))), TypeError, r"light.color must be 3 values, and is \(1, 2\)"),
        (lambda scene: scene.add_light(kerare.Light("torch")), ValueError, "light.type must be one of 'point', 'spot'"),
        (lambda scene: scene.add_light(kerare.Light(layers=-1)), ValueError, "light.layers must be a whole number from 0"),
        (lambda scene: scene.add_material(kerare.Material(layers=[kerare.Layer(size="big")])), TypeError, r"material.layers\[0\].size must be a number"),
        (lambda scene: scene.add_light(kerare.Material()), TypeError, "must be a kerare.Light"),
        (lambda scene: scene.remove(12345), kerare.UsageError, "no such node"),
        (lambda scene: scene.add(SQUARE, name=5), TypeError, "name must be a str"),
        (lambda scene: scene.add(kerare.Mesh(np.zeros((3, 2)))), ValueError, "vertices x 3"),
        (lambda scene: scene.add(kerare.Mesh(np.eye(3), [(0, 1, -1)])), ValueError, "indices must hold numbers from 0"),
        (lambda scene: scene.add(kerare.Mesh(np.eye(3), [(0, 1, 2.5)])), TypeError, "whole numbers"),
        (lambda scene: scene.add(kerare.Mesh.__new__(kerare.Mesh)), TypeError, "initialized"),
        (lambda scene: kerare.render(scene, smples=3), kerare.UsageError, "did you mean 'samples'"),
        (lambda scene: kerare.Picture(np.zeros((2, 2), np.uint8)).save("/no/such/folder.png"), OSError, "folder.png"),
    ],
)
def test_errors_are_exceptions_that_name_the_place(call, error, text):
    scene = kerare.Scene()
    with pytest.raises(error, match=text):
        call(scene)
    assert scene.statistics() == kerare.SceneStatistics()


def test_warnings_are_pythons(tmp_path):
    (tmp_path / "a.obj").write_text("mtllib missing.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    with pytest.warns(kerare.KerareWarning, match="missing.mtl") as caught:
        kerare.Scene().add(tmp_path / "a.obj")
    assert caught[0].filename == __file__


def test_settings_are_keywords():
    settings = kerare.Settings("draft", samples=3, bloom_enabled=True, background={"mode": "color", "color": np.array([1, 0.5, 0])}, **{"lod.error": 2})
    assert [settings[key] for key in ("samples", "bloom.enabled", "background_color", "lod.error", "shadows.enabled")] == [3, True, (1, 0.5, 0), 2, False]
    keys = [info.key.replace(".", "_") for info in kerare.Settings.describe()]
    assert len(set(keys)) == len(keys) and not set(keys) & set(inspect.signature(kerare.label_views).parameters)
    for preset in kerare.Settings.presets():
        settings = kerare.Settings(preset, "cinematic")
        assert pickle.loads(pickle.dumps(settings)) == copy.deepcopy(settings) == settings != kerare.Settings(preset)


def test_results_are_arrays_over_the_librarys_own_memory(renderer):
    scene = kerare.Scene()
    rectangle(scene, 0, 0, 32, 48, material=kerare.Material(unlit=True, base_color_texture=np.array([[[255, 0, 0]], [[0, 0, 255]]], np.uint8)))
    seen = kerare.label(scene, FRONT, preset="draft", renderer=renderer)
    assert seen.picture.pixels.shape == (48, 64, 4) and seen.depth.shape == (48, 64)
    assert not seen.picture.pixels.flags.owndata and not seen.depth.base.flags.owndata
    assert np.shares_memory(np.asarray(seen.picture), seen.picture.pixels)
    assert (seen.picture.rgb[12, 16].argmax(), seen.picture.rgb[36, 16].argmax()) == (0, 2)
    assert np.array_equal(Image.open(io.BytesIO(seen._repr_png_())), seen.picture.rgb)
    assert np.array_equal(pickle.loads(pickle.dumps(seen)).depth, seen.depth) and copy.deepcopy(seen) == seen


def test_trimesh_is_taken_with_its_colours_and_textures(renderer):
    def albedo_of(mesh):
        return kerare.label(mesh, FRONT, layers=["albedo"], preset="draft", renderer=renderer).albedo

    def sheet(**keywords):
        return trimesh.Trimesh([(-2, -2, 0), (2, -2, 0), (2, 2, 0), (-2, 2, 0)], [(0, 1, 2), (0, 2, 3)], **keywords)

    assert albedo_of(sheet(vertex_colors=[(255, 188, 0)] * 4))[24, 32] == pytest.approx((1, 0.5, 0), abs=0.01)
    assert albedo_of(sheet(face_colors=[(255, 0, 0), (0, 255, 0)]))[[40, 8], [48, 16]] == pytest.approx(np.eye(3)[:2], abs=0.01)
    image = Image.fromarray(np.array([[[255, 0, 0]], [[0, 0, 255]]], np.uint8).repeat(8, axis=0))
    textured = sheet(visual=trimesh.visual.TextureVisuals([(0, 0), (1, 0), (1, 1), (0, 1)], image=image))
    for mesh in (textured, trimesh.Scene(textured)):
        assert albedo_of(mesh)[[14, 34], 32] == pytest.approx(np.eye(3)[::2], abs=0.01)


def test_a_trimesh_can_is_round_and_has_sharp_rims(renderer):
    can = trimesh.creation.cylinder(1, 2, sections=16)
    seen = kerare.label(can, kerare.Camera((3, 2, 4)), 64, layers=["normal", "position", "object"], preset="draft", renderer=renderer)
    # On the outline, the renderer bends a normal that would face away.
    facing = (seen.object_mask == 1) & (np.sum(seen.normal * ((3, 2, 4) - seen.position), axis=2) > 0.5)
    points, normals = seen.position[facing], seen.normal[facing]
    lid = points[:, 2] > 0.999
    assert normals[lid] == pytest.approx(np.tile([0, 0, 1], (lid.sum(), 1)), abs=0.01)
    assert normals[~lid] == pytest.approx(points[~lid] * (1, 1, 0), abs=0.03)


def test_the_rest_of_the_api_is_reached(renderer, tmp_path):
    scene = kerare.Scene()
    node = rectangle(scene, 0, 0, 32, 48)
    shot = kerare.Shot(FRONT, 64, 48)
    assert kerare.pick(scene, shot, 5, 5).node == node and kerare.pick(scene, shot, 50, 5) is None
    assert renderer.start_still(scene, shot, "draft").get().picture == renderer.still(scene, shot, "draft")
    breakdown = kerare.inspect(renderer, scene, shot, "draft")
    assert picture_within(breakdown).show(kerare.ContentsLook()).picture.width == 64
    assert kerare.compare(breakdown.picture, breakdown.picture).flip == 0
    writer = kerare.SceneFileWriter(tmp_path)
    writer.add_model("demo:materials")
    writer.set_class(0, "balls")
    (tmp_path / "a.toml").write_text(writer.text(kerare.SceneFile(cameras=[kerare.CameraPath([kerare.CameraPathKey(0, FRONT)])], preset="draft")))
    seen = kerare.label(tmp_path / "a.toml", renderer=renderer)
    assert (seen.classes, seen.intrinsics) == (["balls"], FRONT.intrinsics)
    loading = kerare.Loading("demo:materials")
    assert scene.describe(loading.add_to(scene)).children and loading.ready()


def test_equality_looks_at_values():
    assert kerare.Camera(np.array([1, 2, 3])) == kerare.Camera([1, 2, 3]) == kerare.Camera((1, 2, 3)) != kerare.Camera((1, 2, 4))
    material = kerare.Material(base_color_texture=kerare.Texture(kerare.Bitmap(np.eye(2))))
    assert pickle.loads(pickle.dumps(material)) == material != kerare.Material(base_color_texture=kerare.Texture(kerare.Bitmap(1 - np.eye(2))))


def test_colours_mean_what_their_type_says(renderer):
    red = Image.new("RGB", (2, 2), "red").convert("P")
    assert kerare.Picture(red).rgb[0, 0].tolist() == np.asarray(kerare.Bitmap(red))[0, 0, :3].tolist() == [255, 0, 0]
    assert np.asarray(kerare.Bitmap(Image.fromarray(np.full((2, 2), 257 * 80, np.uint16))))[0, 0, 0] == 80
    mesh = kerare.Mesh([(-1, -1, 0), (1, -1, 0), (0, 1, 0)], colors=np.array([(255, 188, 0)] * 3, np.uint8))
    assert kerare.label(mesh, FRONT, layers=["albedo"], preset="draft", renderer=renderer).albedo[24, 32] == pytest.approx((1, 0.5, 0), abs=0.01)
