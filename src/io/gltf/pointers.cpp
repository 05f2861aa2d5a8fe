#include "io/gltf/pointers.hpp"

#include <charconv>

#include "core/convert.hpp"
#include "io/gltf/material_fields.hpp"

namespace kerare::gltf {
namespace {

using Values = Property::Values;
using Found = std::optional<Property>;

/// Takes `prefix` and the index after it off the front of a path, with the slash that follows.
std::optional<uint> takeIndex(std::string_view& path, std::string_view prefix) {
  if (!path.starts_with(prefix)) return std::nullopt;
  uint index = 0;
  const char* last = path.data() + path.size();
  const auto [end, error] = std::from_chars(path.data() + prefix.size(), last, index);
  if (error != std::errc() || (end != last && *end != '/')) return std::nullopt;
  path = {end == last ? end : end + 1, last};
  return index;
}

float narrow(double value, double low = -3e38, double high = 3e38) {
  return static_cast<float>(std::clamp(value, low, high));
}

Color colorOf(Values v) { return {narrow(v[0], 0), narrow(v[1], 0), narrow(v[2], 0)}; }

template <typename Owner>
Property propertyOf(const std::vector<double>& rest, Property::Setter<Owner> set) {
  return {.what = std::move(set), .rest = rest};
}

Found findInNode(const Model::Node& node, std::string_view path) {
  using Part = Property::Part;
  const auto& [t, r, s] = node.parts;
  if (path == "translation") return Property{0, Part::Translation, {t.x, t.y, t.z}};
  if (path == "rotation") return Property{0, Part::Rotation, {r.x, r.y, r.z, r.w}};
  if (path == "scale") return Property{0, Part::Scale, {s.x, s.y, s.z}};
  if (path == "extensions/KHR_node_visibility/visible") return Property{0, Part::Visible, {node.visible ? 1.0 : 0.0}};
  if (path == "weights") return Property{0, Property::Weights(), {node.weights.begin(), node.weights.end()}};
  const auto one = takeIndex(path, "weights/");
  if (one && *one < node.weights.size()) return Property{0, Property::Weights{*one}, {node.weights[*one]}};
  return std::nullopt;
}

Found findInTexture(const Material& material, Texture Material::* member, std::string_view path) {
  const Texture& texture = material.*member;
  if (path == "/extensions/KHR_texture_transform/rotation") {
    return propertyOf<Material>({texture.rotation},
                                [member](Material& m, Values v) { (m.*member).rotation = narrow(v[0]); });
  }
  const bool offset = path == "/extensions/KHR_texture_transform/offset";
  if (!offset && path != "/extensions/KHR_texture_transform/scale") return std::nullopt;
  const auto pair = offset ? &Texture::offset : &Texture::scale;
  return propertyOf<Material>({(texture.*pair)[0], (texture.*pair)[1]}, [member, pair](Material& m, Values v) {
    m.*member.*pair = {narrow(v[0]), narrow(v[1])};
  });
}

Found findInMaterial(const Material& material, std::string_view path) {
  for (const auto& field : materialNumbers) {
    if (path != field.path) continue;
    // An attenuation distance is infinite at rest, which no blend could leave.
    return propertyOf<Material>({narrow(material.*field.member)},
                                [field](Material& m, Values v) { m.*field.member = narrow(v[0]); });
  }
  for (const auto& field : materialColors) {
    if (path != field.path) continue;
    const Color& color = material.*field.member;
    std::vector<double> rest{color.r, color.g, color.b};
    if (field.member == &Material::baseColor) rest.push_back(material.alpha);
    return propertyOf<Material>(rest, [field](Material& m, Values v) {
      m.*field.member = colorOf(v);
      if (v.size() == 4) m.alpha = narrow(v[3]);
    });
  }
  for (const auto& field : materialTextures) {
    if (path.starts_with(field.path)) return findInTexture(material, field.member, path.substr(field.path.size()));
  }
  return std::nullopt;
}

Found findInLight(const Light& light, std::string_view path) {
  const auto number = [&](float Light::* member, double unit, double most) {
    return propertyOf<Light>({light.*member / unit},
                             [=](Light& l, Values v) { l.*member = narrow(v[0] * unit, 0, most); });
  };
  if (path == "intensity") return number(&Light::intensity, 1, 3e38);
  if (path == "range") return number(&Light::range, 1, 3e38);
  if (path == "spot/innerConeAngle") return number(&Light::innerAngle, glm::degrees(1.0), 90);
  if (path == "spot/outerConeAngle") return number(&Light::outerAngle, glm::degrees(1.0), 90);
  if (path != "color") return std::nullopt;
  return propertyOf<Light>({light.color.r, light.color.g, light.color.b},
                           [](Light& l, Values v) { l.color = colorOf(v); });
}

Found findInCamera(const Camera& lens, std::string_view path) {
  const auto number = [&](double Camera::* member, double unit, double least, double most) {
    return propertyOf<Camera>({lens.*member / unit},
                              [=](Camera& c, Values v) { c.*member = std::clamp(v[0] * unit, least, most); });
  };
  if (path == "perspective/yfov") return number(&Camera::fov, glm::degrees(1.0), 1e-3, 179.9);
  if (path == "perspective/aspectRatio") return number(&Camera::aspect, 1, 0, 1e6);
  // Each of these two leaves the other side of the view as it is.
  if (path == "orthographic/ymag" && lens.height > 0) {
    return propertyOf<Camera>({lens.height / 2}, [](Camera& c, Values v) {
      const double width = c.aspect * c.height;
      c.height = std::max(std::clamp(2 * v[0], 1e-12, 3e38), width / 1e6);
      c.aspect = std::min(width / c.height, 1e6);
    });
  }
  if (path == "orthographic/xmag" && lens.height > 0) {
    return propertyOf<Camera>({lens.aspect * lens.height / 2},
                              [](Camera& c, Values v) { c.aspect = std::min(2 * std::abs(v[0]) / c.height, 1e6); });
  }
  if (path.ends_with("/znear")) return number(&Camera::near, 1, 0, 3e38);
  if (path.ends_with("/zfar")) return number(&Camera::far, 1, 0, 3e38);
  return std::nullopt;
}

}  // namespace

Found findSetter(const Material& material, std::string_view name) { return findInMaterial(material, name); }
Found findSetter(const Light& light, std::string_view name) { return findInLight(light, name); }
Found findSetter(const Camera& lens, std::string_view name) { return findInCamera(lens, name); }

Pointers::Pointers(const Document& document, const Model& model, const NodeIndices& nodes,
                   const std::map<uint, uint>& materials)
    : model_(model), nodes_(nodes), materials_(materials) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i] == noIndex) continue;
    const auto indexAt = [&](const char* path) {
      return static_cast<uint>(document["nodes"].at(i).follow(path).count());
    };
    if (model.nodes[nodes[i]].light) lightUsers_.emplace(indexAt("extensions/KHR_lights_punctual/light"), nodes[i]);
    if (model.nodes[nodes[i]].lens) cameraUsers_.emplace(indexAt("camera"), nodes[i]);
  }
}

