"""Pictures with their labels."""

from __future__ import annotations

from typing import Any

from kerare import _api
from kerare._basics import PathLike

CHANNELS = {"depth": (), "normal": (3,), "albedo": (3,), "velocity": (2,), "id": (), "position": (3,), "flow": (2,)}
CHANNELS |= {"object_mask": (), "class_mask": (), "part_mask": ()}


class DataLayers(_api.DataLayersBase):
    """What lies at the centre of each pixel, as arrays of height x width. A layer that was not asked for is None."""

    __slots__ = ()

    def __init__(self, *members: Any, **named: Any) -> None:
        super().__init__(*members, **named)
        for name, channels in CHANNELS.items():
            if (values := getattr(self, name)) is not None:
                setattr(self, name, values.reshape(self.height, self.width, *channels))

    def __repr__(self) -> str:
        held = ", ".join(name for name in CHANNELS if getattr(self, name) is not None)
        return f"<kerare.DataLayers {self.width}x{self.height} of {len(self.objects)} objects: {held}>"


class Silhouette(_api.SilhouetteBase):
    """What an object would cover if nothing else were there. `mask` has the height and the width of `mask_box`."""

    __slots__ = ()

    def __init__(self, *members: Any, **named: Any) -> None:
        super().__init__(*members, **named)
        if self.mask is not None:
            self.mask = self.mask.reshape(self.mask_box.height, self.mask_box.width)


class LabelledPicture(_api.LabelledPictureBase):
    """A picture and its layers. What `layers` has can be read here too, as in `labelled.depth`."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name not in DataLayers.__dataclass_fields__:
            raise AttributeError(f"a LabelledPicture has no '{name}'")
        return getattr(self.layers, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *DataLayers.__dataclass_fields__]

    def save(self, path: PathLike, files: _api.LayerFiles = "png", quality: int = 90) -> None:
        """Writes the picture, its layers beside it as 16-bit PNGs or as one EXR, and the camera and the objects as a .json."""
        self.layers.save(self.picture, path, files, quality)

    def _repr_png_(self) -> bytes | None:
        return self.picture._repr_png_()
