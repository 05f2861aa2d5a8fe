"""Builds one scene in Blender and exports it. scripts/test-blender compares the pictures.

usage: blender -b --factory-startup -P scene.py -- FOLDER

It writes scene.EXT from the whole scene, and as.EXT.glb from the scene without what that format's exporter drops.
The files beside this one are its scene.fbx, scene.dae and pictures.
"""
import math
import sys
from pathlib import Path

import bpy
import io_scene_fbx.export_fbx_bin
import numpy

# The glTF exporter of Blender 3.4 uses a name that Debian's numpy no longer has.
numpy.bool = bool
# Keeps the folder's name out of the FBX file.
io_scene_fbx.export_fbx_bin._gen_vid_path = lambda image, _: (Path(image.filepath).name,) * 2

FOLDER = Path(sys.argv[-1]).resolve()
FRAMES, STILL_FRAME = 24, 12
LUMENS_PER_WATT = 683
DROPPED = {
    "fbx": set(),
    "obj": {"turned textures", "strength of textures", "lights", "motion"},
    "dae": {"tiling", "turned textures", "gloss", "bumps", "glowing textures", "strength", "morphs"},
    "ply": {"materials", "flat faces", "lights", "motion"},
}


def picture(name, kind, texel, is_color=True):
    size = 16
    image = bpy.data.images.new(name, size, size, alpha=len(texel(0, 0)) == 4)
    image.colorspace_settings.name = "sRGB" if is_color else "Non-Color"
    image.pixels = [c for y in range(size) for x in range(size) for c in (*texel((x + .5) / size, (y + .5) / size), 1)[:4]]
    image.filepath_raw, image.file_format = str(FOLDER / name), kind
    image.save()
    return image


def dome(u, v):
    x, y = (1.6 * (u - .5), 1.6 * (v - .5)) if math.hypot(u - .5, v - .5) < .45 else (0, 0)
    return .5 + x / 2, .5 + y / 2, .5 + math.sqrt(1 - x * x - y * y) / 2


