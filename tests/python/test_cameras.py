"""Real cameras, against OpenCV."""

import json

import cv2
import numpy as np
import pytest
import trimesh
from things import SQUARE, run_python

import kerare

SIZE = (320, 240)
MATRIX = np.array([[270.0, 0, 171.3], [0, 255, 112.6], [0, 0, 1]])
LENSES = {
    "pinhole": ([], False),
    "barrel": ([-0.28, 0.09, 0.002, -0.003, -0.01], False),
    "pincushion": ([0.2, 0.03, -0.004, 0.001], False),
    "rational and prism": ([0.4, -0.1, 0.001, 0.002, 0.02, 0.6, -0.05, 0.01, 0.004, -0.002, 0.003, 0.001], False),
    "fisheye": ([-0.04, 0.01, -0.004, 0.001], True),
}
RVEC, TVEC = np.array([0.3, -2.6, 0.2]), np.array([0.1, -0.2, 2.0])
CAMERA_FROM_WORLD = np.vstack([np.c_[cv2.Rodrigues(RVEC)[0], TVEC], [0, 0, 0, 1]])
POSE = np.linalg.inv(CAMERA_FROM_WORLD)
lenses = pytest.mark.parametrize("lens", LENSES)


def camera_with(lens):
    return kerare.Camera.from_pose(POSE, "opencv", kerare.Intrinsics.from_matrix(MATRIX, SIZE, *LENSES[lens]))


def projected(points, lens):
    distortion, fisheye = LENSES[lens]
    project = cv2.fisheye.projectPoints if fisheye else cv2.projectPoints
    return project(np.reshape(points, (-1, 1, 3)).astype(float), RVEC, TVEC, MATRIX, np.array(distortion or [0.0] * 5))[0].reshape(-1, 2)


def unprojected(pixels, depths, lens):
    """By OpenCV's forward model alone."""
    pixels = np.asarray(pixels, float)
    directions = (pixels - MATRIX[:2, 2]) / MATRIX.diagonal()[:2]
    for _ in range(200):
        points = np.c_[directions * depths[:, None], depths] @ POSE[:3, :3].T + POSE[:3, 3]
        error = projected(points, lens) - pixels
        if np.abs(error).max() < 1e-5:
            return points
        directions -= 0.9 * error / MATRIX.diagonal()[:2]
    raise AssertionError("it has not converged")


def known_points(lens):
    rng = np.random.default_rng(1)
    pixels = np.stack(np.meshgrid(np.linspace(16, 303, 6), np.linspace(16, 223, 5)), -1).reshape(-1, 2) + rng.uniform(-2, 2, (30, 2))
    return unprojected(pixels, rng.uniform(1, 3, 30), lens)


@lenses
def test_project_and_ray_through_agree_with_opencv(lens):
    shot, points = kerare.Shot(camera_with(lens), *SIZE), known_points(lens)
    for point, pixel in zip(points, projected(points, lens), strict=True):
        seen = kerare.project(shot, point)
        assert (seen.x - 0.5, seen.y - 0.5) == pytest.approx(pixel, abs=1e-6)
        ray = kerare.ray_through(shot, seen.x, seen.y)
        assert np.linalg.norm(np.cross(point - ray.origin, ray.direction)) < 1e-7


@lenses
def test_points_land_in_the_picture_where_opencv_puts_them(renderer, lens):
    scene, points = kerare.Scene(), known_points(lens)
    spot = np.exp(-np.sum(np.square(np.meshgrid(*[np.linspace(-3.6, 3.6, 64)] * 2)), axis=0) / 2) ** (1 / 2.2)
    glow = scene.add_material(kerare.Material(unlit=True, base_color_texture=kerare.Bitmap(spot)))
    for point in points:
        side = 0.045 * (CAMERA_FROM_WORLD @ [*point, 1])[2]
        facing_camera = np.c_[POSE[:3, :3] * (side, -side, -side), point]
        scene.add(SQUARE, facing_camera, material=glow)
    picture = kerare.render(scene, camera_with(lens), format="linear", renderer=renderer, raw=True, exposure_auto=False, samples=16, background_mode="color")
    for pixel in projected(points, lens):
        x, y = np.rint(pixel).astype(int)
        light = picture.pixels[y - 11 : y + 12, x - 11 : x + 12, 0]
        middle = np.array([light.sum(axis=0) @ np.arange(x - 11, x + 12), light.sum(axis=1) @ np.arange(y - 11, y + 12)]) / light.sum()
        assert np.linalg.norm(middle - pixel) < 0.05


