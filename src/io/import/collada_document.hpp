#pragma once

#include <map>
#include <optional>
#include <pugixml.hpp>

#include "core/math.hpp"
#include "io/import/glb_builder.hpp"

namespace kerare {

/// A COLLADA file's XML. It is put into the form that Assimp reads right, and asked for what Assimp drops.
class ColladaDocument {
 public:
  struct Morph {
    std::vector<std::string> targets{};  ///< nodes, which are there only to hold them
    std::vector<double> weights{};
    bool relative = false;  ///< the targets hold offsets
    pugi::xml_node weightSource{};
  };

  struct WeightKeys {
    std::size_t target;
    std::vector<float> seconds, weights;
  };

  /// Of the ids of those nodes.
  static constexpr std::string_view targetPrefix = "kerare-target-";

  explicit ColladaDocument(std::string_view bytes);

  /// Each node has an id, and each geometry its id for a name, so that they can be known in Assimp's scene.
  [[nodiscard]] std::string textForAssimp() const;

  /// A node by its id, and any other element by its id with a # before it. Empty if there is none.
  [[nodiscard]] pugi::xml_node find(std::string_view id) const;
  [[nodiscard]] bool fromBlender() const { return tool().starts_with("Blender"); }
  [[nodiscard]] double metresPerUnit() const;
  [[nodiscard]] bool hasClips() const;
  /// Tools number their UV sets from 0 or from 1.
  [[nodiscard]] int firstUvSet() const;
  /// What a geometry far from the origin lost, so that floats can hold the rest.
  [[nodiscard]] dvec3 offsetOf(const std::string& geometry) const;
  /// A node's translation in doubles, if one element holds all of it.
  [[nodiscard]] static std::optional<dvec3> translationOf(pugi::xml_node node);
  /// The rows of the bind shape of a node's skin, if that lies within the node's parent and not in the world. Blender
  /// writes it so since 2.8.
  [[nodiscard]] std::optional<std::vector<double>> localBindShapeOf(pugi::xml_node node) const;
  /// Null if the geometry has none.
  [[nodiscard]] const Morph* morphOf(const std::string& geometry) const;
  [[nodiscard]] std::vector<WeightKeys> keysOf(const Morph& morph) const;

  void addOmissions(GlbBuilder& glb) const;

 private:
  [[nodiscard]] pugi::xml_node inputOf(pugi::xml_node element, const char* semantic) const;
  [[nodiscard]] pugi::xml_node weightSourceOf(std::string_view target) const;
  [[nodiscard]] std::string_view tool() const;
  void prepare(pugi::xml_node element, std::size_t depth);
  void restateMorphs();
  void recentre(pugi::xml_node geometry);

  pugi::xml_document xml_;
  pugi::xml_node root_;
  std::map<std::string, pugi::xml_node, std::less<>> elements_;
  std::map<std::string, Morph> morphs_;
  std::map<std::string, dvec3> offsets_;
};

}  // namespace kerare
