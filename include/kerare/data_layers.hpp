#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/picture.hpp"
#include "kerare/scene.hpp"

namespace kerare {

/// Pixels from the picture's top left corner.
struct PixelBox {
  int x = 0, y = 0;
  unsigned width = 0, height = 0;
  bool operator==(const PixelBox&) const = default;
};

/// What an object would cover if nothing else were there.
struct Silhouette {
  PixelBox box{};                    ///< it may reach beyond the picture
  std::size_t pixels = 0;            ///< with those up to a picture's size beyond each edge
  double visibleShare = 0;           ///< of those pixels, from 0 to 1
  PixelBox maskBox{};                ///< around those within the picture
  std::vector<std::uint8_t> mask{};  ///< 1 or 0 for each pixel of `maskBox`
};

/// A node with a class, together with all below it; or else a model; or else a group with a name; or else any node with
/// a mesh or hair. The terrain, each kind of vegetation and each water are objects too.
struct LabelledObject {
  std::uint32_t id = 0;  ///< in the mask of objects
  std::string name{};
  std::string className{};     ///< empty for none
  std::uint32_t classId = 0;   ///< in the mask of classes
  NodeId node = NodeId::None;  ///< none for the terrain, vegetation and water
  Matrix worldFromObject{};    ///< a rotation and a translation
  Vec3 scale{1, 1, 1};         ///< which that leaves out
  Bounds box{};                ///< around its vertices, in metres along its own axes
  std::size_t pixels = 0;      ///< that show it
  PixelBox pixelBox{};         ///< around those
  std::optional<Silhouette> silhouette{};
};

/// Where the layers go beside a picture that is no EXR.
enum class LayerFiles {
  Png,  ///< NAME.depth.png and so on, in 16 bits
  Exr,  ///< NAME.layers.exr
};

/// What lies at the centre of each pixel, unfiltered, top row first. A blended surface or hair counts if it is at least
/// half opaque there; glass and water always do. A layer that was not asked for is empty.
struct KERARE_API DataLayers {
  /// One placed mesh, which the layer of ids refers to.
  struct Instance {
    std::uint32_t id = 0;
    std::string name;  ///< of its node
    std::string material;
    NodeId node = NodeId::None;
    std::uint32_t object = 0, part = 0;  ///< what it is in those masks
  };

  unsigned width = 0, height = 0;
  std::vector<float> depth{};         ///< metres along the view axis; 1e30 where there is nothing
  std::vector<float> normal{};        ///< x, y, z in the world, with the normal map
  std::vector<float> albedo{};        ///< the linear base colour
  std::vector<float> velocity{};      ///< pixels moved right and down since the earlier moment
  std::vector<std::uint32_t> id{};    ///< one for each primitive of each object; 0 where there is nothing
  std::vector<Instance> instances{};  ///< what the numbers in `id` stand for

  /// View space is glTF's: the camera looks along -Z.
  Matrix viewFromWorld{};
  /// Gives x w, y w, the depth and w, for a place x, y in pixels from the picture's top left corner, before distortion.
  Matrix pixelFromView{};
  bool orthographic = false;

  std::vector<float> position{};            ///< x, y, z in the world; zeros where there is nothing
  std::vector<float> flow{};                ///< pixels that it will move right and down until the later moment
  std::vector<std::uint32_t> objectMask{};  ///< 1 for the first of `objects`, and so on; 0 where there is nothing
  std::vector<std::uint32_t> classMask{};   ///< the same for `classes`; 0 also for an object of none of them
  std::vector<std::uint32_t> partMask{};    ///< one number for each node that has a mesh, as `instances` tell
  std::vector<LabelledObject> objects{};    ///< all of the scene, seen or not
  std::vector<std::string> classes{};       ///< their names; the first is 1 in `classMask`
  std::optional<Intrinsics> intrinsics{};   ///< none without perspective

  /// Writes a picture of the same size with the layers that are not empty, and the camera and the objects as a .json.
  /// An .exr, which takes a `Linear` picture, holds its layers itself. Any other has them beside it as 16-bit PNGs.
  void save(const Picture& picture, const std::filesystem::path& path) const;
  /// `quality` is as for `Picture::save`.
  void save(const Picture& picture, const std::filesystem::path& path, LayerFiles files, unsigned quality = 90) const;
};

}  // namespace kerare
