#pragma once

#include <optional>

#include "core/field_table.hpp"
#include "io/scene_file_layers.hpp"
#include "io/scene_file_shaders.hpp"
#include "kerare/characters.hpp"
#include "kerare/material.hpp"

namespace kerare {

class TomlTable;

/// What the tables under a scene file's `[[model]]` change about it.
struct ModelChanges {
  struct Target {
    std::string name;  ///< of a node or a material; empty for the whole model
    unsigned line = 0;
  };
  struct TextureFile {
    Texture Material::* slot;
    std::string name;  ///< empty to remove the texture
    unsigned line;
  };
  struct Override {
    Target target;
    std::vector<std::pair<const FieldRow<Material>*, FieldValue>> edits;
    std::vector<TextureFile> textures;
    bool flipsV = false;
    std::optional<float> detailScale;
    std::vector<LayerDescription> layers;
    std::optional<ShaderDescription> shader;
  };
  struct Groomed {
    Target target;
    Hair hair;
    std::string file;  ///< empty to grow it
    Growth growth;
    Transform transform;
  };
  struct Draped {
    Target target;
    Cloth cloth;
  };
  struct Capsule {
    Target target;
    Collider collider;
    Transform transform;
  };

  std::vector<Override> materials;
  std::vector<Groomed> hairs;
  std::vector<Draped> cloths;
  std::vector<Capsule> colliders;
  std::optional<std::array<float, 4>> shaderValues;
};

/// `position`, `rotation` and `scale`.
using ReadPlace = Transform (*)(const TomlTable&);

ModelChanges readModelChanges(const TomlTable& model, ReadPlace readPlace);

}  // namespace kerare
