#pragma once

#include <deque>
#include <map>

#include "core/math.hpp"
#include "io/fbx/records.hpp"

namespace kerare::fbx {

/// A node, a mesh, a material, a curve or any other thing of a file, with what is connected to it.
struct Object {
  struct Link {
    const Object* source;
    std::string_view property;  ///< empty if it is connected to the object as a whole
  };

  Object() = default;
  Object(const Record& source, const Object* fallback);

  const Record* record = nullptr;
  std::string_view kind, subclass, name;  ///< such as Model, LimbNode and Hips
  std::map<std::string_view, const Record*> properties;
  const Object* defaults = nullptr;  ///< the file's template for its kind
  std::vector<Link> links;

  const Record& operator[](std::string_view child) const { return (*record)[child]; }

  /// Its values start at index 4.
  [[nodiscard]] const Record& property(std::string_view key) const;
  [[nodiscard]] double number(std::string_view key, double fallback) const { return property(key).number(4, fallback); }
  [[nodiscard]] dvec3 vector(std::string_view key, dvec3 fallback) const;

  /// Those of this kind that are connected to it as a whole, in the file's order. A subclass narrows them.
  [[nodiscard]] std::vector<const Object*> parts(std::string_view partKind, std::string_view partSubclass = {}) const;
  /// What is connected to a property, or null.
  [[nodiscard]] const Object* linkedTo(std::string_view key, std::string_view sourceKind) const;
};

/// The objects of a file, connected. It refers to the bytes.
class Objects {
 public:
  explicit Objects(ByteSpan bytes);
  Objects(const Objects&) = delete;
  Objects& operator=(const Objects&) = delete;
  ~Objects() = default;

  /// The first is the scene's root.
  [[nodiscard]] const std::deque<Object>& all() const { return all_; }
  [[nodiscard]] const Object& settings() const { return settings_; }
  /// Blender gives several properties meanings of its own.
  [[nodiscard]] bool fromBlender() const { return fromBlender_; }
  [[nodiscard]] double metresPerUnit() const;
  /// Turns the file's axes into glTF's.
  [[nodiscard]] dmat3 axes() const;

 private:
  void connect();

  std::string text_;
  Record file_;
  std::map<std::string_view, Object> templates_;
  std::deque<Object> all_;
  Object settings_;
  bool fromBlender_ = false;
};

}  // namespace kerare::fbx
