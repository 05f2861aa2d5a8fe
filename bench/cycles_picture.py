"""Run by Blender for beside_cycles.py: 64 samples of the scene that its last argument describes in JSON."""

import json
import math
import sys

import bpy
import numpy
from mathutils import Vector

# Blender 3.4's importer needs this name, which Debian's numpy no longer has.
vars(numpy)["bool"] = bool
job = json.loads(sys.argv[-1])
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=job["file"])
scene = bpy.context.scene

eye, target = (Vector((x, -z, y)) for x, y, z in (job["eye"], job["target"]))
scene.camera = bpy.data.objects.new("camera", bpy.data.cameras.new("camera"))
scene.collection.objects.link(scene.camera)
scene.camera.location = eye
scene.camera.rotation_euler = (target - eye).to_track_quat("-Z", "Y").to_euler()
lens = scene.camera.data
lens.sensor_fit = "VERTICAL"
lens.angle_y = math.radians(job["fov"])
lens.clip_start, lens.clip_end = (target - eye).length / 100, (target - eye).length * 100

scene.world = bpy.data.worlds.new("world")
scene.world.use_nodes = True
tree = scene.world.node_tree
if job["environment"].endswith(".hdr"):
    texture = tree.nodes.new("ShaderNodeTexEnvironment")
    texture.image = bpy.data.images.load(job["environment"])
    tree.links.new(texture.outputs[0], tree.nodes["Background"].inputs[0])
else:
    tree.nodes["Background"].inputs[0].default_value = [*json.loads(f"[{job['environment']}]"), 1]

scene.render.engine = "CYCLES"
for key, value in {"samples": 64, "seed": job["seed"], "use_denoising": False, "diffuse_bounces": 12, "glossy_bounces": 12}.items():
    setattr(scene.cycles, key, value)
scene.cycles.sample_clamp_indirect = 32 / job["exposure"]
scene.render.resolution_x, scene.render.resolution_y = (int(side) for side in job["size"].split("x"))
scene.render.film_transparent = True
scene.render.dither_intensity = 0
scene.render.image_settings.color_mode = "RGB"
scene.render.filepath = job["output"]
scene.view_settings.view_transform = "Standard"
scene.view_settings.exposure = math.log2(job["exposure"])
bpy.ops.render.render(write_still=True)
