#pragma once

#include "core/math.hpp"
#include "io/meshes/material_maps.hpp"
#include "io/meshes/model_folder.hpp"
#include "io/meshes/text_cursor.hpp"

namespace kerare {

/// The statements of one material, by their keywords in lower case.
struct MtlMaterial {
  struct Map {
    std::string file;
    Texture placement{};
    std::optional<ScalarMap::Channel> channel{};
    float bumpScale = 1;
    float base = 0, gain = 1;
  };

  std::string name;
  std::filesystem::path folder;  ///< of its library, from the model's
  bool fromBlender = false;      ///< which gives some keywords meanings of its own
  std::map<std::string, vec3> values{};
  std::map<std::string, Map> maps{};
};

/// Reads a material library of Wavefront's, with the PBR extension (Houston 2015, "Extending Wavefront MTL for
/// Physically-Based Rendering").
std::vector<MtlMaterial> decodeMtl(ByteSpan bytes, const std::filesystem::path& folder, Omissions& omissions);

/// With their pictures read.
std::vector<Material> materialsOf(const std::vector<const MtlMaterial*>& sources, ModelFolder& folder,
                                  Omissions& omissions);

}  // namespace kerare
