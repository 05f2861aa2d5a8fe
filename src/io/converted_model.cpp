#include "io/converted_model.hpp"

#include "core/build_options.hpp"
#include "core/convert.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "io/gltf/animations.hpp"
#include "io/gltf/material.hpp"
#include "io/gltf/primitive.hpp"
#include "io/gltf/skins.hpp"
#include "io/meshes/mapped_material.hpp"
#include "io/unitless_lights.hpp"
#include "platform/child.hpp"
#include "platform/folders.hpp"
#include "platform/paths.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

/// With status 1, the last line that the program prints is its error.
Bytes convertToGlb(std::vector<std::string> command, const std::filesystem::path& path, std::string_view library) {
  constexpr std::chrono::minutes patience(15);
  command.push_back(textOf(path));
  const MemoryFile glb;
  Child child;
  if (const auto error = child.start(command, {.output = &glb.descriptor()}))
    failInput("{}: cannot start {} to run {}: {}", textOf(path), command[0], library, error.message());
  const Child::Ending ending = child.wait(patience);
  if (ending.status == 1 && !ending.messages.empty()) failInput("{}", ending.messages.back());
  if (!ending.succeeded())
    failInput("{}: the file is damaged, or more than {} can read: {}", textOf(path), library, ending.describe());
  return glb.read(limits::fileBytes);
}

class ConvertedReader {
 public:
  ConvertedReader(ByteSpan glb, const std::filesystem::path& path, bool confine)
      : document_(glb, path, confine, limits::decodedBytes), folder_(path, confine) {}

  Model read() {
    for (const Json& name : document_["extras"]["omissions"].items()) omissions_.add(std::string(name.text()));
    const gltf::NodeIndices nodes = gltf::readNodes(document_, "", model_.nodes);
    std::vector<MappedMaterial> mapped;
    for (const Json& source : document_["materials"].items()) mapped.push_back(materialOf(source));
    model_.materials = packMaterials(mapped, folder_, omissions_);
    for (std::size_t i = 0; i < mapped.size(); ++i) {
      if (document_["materials"].at(i)["alphaMode"]) model_.materials[i].alphaMode = mapped[i].material.alphaMode;
    }
    readMeshes();
    gltf::readSkinsAndWeights(document_, nodes, model_);
    completeLights(nodes);
    const std::map<uint, uint> animatedMaterials;
    model_.animation = gltf::readAnimation(document_, gltf::Pointers(document_, model_, nodes, animatedMaterials));
    model_.name = textOf(folder_.model().stem());
    model_.files = folder_.files();
    for (const Json& file : document_["extras"]["files"].items()) model_.files.push_back(pathOf(file.text()));
    omissions_.report(textOf(folder_.model()));
    return std::move(model_);
  }

 private:
  Texture textureOf(const Json& map) {
    if (!map) return {};
    const std::string file(map["file"].text());
    const auto content = [&] {
      const ByteSpan bytes = document_.view(map["view"]);
      return Bytes(bytes.begin(), bytes.end());
    };
    const auto wrap = [&](const char* key) {
      if (map[key].text("") == "clamp") return Texture::Wrap::Clamp;
      return map[key].text("") == "mirror" ? Texture::Wrap::Mirror : Texture::Wrap::Repeat;
    };
    Texture texture{map["view"] ? folder_.embeddedPicture(file, content) : folder_.picture(file), wrap("wrapU"),
                    wrap("wrapV")};
    texture.uvSet = map["uvSet"].count(0) == 1 ? 1 : 0;
    placeTexture(texture, map["scale"].vector(vec2(1)), map["angle"].real(0), map["offset"].vector(vec2(0)));
    return texture;
  }

  ScalarMap scalarMapOf(const Json& map) {
    ScalarMap scalar{textureOf(map)};
    if (const std::size_t channel = std::string_view("rgba").find(map["channel"].text("none")); channel < 4)
      scalar.channel = static_cast<ScalarMap::Channel>(channel);
    scalar.remap([gain = map["gain"].real(1), bias = map["bias"].real(0)](float value) { return gain * value + bias; });
    return scalar;
  }

  MappedMaterial materialOf(const Json& source) {
    const Json maps = source["extras"];
    gltf::Textures none(document_);
    Material material = gltf::readMaterial(source, none);
    setEmission(material, toGlm(material.emissive));
    material.baseColorTexture = textureOf(maps["color"]);
    material.emissiveTexture = textureOf(maps["emission"]);
    material.specularColorTexture = textureOf(maps["specular"]);
    material.normalTexture = textureOf(maps["normal"]);
    material.occlusionTexture = textureOf(maps["occlusion"]);
    return {material,
            {scalarMapOf(maps["opacity"]), scalarMapOf(maps["roughness"]), scalarMapOf(maps["metallic"]),
             scalarMapOf(maps["bump"])},
            toColor(maps["tint"].vector(vec3(1)))};
  }

  void readMeshes() {
    model_.meshes.resize(document_["meshes"].size());
    parallelFor(model_.meshes.size(), [&](std::size_t mesh) {
      for (const Json& source : document_["meshes"].at(mesh)["primitives"].items()) {
        const uint material = source["material"].indexInto(document_["materials"]);
        if (GeometryRef geometry = gltf::readGeometry(document_, source, model_.materials[material]))
          model_.meshes[mesh].push_back({std::move(geometry), material});
      }
    });
  }

  void completeLights(const gltf::NodeIndices& nodes) {
    UnitlessLights unitless(model_, omissions_);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (nodes[i] == noIndex || !model_.nodes[nodes[i]].light) continue;
      Light& light = *model_.nodes[nodes[i]].light;
      const Json extras = document_["nodes"].at(i)["extras"];
      if (const Json falloff = extras["falloff"])
        light.intensity *= static_cast<float>(unitless.lampUnit(nodes[i], falloff.vector(dvec3(0))));
      light.radius = std::abs(extras["radius"].real(light.radius));
      light.angularSize = glm::clamp(extras["angularSize"].real(light.angularSize), 0.0F, 90.0F);
      if (const Json size = extras["rectangle"]) {
        light.type = Light::Type::Rectangle;
        light.width = std::abs(size.at(0).real(1));
        light.height = std::abs(size.at(1).real(1));
      } else if (extras["capsule"]) {
        light.type = Light::Type::Capsule;
        light.width = std::abs(extras["capsule"].real(1));
      }
    }
  }

  gltf::Document document_;
  ModelFolder folder_;
  Omissions omissions_;
  Model model_;
};

Model readConverted(std::vector<std::string> command, const std::filesystem::path& path, bool confine,
                    std::string_view library) {
  const Bytes glb = convertToGlb(std::move(command), path, library);
  return within(textOf(path), [&] { return ConvertedReader(glb, path, confine).read(); });
}

}  // namespace

Model readCollada(const std::filesystem::path& path, bool confine) {
  if (!isBuiltWith("KERARE_ASSIMP")) within(textOf(path), [] { failWithout("KERARE_ASSIMP"); });
  return readConverted({textOf(libraryFolder() / "kerare-import")}, path, confine, "Assimp");
}

Model readUsd(const std::filesystem::path& path, bool confine) {
  return readConverted(
      {"python3", "-B", textOf(libraryFolder() / "kerare-import-usd/main.py"), confine ? "confine" : "free"}, path,
      confine, "the package usd-core");
}

}  // namespace kerare