std::optional<std::vector<Property>> Pointers::resolve(std::string_view pointer) const {
  std::vector<std::pair<uint, Found>> uses;
  if (const auto node = takeIndex(pointer, "/nodes/")) {
    if (*node >= nodes_.size()) return std::nullopt;
    if (const uint own = nodes_[*node]; own != noIndex) uses.emplace_back(own, findInNode(model_.nodes[own], pointer));
  } else if (const auto material = takeIndex(pointer, "/materials/")) {
    if (const auto own = materials_.find(*material); own != materials_.end() && *material != noIndex) {
      uses.emplace_back(own->second, findInMaterial(model_.materials[own->second], pointer));
    }
  } else if (const auto light = takeIndex(pointer, "/extensions/KHR_lights_punctual/lights/")) {
    for (auto [user, end] = lightUsers_.equal_range(*light); user != end; ++user) {
      uses.emplace_back(user->second, findInLight(*model_.nodes[user->second].light, pointer));
    }
  } else if (const auto camera = takeIndex(pointer, "/cameras/")) {
    for (auto [user, end] = cameraUsers_.equal_range(*camera); user != end; ++user) {
      uses.emplace_back(user->second, findInCamera(*model_.nodes[user->second].lens, pointer));
    }
  } else {
    return std::nullopt;
  }
  std::vector<Property> properties;
  for (auto& [target, found] : uses) {
    if (!found) return std::nullopt;
    found->target = target;
    found->name = pointer;
    if (!found->rest.empty()) properties.push_back(std::move(*found));
  }
  return properties;
}

}  // namespace kerare::gltf
