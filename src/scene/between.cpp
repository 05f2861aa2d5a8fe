#include "scene/between.hpp"

#include <glm/gtc/quaternion.hpp>

#include "core/convert.hpp"

namespace kerare {
namespace {

PoseRef poseBetween(const Pose& earlier, const Pose& now, double share) {
  Pose pose = now;
  pose.positions.clear();
  for (std::size_t i = 0; i < pose.weights.size(); ++i)
    pose.weights[i] = glm::mix(earlier.weights[i], now.weights[i], static_cast<float>(share));
  for (std::size_t i = 0; i < pose.joints.size(); ++i) {
    pose.joints[i] =
        glm::mat4x3(matrixBetween(dmat4(glm::dmat4x3(earlier.joints[i])), dmat4(glm::dmat4x3(now.joints[i])), share));
  }
  return std::make_shared<const Pose>(std::move(pose));
}

bool posesBlend(const Instance& earlier, const Instance& now) {
  return earlier.pose && now.pose && earlier.pose != now.pose && !now.pose->simulated &&
         earlier.pose->joints.size() == now.pose->joints.size() &&
         earlier.pose->weights.size() == now.pose->weights.size();
}

/// The rows that both have, and that differ.
template <typename Row>
std::vector<uint> rowsThatWentOn(const Table<Row>& earlier, const Table<Row>& now) {
  std::vector<uint> rows = now.changesSince(earlier);
  std::erase_if(rows, [&](uint row) { return now.identity(row) == 0 || now.identity(row) != earlier.identity(row); });
  return rows;
}

}  // namespace

dmat4 matrixBetween(const dmat4& earlier, const dmat4& now, double share) {
  if (earlier == now) return now;
  const dmat3 from = rotationOf(earlier);
  const dmat3 to = rotationOf(now);
  // What is left without the rotations is a scale, and perhaps a shear.
  const dmat3 rest = glm::transpose(from) * dmat3(earlier) * (1 - share) + glm::transpose(to) * dmat3(now) * share;
  const glm::dquat turned = glm::normalize(glm::slerp(glm::quat_cast(from), glm::quat_cast(to), share));
  dmat4 between(glm::mat3_cast(turned) * rest);
  between[3] = glm::mix(earlier[3], now[3], share);
  return between;
}

Content contentBetween(const Content& earlier, const Content& now, double share) {
  Content between = now;
  between.time = glm::mix(earlier.time, now.time, share);
  for (const uint row : rowsThatWentOn(earlier.instances, now.instances)) {
    const Instance& before = earlier.instances[row];
    if (before.geometry != now.instances[row].geometry) continue;
    Instance& instance = between.instances.edit(row);
    instance.worldFromObject = matrixBetween(before.worldFromObject, instance.worldFromObject, share);
    if (!posesBlend(before, instance)) continue;
    instance.pose = poseBetween(*before.pose, *instance.pose, share);
    instance.posedBounds = boundPose(*instance.geometry, *instance.pose);
  }
  for (const uint row : rowsThatWentOn(earlier.lights, now.lights)) {
    between.lights.edit(row).worldFromLight =
        matrixBetween(earlier.lights[row].worldFromLight, now.lights[row].worldFromLight, share);
  }
  return between;
}

}  // namespace kerare