class Builder:
    def __init__(self, dropped, color_domain):
        bpy.ops.wm.read_factory_settings(use_empty=True)
        self.dropped, self.color_domain = dropped, color_domain
        self.scene = bpy.context.scene
        self.scene.frame_start, self.scene.frame_end = 0, FRAMES
        self.scene.render.resolution_x, self.scene.render.resolution_y = 640, 360

    def thing(self, name, add, location, color=(.8, .8, .8), roughness=.5, metallic=0, **shape):
        add(location=location, **shape)
        thing = bpy.context.object
        thing.name = thing.data.name = name
        for corner in thing.data.color_attributes.new("Color", "BYTE_COLOR", self.color_domain).data:
            corner.color = (1, 1, 1, 1)
        thing.data.color_attributes.active_color_index = thing.data.color_attributes.render_color_index = 0
        if "flat faces" in self.dropped:
            bpy.ops.object.shade_smooth()
        self.material = bpy.data.materials.new(name)
        self.material.use_nodes = True
        thing.data.materials.append(self.material)
        self.bsdf = self.material.node_tree.nodes["Principled BSDF"].inputs
        self.bsdf["Base Color"].default_value, self.bsdf["Roughness"].default_value = (1, 1, 1, 1), .6
        if self.has("materials"):
            self.bsdf["Base Color"].default_value = (*color, 1)
            self.bsdf["Roughness"].default_value = roughness if self.has("gloss") else .5
            self.bsdf["Metallic"].default_value = metallic
        return thing

    def card(self, name, x, **look):
        return self.thing(name, bpy.ops.mesh.primitive_plane_add, (x, 2, 1.9), size=1.4, rotation=(math.pi / 2, 0, 0), **look)

    def has(self, *features):
        return not self.dropped & {"materials", *features}

    def texture(self, image, socket, **mapping):
        nodes, links = self.material.node_tree.nodes, self.material.node_tree.links
        node = nodes.new("ShaderNodeTexImage")
        node.image = image
        links.new(node.outputs["Color"], socket)
        if mapping and self.has("tiling"):
            placement = nodes.new("ShaderNodeMapping")
            for name, value in mapping.items():
                placement.inputs[name].default_value = value
            links.new(nodes.new("ShaderNodeTexCoord").outputs["UV"], placement.inputs["Vector"])
            links.new(placement.outputs["Vector"], node.inputs["Vector"])
        return node

    def add_surfaces(self):
        mesh = bpy.ops.mesh
        tiles = picture("tiles.tga", "TARGA", lambda u, v: (.8, .25, .2) if u < .5 and v < .25 else (.3, .4, .7) if v > .5 else (.8, .8, .7))
        leaf = picture("leaf.png", "PNG", lambda u, v: (.2, .7, .2, float(abs(u - .5) + abs(v - .4) < .4)))
        bumps = picture("bumps.bmp", "BMP", dome, is_color=False)
        stripes = picture("stripes.tif", "TIFF", lambda u, v: (.25 if int(4 * v) % 2 else .75,) * 3, is_color=False)

        self.thing("Floor", mesh.primitive_plane_add, (0, 0, 0), size=10)
        if self.has():
            self.texture(tiles, self.bsdf["Base Color"], Scale=(4, 3, 1), Location=(.25, .125, 0))
        self.card("Turned", -3.2)
        if self.has():
            self.texture(tiles, self.bsdf["Base Color"], Scale=(2, 2, 1), Rotation=(0, 0, .5 * self.has("turned textures")))
        self.card("Leaf", -1.6)
        if self.has():
            self.material.node_tree.links.new(self.texture(leaf, self.bsdf["Base Color"]).outputs["Alpha"], self.bsdf["Alpha"])
            self.material.blend_method = "CLIP"
        self.card("Bumped", 0, color=(.7, .5, .3), roughness=.4)
        if self.has("bumps"):
            normals = self.material.node_tree.nodes.new("ShaderNodeNormalMap")
            normals.inputs["Strength"].default_value = .75
            self.material.node_tree.links.new(normals.outputs["Normal"], self.bsdf["Normal"])
            self.texture(bumps, normals.inputs["Color"], Scale=(2, 2, 1))
        self.card("Screen", 1.6, color=(0, 0, 0))
        if self.has("glowing textures"):
            self.texture(tiles, self.bsdf["Emission"])
            self.bsdf["Emission Strength"].default_value = 1.5 if self.has("strength of textures") else 1
        self.card("Pane", 3.2, color=(.1, .3, .9))
        if self.has():
            self.bsdf["Alpha"].default_value, self.material.blend_method = .5, "BLEND"
        self.thing("Lamp", mesh.primitive_cube_add, (-3, -.5, .4), color=(0, 0, 0), size=.8)
        if self.has():
            self.bsdf["Emission"].default_value = (1, .4, .1, 1)
            self.bsdf["Emission Strength"].default_value = 3 if self.has("strength") else 1
        self.thing("Metal", mesh.primitive_uv_sphere_add, (-1.8, -.5, .5), color=(.9, .7, .3), metallic=1, radius=.5, segments=12, ring_count=6)
        bpy.ops.object.shade_smooth()
        if self.has("gloss"):
            self.texture(stripes, self.bsdf["Roughness"])
        painted = self.thing("Painted", mesh.primitive_cube_add, (3, -.5, .4), color=(1, 1, 1), roughness=.9, size=.8).data
        for loop in painted.loops:
            color = (*(.8 if c > 0 else .05 for c in painted.vertices[loop.vertex_index].co), 1)
            painted.color_attributes[0].data[loop.index if self.color_domain == "CORNER" else loop.vertex_index].color = color

    def add_motion(self):
        def keys(owner, path, first, last):
            for frame, value in ((0, first), (FRAMES, last)):
                setattr(owner, path, value)
                owner.keyframe_insert(path, frame=frame)

        mesh = bpy.ops.mesh
        spinner = self.thing("Spinner", mesh.primitive_cube_add, (0, 0, 0), color=(.8, .1, .1), roughness=.2, size=.6)
        keys(spinner, "location", (-.6, -1.5, .3), (-.6, -1.5, 1.3))
        keys(spinner, "rotation_euler", (0, 0, 0), (0, 0, math.pi / 2))

        swell = self.thing("Swell", mesh.primitive_cube_add, (1.8, -.5, .3), color=(.1, .6, .6), size=.6)
        if "morphs" not in self.dropped:
            swell.shape_key_add(name="Basis")
            tall = swell.shape_key_add(name="Tall")
            for point in tall.data:
                point.co.z += point.co.z > 0
            keys(tall, "value", 0, 1)

        bpy.ops.object.armature_add(location=(.5, -.5, 0), enter_editmode=True)
        rig = bpy.context.object
        upper = rig.data.edit_bones.new("Upper")
        upper.head, upper.tail, upper.parent = (0, 0, 1), (0, 0, 2), rig.data.edit_bones[0]
        bpy.ops.object.mode_set(mode="OBJECT")
        column = self.thing("Column", mesh.primitive_cube_add, (0, 0, 1), color=(.6, .2, .7), size=1, scale=(.25, .25, 2))
        for name, side in (("Bone", -1), ("Upper", 1)):
            column.vertex_groups.new(name=name).add([v.index for v in column.data.vertices if v.co.z * side > 0], 1, "REPLACE")
        column.parent = column.modifiers.new("Rig", "ARMATURE").object = rig
        rig.pose.bones["Upper"].rotation_mode = "XYZ"
        keys(rig.pose.bones["Upper"], "rotation_euler", (0, 0, 0), (0, 0, -math.pi / 2))

    def add_camera_and_lights(self):
        bpy.ops.object.camera_add(location=(0, -8, 4), rotation=(math.atan2(8, 3), 0, 0))
        bpy.context.object.data.lens = 36
        bpy.ops.object.camera_add(location=(0, 0, 9), rotation=(0, 0, 0))
        plan = bpy.context.object
        plan.name = plan.data.name = "Plan"
        plan.data.type, plan.data.ortho_scale = "ORTHO", 16
        if "lights" in self.dropped:
            return
        for kind, location, rotation, color, strength in (("SUN", (0, 0, 6), (.9, 0, -.7), (1, 1, 1), 2),
                                                          ("POINT", (-2, -2, 1.5), (0, 0, 0), (.25, .5, 1), 5 * 4 * math.pi),
                                                          ("SPOT", (2, -2, 3), (.2, 0, 0), (1, .5, .25), 20 * 4 * math.pi)):
            bpy.ops.object.light_add(type=kind, location=location, rotation=rotation)
            light = bpy.context.object.data
            light.color, light.energy = color, strength / LUMENS_PER_WATT
        light.spot_size, light.spot_blend = math.radians(40), .25