def test_a_wide_fisheye_is_metered_as_it_shows_the_scene(renderer):
    # The lamp is a tenth of the picture, but a sixtieth of the unbent view. In the studio, the meter caps highlights at 3.
    scene = kerare.Scene()
    for side, distance, radiance in ((0.8, 1, 40), (100, 2, 0.2)):
        glow = scene.add_material(kerare.Material(base_color=(0, 0, 0), metallic=1, emissive=(radiance,) * 3))
        scene.add(SQUARE, np.c_[np.eye(3) * side, (0, 0, -distance)], material=glow)
    lens = kerare.Intrinsics.from_matrix([[100, 0, 160], [0, 100, 120], [0, 0, 1]], SIZE, [0, 0, 0, 0], True)
    camera = kerare.Camera.from_pose(np.diag([1, -1, -1, 1]), "opencv", lens)
    picture = kerare.render(scene, camera, format="linear", renderer=renderer, preset="draft", exposure_metering="even")
    assert picture.pixels[120, 160, 1] == pytest.approx(3, rel=0.1)


@lenses
def test_depth_unprojects_onto_the_mesh(renderer, lens):
    half = np.array([3.0, 2.5, 3.5])
    room = trimesh.creation.box(2 * half)
    scene = kerare.Scene()
    scene.add(kerare.Mesh(room.vertices, room.faces[:, ::-1]))
    scene.add(trimesh.creation.box((0.6, 0.6, 0.6)))
    seen = kerare.label(scene, camera_with(lens), layers=["depth", "position", "object"], preset="draft", renderer=renderer)
    assert set(np.unique(seen.object_mask)) == {1, 2}
    y, x = (axis.ravel() for axis in np.mgrid[: SIZE[1] : 3, : SIZE[0] : 3])
    points = unprojected(np.c_[x, y], seen.depth[y, x].astype(float), lens)
    off = np.abs((np.abs(points) - np.where(seen.object_mask[y, x, None] == 1, half, 0.3)).max(axis=1))
    assert np.quantile(off, 0.99) < 2e-4
    # At an edge, by less than half a pixel's width.
    assert (off / seen.depth[y, x]).max() < 0.5 / 255
    assert np.abs(projected(seen.position[y, x], lens) - np.c_[x, y]).max() < 0.01


@lenses
def test_flow_leads_to_where_opencv_puts_the_moved_point(renderer, lens):
    scene = kerare.Scene()
    cube = scene.add(trimesh.creation.box((1.2, 1.2, 1.2)))
    later, move = scene.copy(), kerare.Transform((0.05, 0.02, -0.04)).turned(4)
    later.set_transform(cube, move)
    moment, layers = kerare.Moment(later), ["position", "flow", "velocity", "object"]
    seen = kerare.label(scene, camera_with(lens), layers=layers, earlier=moment, later=moment, preset="draft", renderer=renderer)
    y, x = np.nonzero(seen.object_mask)
    expected = projected(seen.position[y, x] @ move.matrix[:3, :3].T + move.translation, lens) - np.c_[x, y]
    assert np.abs(expected).max() > 5
    assert np.abs(seen.flow[y, x] - expected).max() < 0.1
    assert np.array_equal(seen.velocity, -seen.flow)


def test_both_kinds_of_axes_name_one_camera():
    camera = kerare.Camera((1, 2, 3), (0, 0.5, 0))
    assert camera.pose("opencv") == pytest.approx(camera.pose("opengl") @ np.diag([1, -1, -1, 1]))
    assert camera.pose("opencv")[:3, 2] == pytest.approx(np.array([-1, -1.5, -3]) / 3.5)
    assert kerare.Camera.from_pose(POSE, "opencv").pose("opencv") == pytest.approx(POSE)
    with pytest.raises(kerare.UsageError, match="transposed"):
        kerare.Camera.from_pose(POSE.T, "opencv")


def test_the_command_line_and_the_scene_file_take_the_same_camera(tmp_path):
    distortion, rows = LENSES["barrel"][0], POSE.tolist()
    model = "version = 1\npreset = 'draft'\n[[model]]\nfile = 'demo:materials'\n"
    (tmp_path / "bare.toml").write_text(model)
    lens = f"fx = 270, fy = 255, cx = 171.3, cy = 112.6, width = 320, height = 240, distortion = {distortion}"
    (tmp_path / "seen.toml").write_text(f"{model}[[camera]]\npose = {rows}\naxes = 'opencv'\nintrinsics = {{{lens}}}\n")
    flags = ["--size", "320x240", "--intrinsics", "270,255,171.3,112.6", "--distortion=" + ",".join(map(str, distortion))]
    flags += ["--pose=" + ",".join(map(repr, POSE.ravel().tolist())), "--axes", "opencv"]
    run_python("-m", "kerare", "render", "bare.toml", *flags, "--aov", "depth", "-o", "flags.png", cwd=tmp_path)
    run_python("-m", "kerare", "render", "seen.toml", "-o", "file.png", cwd=tmp_path)
    expected = kerare.render(tmp_path / "bare.toml", camera_with("barrel"))
    assert kerare.Picture.load(tmp_path / "flags.png") == kerare.Picture.load(tmp_path / "file.png") == expected
    saved = json.loads((tmp_path / "flags.json").read_text())["camera"]["opencv"]
    assert np.array(saved["matrix"]) == pytest.approx(MATRIX)
    assert np.array(saved["camera_from_world"]) == pytest.approx(CAMERA_FROM_WORLD)
    assert saved["distortion"] == distortion
