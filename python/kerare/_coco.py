"""The annotations of COCO (Lin et al. 2014)."""

from pathlib import Path
from typing import Any

from kerare._basics import PathLike
from kerare._folders import class_numbers, saved_frames, write_json


def write_coco(folder: PathLike) -> Path:
    """Writes coco.json among a folder's labelled pictures, with the box and the mask of each seen object that has a class.

    They need the layer "object". With "silhouette" too, each annotation has its `visible_share`.
    """
    numbers = class_numbers(folder)
    images: list[dict[str, Any]] = []
    annotations: list[dict[str, Any]] = []
    for frame in saved_frames(folder):
        with frame.reading() as saved:
            images.append({"id": len(images) + 1, "file_name": saved["picture"], "width": saved["width"], "height": saved["height"]})
            for thing in saved["objects"]:
                if thing["class_id"] and thing["pixels"]:
                    annotation = {"id": len(annotations) + 1, "image_id": len(images), "category_id": numbers[thing["class"]], "iscrowd": 0}
                    annotation |= {"bbox": thing["pixel_box"], "area": thing["pixels"], "segmentation": thing["mask"]}
                    annotations.append(annotation | ({"visible_share": thing["silhouette"]["visible_share"]} if "silhouette" in thing else {}))
    categories = [{"id": number, "name": name, "supercategory": ""} for name, number in numbers.items()]
    whole = {"info": {"description": "Rendered by Kerare"}, "licenses": [], "categories": categories, "images": images, "annotations": annotations}
    return write_json(Path(folder, "coco.json"), whole)
