import json
import os
import shutil

import cv2
import numpy as np
import pytest
import trimesh
from pycocotools import mask as coco_masks
from pycocotools.coco import COCO
from pycocotools.cocoeval import COCOeval
from things import FRONT, ROOT, files_of, rectangle, run_python

import kerare

EXAMPLE = ROOT / "examples/table_top.py"
COUNT = 12


@pytest.fixture(scope="module")
def table_top(tmp_path_factory):
    folder = tmp_path_factory.mktemp("table_top")
    run_python(EXAMPLE, folder, 1, COUNT)
    return folder


def read(path):
    return cv2.imread(str(path), cv2.IMREAD_UNCHANGED)


def test_the_example_is_short():
    assert len(EXAMPLE.read_text().splitlines()) < 60


def test_two_workers_write_the_same_bytes_as_one(table_top, tmp_path):
    run_python(EXAMPLE, tmp_path, 2, COUNT)
    assert files_of(tmp_path) == files_of(table_top)


def test_a_run_resumes(table_top, tmp_path):
    shutil.copytree(table_top, tmp_path, dirs_exist_ok=True)
    for name in ("000003.png", "000007.png", "000007.json"):
        (tmp_path / name).unlink()
    assert f"Rendered 2 of {COUNT}" in run_python(EXAMPLE, tmp_path, 1, COUNT)
    assert files_of(tmp_path) == files_of(table_top)


def test_ray_writes_the_same_bytes(table_top, tmp_path):
    run_python(ROOT / "examples/table_top_on_ray.py", tmp_path, COUNT, env=os.environ | {"RAY_ADDRESS": "local", "RAY_USAGE_STATS_ENABLED": "0"})
    written = files_of(tmp_path)
    assert len(written) == 4 * COUNT + 2
    assert written.items() <= files_of(table_top).items()


@pytest.mark.parametrize("kind", ["segm", "bbox"])
def test_pycocotools_scores_our_masks_at_one(table_top, kind):
    truth, found = COCO(table_top / "coco.json"), []
    for image in truth.imgs.values():
        name = table_top / image["file_name"]
        objects = read(name.with_suffix(".object.png"))
        for thing in json.loads(name.with_suffix(".json").read_text())["objects"]:
            if thing["class_id"] and (objects == thing["id"]).any():
                encoded = coco_masks.encode(np.asfortranarray(objects == thing["id"], np.uint8))
                found.append({"image_id": image["id"], "category_id": thing["class_id"], "segmentation": encoded, "score": 1})
    assert [one["segmentation"]["counts"].decode() for one in found] == [one["segmentation"]["counts"] for one in truth.anns.values()]
    scoring = COCOeval(truth, truth.loadRes(found), kind)
    scoring.evaluate()
    scoring.accumulate()
    scoring.summarize()
    assert scoring.stats[0] == pytest.approx(1)


def test_bop_models_at_their_poses_give_its_masks_and_depth(table_top):
    scene = table_top / "bop/train_pbr/000000"
    cameras, poses, facts = (json.loads((scene / f"scene_{name}.json").read_text()) for name in ("camera", "gt", "gt_info"))
    infos = json.loads((table_top / "bop/models/models_info.json").read_text())
    assert infos["2"]["diameter"] == pytest.approx(np.linalg.norm([100, 70, 50]))
    assert len(poses) == COUNT
    for number, entries in poses.items():
        matrix, depth = np.reshape(cameras[number]["cam_K"], (3, 3)), read(scene / f"depth/{int(number):06}.png") * cameras[number]["depth_scale"]
        for index, (pose, fact) in enumerate(zip(entries, facts[number], strict=True)):
            model = trimesh.load(table_top / f"bop/models/obj_{pose['obj_id']:06}.ply")
            points = model.vertices @ np.reshape(pose["cam_R_m2c"], (3, 3)).T + pose["cam_t_m2c"]
            pixels = points @ matrix.T[:, :2] / points[:, 2:]
            whole, visible = (read(scene / f"{kind}/{int(number):06}_{index:06}.png") > 0 for kind in ("mask", "mask_visib"))
            assert not (visible & ~whole).any()
            assert (visible.sum(), whole.sum()) == (fact["px_count_visib"], fact["px_count_valid"])
            assert fact["visib_fract"] == pytest.approx(visible.sum() / fact["px_count_all"])
            if visible.any():
                x, y, width, height = fact["bbox_obj"]
                # The tip of a cone may pass between the middles of pixels.
                assert [x, y, x + width - 1, y + height - 1] == pytest.approx([*pixels.min(axis=0), *pixels.max(axis=0)], abs=2.5)
                assert points[:, 2].min() - 1 <= depth[visible].min() <= depth[visible].max() <= points[:, 2].max() + 1


