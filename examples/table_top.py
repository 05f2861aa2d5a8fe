"""A randomised table-top dataset with COCO's and BOP's labels. usage: table_top.py FOLDER [WORKERS [COUNT]]"""

import sys

import numpy as np
import trimesh

import kerare

SHAPES = {
    "ball": trimesh.creation.icosphere(3, 0.04),
    "box": trimesh.creation.box((0.1, 0.07, 0.05)),
    "can": trimesh.creation.cylinder(0.033, 0.11),
    "cone": trimesh.creation.cone(0.045, 0.1),
    "ring": trimesh.creation.torus(0.04, 0.014),
}
MESHES = {name: kerare.Mesh.from_trimesh(shape) for name, shape in SHAPES.items()}
TABLE = kerare.Mesh([(-2, 0, -2), (-2, 0, 2), (2, 0, 2), (2, 0, -2)], [(0, 1, 2), (0, 2, 3)], uv=[(0, 0), (0, 8), (8, 8), (8, 0)])
LENS = kerare.Intrinsics(fx=400, fy=400, cx=159.5, cy=119.5, width=320, height=240)


def make(index: int, rng: np.random.Generator) -> kerare.Sample:
    scene = kerare.Scene()
    planks = rng.uniform(0.7, 1, (8, 1)).repeat(32, axis=0) * rng.uniform(0.85, 1, (256, 4))
    scene.add(TABLE, material=kerare.Material(base_color=rng.uniform(0.2, 0.6, 3), base_color_texture=planks), name="table")
    for cell in rng.choice(9, rng.integers(3, 8), replace=False):
        name = str(rng.choice(list(SHAPES)))
        # trimesh's shapes stand along Z.
        position = (0.14 * (cell % 3 - 1) + rng.uniform(-0.01, 0.01), -SHAPES[name].bounds[0, 2], 0.14 * (cell // 3 - 1))
        pose = kerare.Transform(position).turned(-90, (1, 0, 0)).turned(rng.uniform(0, 360))
        paint = kerare.Material(base_color=rng.uniform(0.05, 0.9, 3), metallic=float(rng.random() < 0.25), roughness=rng.uniform(0.2, 0.7))
        scene.add(MESHES[name], pose, material=paint, name=f"{name} {cell}", class_name=name)
    scene.set_environment(kerare.studio_named(str(rng.choice(kerare.studio_names()))))
    scene.add_sun((rng.uniform(-1, 1), 1, rng.uniform(-1, 1)), lux=rng.uniform(1, 4))
    around, above, away = rng.uniform((0, 0.4, 0.55), (2 * np.pi, 1.1, 0.9))
    eye = away * np.array([np.cos(above) * np.sin(around), np.sin(above), np.cos(above) * np.cos(around)])
    return kerare.Sample(scene, kerare.Camera(eye, target=rng.uniform(-0.04, 0.04, 3), intrinsics=LENS))


def table_top(count: int = 200) -> kerare.Dataset:
    return kerare.Dataset(make, count, seed=1, classes=list(SHAPES), settings=kerare.Settings(samples=4))


if __name__ == "__main__":
    folder, workers, dataset = sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 1, table_top(*map(int, sys.argv[3:]))
    print(f"Rendered {dataset.write(folder, workers=workers)} of {len(dataset)} pictures")
    kerare.write_coco(folder)
    kerare.write_bop(folder, f"{folder}/bop", SHAPES)
    kerare.draw_labels(dataset[0][0]).save(f"{folder}/labels.jpg")
