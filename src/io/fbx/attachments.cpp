#include "io/fbx/attachments.hpp"

#include "core/convert.hpp"
#include "scene/geometry.hpp"

namespace kerare::fbx {
namespace {

constexpr double sunType = 1, spotType = 2, areaType = 3, volumeType = 4;

double positiveOr(double value, double fallback) { return value > 1e-9 ? value : fallback; }

/// The tangent of half the vertical angle of a picture of this shape.
double halfHeightOf(const Object& camera, double aspect, const Moment& moment) {
  const auto tangent = [&](const char* key) {
    return std::tan(glm::radians(glm::clamp(moment.number(camera, key, 40), 0.01, 179.0)) / 2);
  };
  const double mode = camera.number("ApertureMode", camera.property("FieldOfView") ? 1 : 3);
  if (mode == 0) return tangent("FieldOfViewY");
  if (mode == 1) return tangent("FieldOfView") / aspect;
  if (mode == 2) return tangent("FieldOfView");
  constexpr double millimetresPerInch = 25.4;
  const double focalLength = positiveOr(moment.number(camera, "FocalLength", 0), 35) / millimetresPerInch;
  const double byWidth = positiveOr(camera.number("FilmWidth", 0), 0.816) / aspect;
  const double byHeight = positiveOr(camera.number("FilmHeight", 0), 0.612);
  return (camera.number("GateFit", 0) == 1 ? byHeight : byWidth) / (2 * focalLength);
}

double aspectOf(const Object& camera) {
  // Without a mode, the size is that of some window.
  const bool stated = camera.number("AspectRatioMode", 1) != 0 && camera.property("AspectWidth");
  const double width = stated ? camera.number("AspectWidth", 0) : camera.number("FilmWidth", 0.816);
  const double height = stated ? camera.number("AspectHeight", 0) : camera.number("FilmHeight", 0.612);
  return glm::clamp(positiveOr(width, 1) / positiveOr(height, 1), 0.01, 100.0);
}

float lightNumber(double value) { return static_cast<float>(glm::clamp<double>(value, 0, largestCoordinate)); }

}  // namespace

Camera lensOf(const Objects& objects, const Object& camera, const Moment& moment) {
  const double unit = objects.metresPerUnit();
  const double aspect = aspectOf(camera);
  Camera lens{.near = std::max(camera.number("NearPlane", 0) * unit, 0.0), .aspect = aspect};
  if (const double far = camera.number("FarPlane", 0) * unit; far > lens.near) lens.far = far;
  if (camera.number("CameraProjectionType", 0) == 1) {
    // Blender's zoom is the longer side in metres. That of Autodesk's tools is in thirties of units.
    const double zoom = positiveOr(moment.number(camera, "OrthoZoom", 1), 1);
    lens.height = (objects.fromBlender() ? zoom : 30 * zoom * unit) / std::max(aspect, 1.0);
  } else {
    // Blender fits its film's width to the longer side, whatever it writes.
    const double shape = objects.fromBlender() ? std::max(aspect, 1.0) : aspect;
    lens.fov = glm::clamp(glm::degrees(2 * std::atan(halfHeightOf(camera, shape, moment))), 0.01, 179.0);
  }
  return lens;
}

Property lensProperty(uint node) {
  const Property::Setter<Camera> set = [](Camera& lens, Property::Values values) {
    lens.fov = glm::clamp(values[0], 0.01, 179.0);
    lens.height = std::max(values[1], 0.0);
  };
  return {node, set, {}, "fbx/lens"};
}

Track lensTrack(const Objects& objects, const Object& camera, uint node) {
  return {lensProperty(node),
          {{&camera, "FocalLength"}, {&camera, "FieldOfView"}, {&camera, "FieldOfViewY"}, {&camera, "OrthoZoom"}},
          [&objects, &camera](const Moment& moment) {
            const Camera lens = lensOf(objects, camera, moment);
            return std::vector{lens.fov, lens.height};
          }};
}

Light lightOf(const Object& light, double unit, const Moment& moment) {
  const dvec3 color = moment.vector(light, "Color", dvec3(1));
  Light result{.color = {lightNumber(color.x), lightNumber(color.y), lightNumber(color.z)},
               .intensity = lightNumber(unit * moment.number(light, "Intensity", 100) / 100)};
  const double type = light.number("LightType", 0);
  if (type == sunType) result.type = Light::Type::Sun;
  if (type != spotType && type != areaType) return result;
  const auto halfAngle = [&](const char* key, const char* olderKey, double fallback) {
    return static_cast<float>(glm::clamp(light.number(key, light.number(olderKey, fallback)) / 2, 0.0, 90.0));
  };
  result.type = Light::Type::Spot;
  result.outerAngle = type == areaType ? 90 : halfAngle("OuterAngle", "Cone angle", 45);
  result.innerAngle = type == areaType ? 0 : std::min(halfAngle("InnerAngle", "HotSpot", 0), result.outerAngle);
  return result;
}

Property lightProperty(uint node) {
  const Property::Setter<Light> set = [](Light& lit, Property::Values values) {
    lit.color = {lightNumber(values[0]), lightNumber(values[1]), lightNumber(values[2])};
    lit.intensity = lightNumber(values[3]);
  };
  return {node, set, {}, "fbx/light"};
}

Track lightTrack(const Object& light, double unit, uint node) {
  return {lightProperty(node), {{&light, "Color"}, {&light, "Intensity"}}, [&light, unit](const Moment& moment) {
            const Light lit = lightOf(light, unit, moment);
            return std::vector<double>{lit.color.r, lit.color.g, lit.color.b, lit.intensity};
          }};
}

double lightUnitOf(const Objects& objects, const Object& light, uint node, UnitlessLights& unitless) {
  const double type = light.number("LightType", 0);
  if (light.number("CastLightOnObject", 1) == 0) return 0;
  if (objects.fromBlender()) {
    // An area light sends its watts to one side, and most of them straight ahead.
    return type == sunType ? blenderSunUnit : blenderLampUnit * (type == areaType ? 4 : 1);
  }
  if (type == sunType) return UnitlessLights::sunUnit;
  // It has its stated brightness where its decay starts.
  const double start = positiveOr(light.number("DecayStart", 0), 1) * objects.metresPerUnit();
  const double decay = light.number("DecayType", 0);
  if (decay <= 0) return unitless.lampUnit(node, {1, 0, 0});
  return unitless.lampUnit(node, decay == 1 ? dvec3(0, 1 / start, 0) : dvec3(0, 0, 1 / (start * start)));
}

void addAttachmentOmissions(const Object& attachment, Omissions& omissions) {
  if (attachment.number("FilmOffsetX", 0) != 0 || attachment.number("FilmOffsetY", 0) != 0)
    omissions.add("a camera's shift");
  if (attachment.number("UseDepthOfField", 0) != 0) omissions.add("a camera's depth of field");
  const double type = attachment.number("LightType", 0);
  if (type == areaType || type == volumeType) omissions.add("the shape of an area light");
}

}  // namespace kerare::fbx