def test_nerfstudio_cameras_come_back_and_draw_the_same_pictures(tmp_path):
    scene = kerare.Scene()
    scene.load("demo:materials")
    lens = kerare.Intrinsics(70, 72, 30, 25, 64, 48, [-0.1, 0.02, 0.001, 0.002, 0.003])
    cameras = [kerare.Camera.from_pose(kerare.frame_scene(scene, 1, kerare.Framing(azimuth=turn)).pose("opengl"), "opengl", lens) for turn in (0, 50, 100)]
    kerare.Dataset(lambda index, rng: kerare.Sample(scene, cameras), 1, layers=["depth"], settings="draft").write(tmp_path)
    written = json.loads(kerare.write_nerfstudio(tmp_path).read_text())
    assert (written["frames"][1]["cx"], written["frames"][1]["depth_file_path"]) == (30.5, "000000_0001.depth.png")
    for given, loaded in zip(cameras, kerare.load_cameras(tmp_path), strict=True):
        assert loaded.intrinsics == lens
        assert loaded.pose("opengl") == pytest.approx(given.pose("opengl"))
    run_python("-m", "kerare", "render", "demo:materials", "--cameras", tmp_path, "--preset", "draft", "--aov", "depth", "-o", tmp_path / "again_#.png")
    assert np.abs(read(tmp_path / "again_2.depth.png").astype(int) - read(tmp_path / "000000_0002.depth.png")).max() <= 1
    assert not (tmp_path / "again_3.png").exists()


def one_card(index, rng):
    scene = kerare.Scene()
    rectangle(scene, 5, 5, 10 + index, 10, class_name="card")
    return kerare.Sample(scene, FRONT)


def test_writers_and_runs_say_what_is_wrong(tmp_path):
    with pytest.raises(kerare.InputError, match="holds no labelled pictures"):
        kerare.write_coco(tmp_path)
    with pytest.raises(kerare.UsageError, match="must be one of"):
        kerare.Dataset(one_card, 2, layers=["dept"]).write(tmp_path)
    kerare.Dataset(one_card, 2, layers=["depth", "silhouette"], settings="draft").write(tmp_path)
    with pytest.raises(kerare.InputError, match="000000.json.*layer 'object'"):
        kerare.write_coco(tmp_path)
    with pytest.raises(kerare.UsageError, match="with the seed 0, and this one has 1"):
        kerare.Dataset(one_card, 2, seed=1).write(tmp_path)
    kerare.Dataset(one_card, 2, settings="draft").write(tmp_path / "whole")
    with pytest.raises(kerare.InputError, match="000001.json.*differ in size"):
        kerare.write_bop(tmp_path / "whole", tmp_path / "bop")


def test_pieces_make_the_whole():
    dataset = kerare.Dataset(one_card, 23)
    assert sorted(index for piece in range(5) for index in dataset.piece(piece, 5)) == list(range(23))


def test_bop_leaves_out_the_outdoors_and_unfinished_samples(tmp_path):
    def by_the_sea(index, rng):
        sample = one_card(0, rng)
        sample.scene.set_outdoors(kerare.Outdoors(waters=[kerare.Water(position=(0, -3, 0), size=(9, 1, 9))]))
        return kerare.Sample(sample.scene, [FRONT, FRONT])

    kerare.Dataset(by_the_sea, 2, settings="draft").write(tmp_path)
    (tmp_path / "000001.png").unlink()
    poses = json.loads((kerare.write_bop(tmp_path, tmp_path / "bop") / "train_pbr/000000/scene_gt.json").read_text())
    assert [len(entries) for entries in poses.values()] == [1, 1]


def test_the_cameras_of_a_file_all_see_one_moment(tmp_path):
    trimesh.creation.box((1, 1, 0.001)).export(tmp_path / "card.glb")
    (tmp_path / "shot.toml").write_text("version = 1\n[[model]]\nfile = 'card.glb'\nkey = [{time = 0}, {time = 0.1, position = [0, 1, 0]}]")
    frames = [{"transform_matrix": kerare.Transform((x, 0, 1)).matrix.tolist()} for x in (0, 0.3)]
    (tmp_path / "transforms.json").write_text(json.dumps({"w": 32, "h": 32, "fl_x": 10, "frames": frames}))
    run_python("-m", "kerare", "render", "shot.toml", "--cameras", ".", "--preset", "draft", "--aov", "flow", "-o", "#.png", cwd=tmp_path)
    assert [json.loads((tmp_path / f"{view}.json").read_text())["objects"][0]["pixel_box"] for view in (0, 1)] == [[11, 11, 10, 10], [8, 11, 10, 10]]
    assert read(tmp_path / "0.flow.png")[16, 16].tolist() == [1, 32768, 32768 - 3 * 64]
