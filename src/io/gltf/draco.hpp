#pragma once

#include "io/gltf/accessor.hpp"

namespace draco {
class Mesh;
}

namespace kerare::gltf {

/// A primitive's KHR_draco_mesh_compression data, decoded.
class DracoMesh {
 public:
  DracoMesh(Document& document, Json extension);
  ~DracoMesh();

  [[nodiscard]] bool has(std::string_view attribute) const {
    return static_cast<bool>(extension_["attributes"][attribute]);
  }
  [[nodiscard]] std::vector<float> floats(std::string_view attribute, const AccessorShape& shape) const;
  [[nodiscard]] std::vector<uint> indices() const;

 private:
  Json extension_;
  std::unique_ptr<draco::Mesh> mesh_;
};

}  // namespace kerare::gltf
