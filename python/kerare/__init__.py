"""Pictures and labelled datasets from 3D files, on any GPU or with none.

>>> import kerare
>>> kerare.render("model.glb").save("model.png")

Lengths are in metres, +Y is up, and colours are linear, as in glTF.
"""

from kerare import _api
from kerare._api import *  # noqa: F403
from kerare._assets import Bitmap, BitmapLike, Font, HeightMap, LightProfile, Panorama, Plant, Shader, Strands, TextureLike, VectorField
from kerare._basics import DeviceError, Error, InputError, KerareWarning, MaterialId, NodeId, OutputError, UsageError
from kerare._bop import write_bop
from kerare._cameras import Camera, Intrinsics
from kerare._coco import write_coco
from kerare._dataset import Dataset, Sample
from kerare._drawn_labels import draw_labels
from kerare._labels import DataLayers, LabelledPicture, Silhouette
from kerare._meshes import Mesh, MeshLike
from kerare._nerfstudio import write_nerfstudio
from kerare._picture import Picture, PictureLike
from kerare._rendering import Renderer, label, label_views, render
from kerare._scene import PlaybackLike, Scene
from kerare._settings import Settings, SettingsLike
from kerare._transform import Transform, TransformLike

__version__ = _api.version()

__all__ = [
    "Bitmap", "BitmapLike", "Camera", "DataLayers", "Dataset", "DeviceError", "Error", "Font", "HeightMap", "InputError", "Intrinsics",
    "KerareWarning", "LabelledPicture", "LightProfile", "MaterialId", "Mesh", "MeshLike", "NodeId", "OutputError", "Panorama", "Picture",
    "PictureLike", "Plant", "PlaybackLike", "Renderer", "Sample", "Scene", "Settings", "SettingsLike", "Shader", "Silhouette", "Strands",
    "TextureLike", "Transform", "TransformLike", "UsageError", "VectorField", "draw_labels", "label", "label_views", "render", "write_bop",
    "write_coco", "write_nerfstudio",
]
__all__ += _api.__all__
