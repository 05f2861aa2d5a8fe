#include "io/unitless_lights.hpp"

namespace kerare {

UnitlessLights::UnitlessLights(const Model& model, Omissions& omissions) : omissions_(omissions) {
  for (const Model::Node& node : model.nodes) {
    const dmat4 world = node.parent == noIndex ? node.local : worlds_[node.parent] * node.local;
    worlds_.push_back(world);
    if (node.mesh == noIndex) continue;
    for (const Primitive& primitive : model.meshes[node.mesh])
      bounds_.add(primitive.geometry->bounds.transformed(world));
  }
}

double UnitlessLights::lampUnit(uint node, dvec3 falloff) {
  if (falloff.x > 0 || falloff.y > 0) omissions_.add("a falloff of light that is not the inverse square");
  // A lamp in the middle of a room lights the walls.
  const double d =
      bounds_.empty() ? 1 : std::max(glm::distance(dvec3(worlds_[node][3]), bounds_.center()), bounds_.radius() / 2);
  const double unit = sunUnit * d * d / glm::dot(glm::max(falloff, 0.0), dvec3(1, d, d * d));
  return std::isfinite(unit) ? unit : sunUnit;
}

}  // namespace kerare
