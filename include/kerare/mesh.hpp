#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// What is added to each vertex at a weight of 1. Either array may be empty.
struct MorphData {
  std::vector<float> positions{}, normals{};  ///< x, y, z
};

/// A mesh as flat arrays with one entry a vertex. All but `positions` may be empty.
struct MeshData {
  std::vector<float> positions{};        ///< x, y, z
  std::vector<float> normals{};          ///< x, y, z; without them, faces are flat
  std::vector<float> tangents{};         ///< x, y, z, handedness; without them, they follow `uv0`
  std::vector<float> uv0{}, uv1{};       ///< u, v, with v down
  std::vector<float> colors{};           ///< r, g, b, a, linear, from 0 to 1
  std::vector<std::uint32_t> indices{};  ///< three a triangle, anticlockwise from the front; empty for 0, 1, 2...
  std::vector<std::uint16_t> joints{};   ///< four a vertex, as indices into `Skin::joints`
  std::vector<float> weights{};          ///< their shares, which are scaled to add up to 1
  std::vector<MorphData> targets{};      ///< morph targets, which `Scene::setMorphWeights` blends
  /// Its vertices keep their numbers, for `Scene::setVertices`. Such a mesh has no levels of detail.
  bool editable = false;
};

struct Geometry;

/// Checked, immutable geometry. Copies are cheap, and all objects that show one share its memory on the GPU.
class KERARE_API Mesh {
 public:
  /// Arrays that do not fit each other are an `Error`.
  explicit Mesh(MeshData data);

 private:
  friend struct Internals;
  std::shared_ptr<const Geometry> geometry_;
};

}  // namespace kerare
