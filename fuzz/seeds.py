"""Small valid inputs for each fuzz target, which between them use every feature of its format."""

import base64
import json
import struct
import zlib


def radiance():
    head = b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\nEXPOSURE=1\n\n"
    coded_row = bytes([2, 2, 0, 8]) + bytes([128 + 5, 7, 3, 1, 2, 3]) * 4
    yield head + b"-Y 2 +X 2\n" + bytes(range(120, 136))
    yield b"#?RGBE\nFORMAT=32-bit_rle_xyze\nCOLORCORR=1 2 3\n\n-X 2 +Y 1\n" + bytes(range(120, 128))
    yield b"#?RGBE\nPRIMARIES=.64 .33 .29 .6 .15 .06 .333 .333\n\n-Y 1 +X 1\nabcd"
    yield head + b"+Y 2 -X 8\n" + coded_row * 2
    yield head + b"-Y 1 +X 260\n" + bytes([9, 9, 9, 128, 1, 1, 1, 3, 1, 1, 1, 1])


def literal_vertices(data, stride):
    """Version 1 of the meshopt vertex codec, for one block: every byte literal, as an exclusive or."""
    changes = bytes(a ^ b for a, b in zip(data, bytes(stride) + data, strict=False))
    tail = bytes(stride) + b"\2" * (stride // 4)
    return b"\xa1" + b"\xff" * (stride // 4) + b"".join(changes[i::stride] for i in range(stride)) + tail.rjust(24, b"\0")


def meshopt():
    for kind in range(5):
        yield bytes([2, 3, 0, 16 * kind]) + literal_vertices(bytes(range(24)), 8)
    groups = b"\1\1\0\x09" + b"\1\x1b\0\0\0\x07" + b"\3" + bytes(8)
    yield bytes([1, 16, 0, 64]) + b"\xa1\x84" + groups + bytes(24)
    yield bytes([1, 44, 1, 0]) + b"\xa1\xaa\xaa" + bytes(23) + b"\1"
    yield bytes([1, 16, 0, 0]) + b"\xa0" + bytes(4 + 32)
    yield bytes([0, 3, 0, 1]) + b"\xe1\xf0" + bytes(16)
    yield bytes([1, 3, 0, 2]) + b"\xd1\0\4\4" + bytes(4)


def png():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 6, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(b"\0abcd")) + chunk(b"IEND", b"")


class Gltf:
    """A file with one triangle, to which each seed adds a few features."""

    def __init__(self):
        self.binary = b""
        self.json = {"asset": {"version": "2.0"}, "bufferViews": [], "accessors": [], "scenes": [{"nodes": [0]}]}
        self.attributes = {"POSITION": self.accessor("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0])}
        self.primitive = {"attributes": self.attributes}
        self.nodes = [{"mesh": 0}]
        self.json.update(meshes=[{"primitives": [self.primitive]}], nodes=self.nodes)

    def view(self, data):
        self.json["bufferViews"].append({"buffer": 0, "byteOffset": len(self.binary), "byteLength": len(data)})
        self.binary += data + bytes(-len(data) % 4)
        return len(self.json["bufferViews"]) - 1

    def accessor(self, kind, values, code="f", **more):
        width = {"SCALAR": 1, "MAT4": 16}.get(kind) or int(kind[3])
        view = self.view(struct.pack(f"<{len(values)}{code}", *values))
        component = {"b": 5120, "B": 5121, "h": 5122, "H": 5123, "I": 5125, "f": 5126}[code]
        self.json["accessors"].append(
            {"bufferView": view, "componentType": component, "type": kind, "count": len(values) // width, **more})
        return len(self.json["accessors"]) - 1

    def animate(self, pointer, kind, values, interpolation="LINEAR"):
        sampler = {"input": self.accessor("SCALAR", [0, 1]), "output": self.accessor(kind, values), "interpolation": interpolation}
        target = {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": pointer}}}
        if not pointer.startswith("/"):
            target = {"node": len(self.nodes) - 1, "path": pointer}
        self.json.setdefault("animations", []).append({"samplers": [sampler], "channels": [{"sampler": 0, "target": target}]})

    def text(self, **buffer):
        return json.dumps({**self.json, "buffers": [{"byteLength": len(self.binary), **buffer}]}, separators=(",", ":")).encode()

    def glb(self):
        chunks = b"".join(struct.pack("<I", len(data)) + kind + data for kind, data in [(b"JSON", self.text()), (b"BIN\0", self.binary)])
        return b"glTF" + struct.pack("<II", 2, 12 + len(chunks)) + chunks


def gltf():
    yield Gltf().text(uri="data:;base64," + base64.b64encode(Gltf().binary).decode())
    yield Gltf().text(uri="a%20b\\..\\C+.bin")
    for mode in range(7):
        g = Gltf()
        g.primitive.update(mode=mode, indices=g.accessor("SCALAR", [0, 1, 2, 1], "BHI"[mode % 3]))
        yield g.glb()

    g = Gltf()
    sparse = {"count": 1, "indices": {"bufferView": g.view(b"\1"), "componentType": 5121}, "values": {"bufferView": 0}}
    g.attributes["NORMAL"] = g.accessor("VEC3", [0, 0, 127] * 3, "b", normalized=True, sparse=sparse)
    g.attributes["COLOR_0"] = g.accessor("VEC3", [9] * 9, "H", normalized=True, byteOffset=0)
    packed = g.json["bufferViews"][g.view(literal_vertices(g.binary[:36], 12))]
    g.json["bufferViews"][0].update(byteStride=12, extensions={
        "KHR_meshopt_compression": {**packed, "byteStride": 12, "count": 3, "mode": "ATTRIBUTES", "filter": "NONE"}})
    yield g.glb()

    g = Gltf()
    g.attributes["TEXCOORD_0"] = g.attributes["TEXCOORD_1"] = g.accessor("VEC2", [0, 0, 1, 0, 0, 1])
    texture = {"index": 0, "texCoord": 1, "extensions": {"KHR_texture_transform": {"rotation": 1, "scale": [2, 2]}}}
    extensions = {"KHR_materials_pbrSpecularGlossiness": {"specularGlossinessTexture": {"index": 0}},
                  "KHR_materials_volume": {"attenuationColor": [1, 1, 0]}}
    g.json.update(images=[{"bufferView": g.view(png())}], samplers=[{"wrapS": 33071, "minFilter": 9984}],
                  textures=[{"source": 0, "sampler": 0}],
                  materials=[{"normalTexture": texture, "alphaMode": "MASK", "extensions": extensions}])
    g.primitive["material"] = 0
    g.animate("/materials/0/pbrMetallicRoughness/baseColorFactor", "VEC4", [1] * 8)
    g.animate("/materials/0/normalTexture/extensions/KHR_texture_transform/offset", "VEC2", [0, 0, 1, 1])
    yield g.glb()

    g = Gltf()
    for n in "01":
        g.attributes["JOINTS_" + n] = g.accessor("VEC4", [0, 1, 0, 0] * 3, "B")
        g.attributes["WEIGHTS_" + n] = g.accessor("VEC4", [0.25, 0.25, 0, 0] * 3)
    identity = [float(i % 5 == 0) for i in range(16)]
    g.nodes[0].update(skin=0, children=[1])
    g.nodes += [{"matrix": identity}, {"rotation": [0, 1, 0, 1], "scale": [1, 2, 3]}]
    g.json["skins"] = [{"joints": [1, 2], "inverseBindMatrices": g.accessor("MAT4", identity * 2)}]
    g.animate("rotation", "VEC4", [0, 0, 0, 1, 1, 0, 0, 0])
    g.animate("translation", "VEC3", list(range(18)), "CUBICSPLINE")
    yield g.glb()

    g = Gltf()
    g.attributes["NORMAL"] = 0
    g.primitive["targets"] = [{"POSITION": 0, "NORMAL": 0, "TANGENT": 0}, {}]
    copies = {"TRANSLATION": 0, "SCALE": 0, "ROTATION": g.accessor("VEC4", [0, 0, 0, 1] * 3)}
    g.nodes[0].update(weights=[1, 0], extensions={"EXT_mesh_gpu_instancing": {"attributes": copies}})
    g.animate("weights", "SCALAR", [0, 1, 1, 0], "STEP")
    g.animate("/nodes/0/weights/1", "SCALAR", [0, 1])
    yield g.glb()

    g = Gltf()
    g.nodes[0].update(camera=0, extensions={"KHR_lights_punctual": {"light": 0}, "KHR_node_visibility": {"visible": False}})
    g.json.update(cameras=[{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}},
                           {"type": "orthographic", "orthographic": {"ymag": 1, "zfar": 9}}],
                  extensions={"KHR_lights_punctual": {"lights": [{"type": "spot", "spot": {"outerConeAngle": 1}}]}},
                  extensionsRequired=["KHR_lights_punctual"], scene=0)
    for pointer in ["/cameras/0/perspective/yfov", "/extensions/KHR_lights_punctual/lights/0/intensity",
                    "/nodes/0/extensions/KHR_node_visibility/visible"]:
        g.animate(pointer, "SCALAR", [1, 0])
    yield g.glb()


def hair():
    for arrays, segments in ((2, b""), (3, struct.pack("<2H", 1, 1))):
        yield (b"HAIR" + struct.pack("<4I", 2, 4, arrays, 1)).ljust(128, b"\0") + segments + struct.pack("<12f", *range(12))


def cooked():
    yield b""
    yield bytes([0, 0, 1, 200, 1, 255])


def cube():
    corners = "".join(f"{i & 1} {i >> 1 & 1} {i >> 2}\n" for i in range(8))
    yield f'TITLE "a"\nLUT_3D_SIZE 2\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1 2 1\n{corners}'.encode()
    yield f"LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 1\nLUT_3D_SIZE 2\nLUT_IN_VIDEO_RANGE\n0 0 0\n1 1 1\n{corners}".encode()


def ies():
    def table(head, tilt, kind, vertical, horizontal):
        candela = " ".join(str(10 * i) for i in range(len(vertical.split()) * len(horizontal.split())))
        sizes = f"1 1000 1.5 {len(vertical.split())} {len(horizontal.split())} {kind} 2 0 0 0\n1 1 60"
        return f"{head}\nTILT={tilt}\n{sizes}\n{vertical}\n{horizontal}\n{candela}\n".encode()

    yield table("A lamp of 1986", "NONE", 1, "0 45 90", "0")
    yield table("IESNA91\r\n[TEST] 1", "INCLUDE\n1 2 0 90 1 0.9", 1, "0 180", "0 90")
    yield table("IESNA91", "NONE", 1, "0 22.5 90", "0").replace(b".", b",")
    yield table("IESNA:LM-63-1995", "NONE", 1, "90 180", "90 180 270")
    yield table("IESNA:LM-63-2002", "NONE", 1, "0 90", "0 120 240")
    yield table("IES:LM-63-2019", "NONE", 2, "-90 0 90", "0 45")


def scene_file():
    for body in [
        'preset = "draft"\n[settings]\nsamples = 4\nexposure.auto = false\nbackground.color = [1, 0.5, 0]',
        'look = "cinematic"\n[[keyframe]]\ntime = 1\ninterpolation = "linear"\ndof.f_stop = 2\ngrade.lut = "a.cube"',
        '[environment]\npanorama = "sky.hdr"\ncolor = [1, 1, 1]\nrotation = -90',
        '[[model]]\nfile = "a.glb"\nposition = [0, 1, 0]\nrotation = [0, 90, 0]\nscale = 2\nscene = 0\nvariant = "Red"\n'
        'recompute_normals = true\nanimation = [{clip = "Run", weight = 0.5, speed = 2, offset = 1, loop = false}]',
        '[[model]]\nfile = "a.glb"\nrotation = [0, 0, 0, 1]\nscale = [1, 2, 3]\nanimation = 1',
        '[[light]]\ntype = "spot"\nposition = [0, 3, 0]\ntarget = [0, 0, 0]\nintensity = 100\nouter_angle = 30\n'
        'inner_angle = 5\nprofile = "a.ies"\nprojection = "a.png"\ncasts_shadows = false',
        '[[light]]\ntype = "capsule"\ndirection = [0, -1, 0]\nwidth = 1\nradius = 0.1\nrange = 9\ncolor = [1, 0, 0]',
        '[[camera]]\nname = "a"\nnear = 1\nfar = 9\ninterpolation = "linear"\n[[camera.key]]\ntime = 0\neye = [0, 0, 5]\n'
        '[[camera.key]]\ntime = 1\nfov = 20\nup = [1, 0, 0]\n[[cut]]\ntime = 0\ncamera = "a"',
    ]:
        yield f"version = 1\n{body}\n".encode()


def obj():
    yield (b"mtllib a.mtl b c.mtl\no one\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 .5 0\nv 2 2 0\nv 0 2 \\\n1\nvt 0 1\nvn 0 0 1\n"
           b"usemtl m\ns 1\nf 1/1/1 2//1 3/1 4 -1\ng two\nl 1 2 3\np 4\n#MRGB ff102030\ncurv 0 1 1 2\n")


def mtl():
    for title in (b"", b"# Blender\n"):
        yield title + (b"newmtl m\nKd .5 .5 1\nKs xyz 1 1 1\nKe 17\nNs 30\nd -halo 0.5\nillum 7\nNi 1.5\nTf 1 1 1\nPr 0\nPs 1\n"
                       b"aniso 1\nmap_Kd -s 2 2 -o 1 -clamp on a b.png\nbump -bm 2 -imfchan l -mm 0 1 b.png\n")


def ply():
    head = (b"ply\nformat %s 1.0\ncomment TextureFile a.png\nelement vertex 3\nproperty float x\nproperty float y\nproperty double z\n"
            b"property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1\nproperty list uchar int vertex_indices\n"
            b"property list uchar float texcoord\nproperty int texnumber\nelement tristrips 1\nproperty list int int vertex_indices\n"
            b"element edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n")
    values = [0, 0, 0, 1, 2, 3, 1, 0, 0, 1, 2, 3, 0, 1, 0, 1, 2, 3, 3, 0, 1, 2, 6, 0, 0, 1, 0, 0, 1, 0, 3, 0, 1, 2, 0, 1]
    yield head % b"ascii" + " ".join(map(str, values)).encode()
    for order, name in (("<", b"binary_little_endian"), (">", b"binary_big_endian")):
        yield head % name + struct.pack(order + "ffd3B" * 3 + "B3iB6fi4i2i", *values)


def stl():
    yield b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n"
    for title in (b"solid", b"COLOR=abcd"):
        yield title.ljust(80) + struct.pack("<I12fH", 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0x801F)


def tga():
    for kind, bits, texels in ((2, 32, bytes(16)), (2, 16, bytes(8)), (11, 8, b"\x81\7\1\1\2"), (9, 8, b"\x83\1")):
        palette = bytes(6) if kind == 9 else b""
        yield struct.pack("<3B2HB4H2B", 0, bool(palette), kind, 0, 2, 24, 0, 0, 2, 2, bits, 8) + palette + texels


def bmp():
    for bits, compression, rows in ((24, 0, bytes(24)), (16, 3, bytes(16)), (1, 0, bytes(8)), (4, 2, b"\3\x12\0\1"),
                                    (8, 1, bytes([0, 3, 2, 1, 2, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1]))):
        yield b"BM" + struct.pack("<4I2i2HI20x3I", 0, 0, 66, 40, 3, 2, 1, bits, compression, 0xF800, 0x7E0, 0x1F) + rows


def tiff():
    for bits, space, samples in ((8, 2, 4), (16, 1, 1), (8, 5, 4)):
        tags = {256: 2, 257: 2, 258: bits, 259: 1, 262: space, 273: 8, 274: 6, 277: samples, 278: 2, 279: 16, 284: 1}
        entries = b"".join(struct.pack("<2H2I", tag, 3, 1, value) for tag, value in tags.items())
        yield b"II*\0" + struct.pack("<I16xH", 24, len(tags)) + entries + bytes(4)


def jpeg():
    """One unit of blocks that are all grey."""
    def segment(marker, data):
        return bytes([255, marker]) + struct.pack(">H", len(data) + 2) + data

    tables = segment(0xDB, b"\0" + b"\1" * 64) + b"".join(segment(0xC4, bytes([kind, 1]) + bytes(16)) for kind in (0, 16))
    for sampling in (b"\x22\x11\x11", b"\x31\x21\x11", b"\x11\x11\x11\x11"):
        frame = bytes([8, 0, 8, 0, 8, len(sampling)]) + b"".join(bytes([i + 1, s, 0]) for i, s in enumerate(sampling))
        scan = bytes([len(sampling)]) + b"".join(bytes([i + 1, 0]) for i in range(len(sampling))) + b"\0\x3f\0"
        yield b"\xff\xd8" + tables + segment(0xC0, frame) + segment(0xDA, scan) + b"\0\0\xff\xd9"


def ktx2():
    def file(number, scheme, model, level, books=b""):
        descriptor = bytes(12) + bytes([model]) + bytes(47)
        pairs = b"\x10\0\0\0KTXswizzle\0rg01\0\x12\0\0\0KTXorientation\0ru\0\0\0"
        at = 164 + len(pairs)
        header = struct.pack("<13I5Q", number, 1, 7, 7, 0, 0, 1, 1, scheme, 104, 60, 164, len(pairs), at, len(books),
                             at + len(books), len(level), 0)
        return b"\xabKTX 20\xbb\r\n\x1a\n" + header + descriptor + pairs + books + level

    def bits(text):
        return int(text[::-1], 2).to_bytes(len(text) // 8 + 1, "little")

    def words(*symbols):
        return "".join(f"{symbol:09b}" for symbol in symbols)

    yield file(142, 0, 0, bytes(range(64)))
    yield file(17, 3, 0, zlib.compress(bytes(98)))
    yield file(0, 0, 166, b"".join(bytes([mode]) + bytes(15) for mode in (3, 7, 0, 0x15)))
    # 257 symbols, whose words all have nine bits.
    table = f"{257:014b}"[::-1] + "00010" + "0" * 21 + "100" + "0" * 257
    books = [bits(table * 4 + "0" + words(0, 0, 0, 0, 1, 15, 16, 0)), bits("000" + table + "0" * 32 + words(1, 2, 3, 4)),
             bits(table * 4 + "01" + "0" * 11)]
    level = bits(words(0x9F, 1, 1, 1, 4, 0))
    yield file(0, 1, 163, level, struct.pack("<2H9I", 2, 2, *map(len, books), 0, 0, 0, len(level), 0, len(level)) + b"".join(books))


def bitmap():
    for kind in (tga, bmp, tiff, jpeg, ktx2):
        yield from kind()
    for code in (b"DXT5", b"BC5S"):
        yield (b"DDS " + struct.pack("<4I60xI", 124, 0, 4, 4, 4) + code).ljust(144, b"\0")


def fbx():
    """A record is a name, its values and its children. A list of numbers is an array."""
    def properties(**values):
        return "Properties70", [], [("P", [key.replace("_", " "), "", "", "", *numbers], []) for key, numbers in values.items()]

    def thing(kind, number, subclass, *children, **fields):
        return kind, [number, "", subclass], [*children, *((key, [value], []) for key, value in fields.items())]

    identity, mapping = [float(i % 5 == 0) for i in range(16)], {"MappingInformationType": "ByPolygonVertex"}
    objects = [
        thing("Model", 1, "Mesh", properties(PreRotation=(9., 0., 0.), GeometricScaling=(2., 1., 1.))),
        thing("Geometry", 2, "Mesh", thing("LayerElementNormal", 0, "", Normals=[0., 0., 1.] * 4, **mapping),
              thing("LayerElementUV", 0, "", UV=[0., 1.], UVIndex=[0] * 4, ReferenceInformationType="IndexToDirect", **mapping),
              Vertices=[0., 0., 0., 1., 0., 0., 1., 1., 0., 0., 1., 0.], PolygonVertexIndex=[0, 1, 2, -4]),
        thing("Model", 3, "LimbNode", properties(InheritType=(2,))), thing("Deformer", 4, "Skin"),
        thing("Deformer", 5, "Cluster", Indexes=[0, 1], Weights=[1., .5], Transform=identity),
        thing("Deformer", 6, "BlendShape"), thing("Deformer", 7, "BlendShapeChannel", FullWeights=[100.]),
        thing("Geometry", 8, "Shape", Indexes=[1], Vertices=[0., 0., 1.]),
        thing("Material", 9, "", properties(Shininess=(9.,))), thing("Texture", 10, "", RelativeFilename="a"),
        thing("Video", 11, "", RelativeFilename="a", Content="AAACAAAAAAAAAAAAAQABABgAAwIB"),
        thing("NodeAttribute", 12, "Camera", properties(FocalLength=(9.,))), thing("NodeAttribute", 13, "Light", properties(LightType=(2,))),
        thing("AnimationStack", 14, ""), thing("AnimationLayer", 15, ""), thing("AnimationCurveNode", 16, ""),
        thing("AnimationCurve", 17, "", KeyTime=[0, 2000000000], KeyValueFloat=[0., 9.], KeyAttrFlags=[1032], KeyAttrRefCount=[2],
              KeyAttrDataFloat=[1.5, 0., 0., 0.])]
    links = [(1, 0), (2, 1), (3, 0), (4, 2), (5, 4), (3, 5), (6, 2), (7, 6), (8, 7), (9, 1), (10, 9, "Bump"), (11, 10), (12, 3), (13, 3),
             (1, 3, "LookAtProperty"), (15, 14), (16, 15), (16, 3, "Lcl Rotation"), (17, 16, "d|X")]
    records = [("GlobalSettings", [], [properties(UpAxis=(2,))]), ("Objects", [], objects),
               ("Connections", [], [("C", ["OP" if len(link) > 2 else "OO", *link], []) for link in links])]

    def text(name, values, children):
        words = (f"*{len(value)} {{ a: {str(value)[1:-1]} }}" if isinstance(value, list) else json.dumps(value) for value in values)
        return f"{name}: {','.join(words)}" + (" {\n" + "".join(text(*child) for child in children) + "}\n" if children else "\n")

    def packed(value):
        if isinstance(value, str):
            return b"S" + struct.pack("<I", len(value)) + value.encode()
        if not isinstance(value, list):
            return b"D" + struct.pack("<d", value) if isinstance(value, float) else b"L" + struct.pack("<q", value)
        kind, deflated = "d" if isinstance(value[0], float) else "i", len(value) > 12
        data = (zlib.compress if deflated else bytes)(struct.pack(f"<{len(value)}{kind}", *value))
        return kind.encode() + struct.pack("<3I", len(value), deflated, len(data)) + data

    def binary(records, at, head):
        data = b""
        for name, values, children in records:
            body = name.encode() + b"".join(map(packed, values))
            start = at + len(data) + struct.calcsize(head)
            body += binary(children, start + len(body), head) if children else b""
            data += struct.pack(head, start + len(body), len(values), 0, len(name)) + body
        return data + bytes(struct.calcsize(head))

    yield "".join(text(*record) for record in records).encode()
    for version, head in ((7400, "<3IB"), (7500, "<3QB")):
        yield b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", version) + binary(records, 27, head)
