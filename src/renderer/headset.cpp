#include "renderer/headset.hpp"

#include <glm/gtc/quaternion.hpp>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "renderer/views.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {
namespace {

constexpr std::array eyeNames{"left", "right"};

glm::dquat turnOfEye(const Eye& eye) { return {eye.rotation.w, eye.rotation.x, eye.rotation.y, eye.rotation.z}; }

std::vector<Eye> eyesOfSettings(const StereoSettings& settings) {
  if (settings.separation == 0 || settings.outerAngle == 0) return {};
  const double half = glm::radians(double{settings.cant}) / 2;
  const Eye left{{-double{settings.separation} / 2, 0, 0},
                 {0, std::sin(half), 0, std::cos(half)},
                 -double{settings.outerAngle},
                 double{settings.innerAngle},
                 double{settings.upAngle},
                 -double{settings.downAngle}};
  return {left,
          {{-left.position.x, 0, 0},
           {0, -left.rotation.y, 0, left.rotation.w},
           -left.right,
           -left.left,
           left.up,
           left.down}};
}

void checkEye(const Eye& eye, const char* name) {
  const auto spans = [](double low, double high) { return low > -89 && high < 89 && high - low >= 0.001; };
  if (!spans(eye.left, eye.right) || !spans(eye.down, eye.up)) {
    failUsage(
        "the {} eye sees from {} to {} degrees across and from {} to {} up, and each pair must rise, within 89 of its "
        "axis",
        name, eye.left, eye.right, eye.down, eye.up);
  }
  if (!(glm::length(toGlm(eye.position)) < 1e15 && std::isnormal(glm::length(turnOfEye(eye)))))
    failUsage("the {} eye needs a finite position, and a rotation that is not zero", name);
}

/// One culling needs a view that holds both.
void checkFacesForward(const Eye& eye, const char* name) {
  for (const dvec2 corner :
       {dvec2(eye.left, eye.up), dvec2(eye.left, eye.down), dvec2(eye.right, eye.up), dvec2(eye.right, eye.down)}) {
    if ((turnOfEye(eye) * glm::normalize(dvec3(glm::tan(glm::radians(corner)), -1))).z > -0.005)
      failUsage("the {} eye is turned so far from the other that it sees behind the head", name);
  }
}

Camera cameraOfHead(Shot shot, dvec3 place, const glm::dquat& turn, const std::vector<Eye>& eyes) {
  const Camera given = shot.camera;
  shot.camera = {.eye = given.eye, .target = given.target, .up = given.up, .near = given.near, .far = given.far};
  checkShot(shot, ~0U);
  const dmat3 axes = viewpointOf(shot, {}, {}).axes;
  const dvec3 head = toGlm(given.eye) + axes * place;
  const double top = std::tan(glm::radians(std::max(eyes[0].up, eyes[1].up)));
  const double bottom = std::tan(glm::radians(std::min(eyes[0].down, eyes[1].down)));
  Camera camera = shot.camera;
  camera.eye = toVec3(head);
  camera.target = toVec3(head + axes * (turn * dvec3(0, 0, -glm::distance(toGlm(given.eye), toGlm(given.target)))));
  camera.up = toVec3(axes * (turn * dvec3(0, 1, 0)));
  camera.fov = 2 * glm::degrees(std::atan((top - bottom) / 2));
  camera.shiftY = std::clamp((top + bottom) / (2 * (top - bottom)), -100.0, 100.0);
  return camera;
}

}  // namespace

void wearHeadset(Order& order) {
  Shot& shot = order.shot;
  const auto& settings = std::as_const(order.settings).of<StereoSettings>();
  if (!settings.eyes.empty()) return;
  const bool flat = shot.camera.projection == Projection::Flat;
  if (shot.eyes.empty() && (!flat || shot.width < 2)) return;
  std::vector<Eye> eyes = shot.eyes.empty() ? eyesOfSettings(settings) : shot.eyes;
  if (eyes.empty()) return;
  if (eyes.size() != 2) failUsage("a shot has two eyes or none, and this one has {}", eyes.size());
  if (!flat) failUsage("a panorama cannot have eyes");
  if (shot.width < 2) failUsage("a picture of two eyes is at least 2 pixels wide");
  for (std::size_t i = 0; i < 2; ++i) checkEye(eyes[i], eyeNames[i]);

  const dvec3 place = (toGlm(eyes[0].position) + toGlm(eyes[1].position)) / 2.0;
  const glm::dquat turn =
      glm::normalize(glm::slerp(glm::normalize(turnOfEye(eyes[0])), glm::normalize(turnOfEye(eyes[1])), 0.5));
  for (std::size_t i = 0; i < 2; ++i) {
    const glm::dquat own = glm::conjugate(turn) * glm::normalize(turnOfEye(eyes[i]));
    eyes[i].position = toVec3(glm::conjugate(turn) * (toGlm(eyes[i].position) - place));
    eyes[i].rotation = {own.x, own.y, own.z, own.w};
    checkFacesForward(eyes[i], eyeNames[i]);
  }
  if (order.earlier) order.earlier->camera = cameraOfHead({.camera = order.earlier->camera}, place, turn, eyes);
  shot.camera = cameraOfHead(shot, place, turn, eyes);
  order.settings.of<StereoSettings>().eyes = std::move(eyes);
}

}  // namespace kerare
