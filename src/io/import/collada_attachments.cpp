#include "io/import/collada_attachments.hpp"

#include <sstream>

#include "io/unitless_lights.hpp"

namespace kerare {
namespace {

double valueOf(pugi::xml_node parent, const char* name, double fallback) {
  const double value = parent.child(name).text().as_double(fallback);
  return std::isfinite(value) && value >= 0 ? value : fallback;
}

OutputJson cameraOf(pugi::xml_node camera, const ColladaDocument& document) {
  const pugi::xml_node lens = camera.child("optics").child("technique_common").first_child();
  const bool orthographic = std::string_view(lens.name()) == "orthographic";
  const double unit = document.metresPerUnit();
  const auto halfSide = [&](const char* magnification, const char* angle) {
    return orthographic ? unit * valueOf(lens, magnification, 0)
                        : std::tan(glm::radians(std::min(valueOf(lens, angle, 0), 179.0)) / 2);
  };
  const double halfWidth = halfSide("xmag", "xfov");
  double halfHeight = halfSide("ymag", "yfov");
  double aspect = halfWidth > 0 && halfHeight > 0 ? halfWidth / halfHeight : valueOf(lens, "aspect_ratio", 1);
  if (aspect == 0) aspect = 1;
  // Blender gives the longer side, whichever that is.
  if (halfHeight == 0) halfHeight = halfWidth / (document.fromBlender() ? std::max(aspect, 1.0) : aspect);
  if (halfHeight == 0) halfHeight = 0.5;
  OutputJson optics = orthographic ? OutputJson{{"xmag", halfHeight * aspect}, {"ymag", halfHeight}}
                                   : OutputJson{{"yfov", 2 * std::atan(halfHeight)}, {"aspectRatio", aspect}};
  optics["znear"] = unit * valueOf(lens, "znear", 0);
  optics["zfar"] = unit * valueOf(lens, "zfar", 0);
  const char* type = orthographic ? "orthographic" : "perspective";
  return {{"type", type}, {type, optics}};
}

OutputJson coneOf(pugi::xml_node spot, bool fromBlender) {
  const double outer = glm::radians(valueOf(spot, "falloff_angle", 180)) / 2;
  const double exponent = valueOf(spot, "falloff_exponent", 0);
  // Blender writes the share of the cone that fades. Otherwise it is a power of the cosine.
  const double inner = fromBlender ? outer * (1 - exponent) : std::acos(std::pow(0.9, 1 / std::max(exponent, 1e-3)));
  return {{"outerConeAngle", outer}, {"innerConeAngle", std::min(inner, outer)}};
}

OutputJson lightNodeOf(pugi::xml_node source, const ColladaDocument& document, GlbBuilder& glb) {
  const pugi::xml_node lamp = source.child("technique_common").first_child();
  const std::string type = lamp.name();
  dvec3 color(1);
  std::istringstream(lamp.child_value("color")) >> color.x >> color.y >> color.z;
  if (type != "point" && type != "spot" && type != "directional") {
    if (color != dvec3(0)) glb.omit("ambient light");
    return {};
  }
  color *= valueOf(source.child("extra").child("technique"), "intensity", 1);
  const double brightness = std::max(maxComponent(color), 1e-30);
  OutputJson node;
  double unit = 1;
  if (type == "directional") {
    unit = document.fromBlender() ? blenderSunUnit : UnitlessLights::sunUnit;
  } else if (document.fromBlender()) {
    unit = blenderLampUnit;
  } else {
    const double metres = document.metresPerUnit();
    node["extras"]["falloff"] = {valueOf(lamp, "constant_attenuation", 1),
                                 valueOf(lamp, "linear_attenuation", 0) / metres,
                                 valueOf(lamp, "quadratic_attenuation", 0) / (metres * metres)};
  }
  color /= brightness;
  OutputJson light{{"type", type}, {"color", {color.x, color.y, color.z}}, {"intensity", unit * brightness}};
  if (type == "spot") light["spot"] = coneOf(lamp, document.fromBlender());
  OutputJson& lights = glb.json["extensions"]["KHR_lights_punctual"]["lights"];
  node["extensions"]["KHR_lights_punctual"]["light"] = lights.size();
  lights.push_back(light);
  return node;
}

}  // namespace

std::vector<OutputJson> attachmentsOf(pugi::xml_node node, const ColladaDocument& document, GlbBuilder& glb) {
  std::vector<OutputJson> nodes;
  for (const pugi::xml_node instance : node.children("instance_camera")) {
    const pugi::xml_node source = document.find(instance.attribute("url").value());
    if (source.empty()) continue;
    OutputJson camera = cameraOf(source, document);
    camera["name"] = node.attribute("name").as_string(node.attribute("id").value());
    nodes.push_back({{"camera", glb.append("cameras", camera)}});
  }
  for (const pugi::xml_node instance : node.children("instance_light")) {
    const pugi::xml_node source = document.find(instance.attribute("url").value());
    if (source.empty()) continue;
    if (OutputJson light = lightNodeOf(source, document, glb); !light.is_null()) nodes.push_back(std::move(light));
  }
  return nodes;
}

}  // namespace kerare