def build(dropped, color_domain):
    builder = Builder(dropped, color_domain)
    builder.add_surfaces()
    builder.add_motion()
    builder.add_camera_and_lights()
    builder.scene.frame_set(STILL_FRAME if "motion" in dropped else 0)
    if "motion" in dropped:
        bpy.ops.object.select_by_type(type="MESH")
        bpy.context.view_layer.objects.active = bpy.context.selected_objects[0]
        bpy.ops.object.convert(target="MESH")


# The glTF exporter of Blender 3.4 mixes up the colours of corners, and its PLY exporter knows no others.
for extension, dropped in DROPPED.items():
    build(dropped, "POINT")
    bpy.ops.export_scene.gltf(filepath=str(FOLDER / f"as.{extension}.glb"), export_cameras=True, export_lights=True,
                              export_animations="motion" not in dropped, export_current_frame=True)

build(set(), "CORNER")
bpy.ops.export_scene.fbx(filepath=str(FOLDER / "scene.fbx"))
bpy.ops.wm.collada_export(filepath=str(FOLDER / "scene.dae"), include_shapekeys=True)
bpy.context.scene.frame_set(STILL_FRAME)
bpy.ops.wm.obj_export(filepath=str(FOLDER / "scene.obj"), export_colors=True, path_mode="STRIP")
bpy.ops.export_mesh.ply(filepath=str(FOLDER / "scene.ply"), axis_forward="-Z", axis_up="Y")
