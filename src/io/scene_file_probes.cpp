#include "io/scene_file_probes.hpp"

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"

namespace kerare {
namespace {

Box readProbeBox(const TomlTable& table) {
  Bounds bounds;
  table.require("low");
  table.require("high");
  table.read("low", bounds.low);
  table.read("high", bounds.high);
  if (glm::any(glm::lessThan(toGlm(bounds.high), toGlm(bounds.low))))
    table.refuse("high", "is below 'low' along an axis");
  return {toGlm(bounds.low), toGlm(bounds.high)};
}

/// One probe, or a grid of them that fills a box.
void readLightProbes(const TomlTable& table, std::vector<Vec3>& positions) {
  for (const char* key : {"low", "high", "spacing"}) table.exclude({"position", key});
  Box box;
  double spacing = 1;
  if (Vec3 position; table.read("position", position)) {
    box.add(toGlm(position));
  } else {
    box = readProbeBox(table);
    table.read("spacing", spacing, 1e-9);
  }
  const dvec3 gaps = glm::ceil((box.high - box.low) / spacing - 1e-6);
  if ((gaps.x + 1) * (gaps.y + 1) * (gaps.z + 1) > static_cast<double>(limits::lightProbes - positions.size()))
    table.refuse("spacing", fmt::format("gives more than {} light probes in all", limits::lightProbes));
  const uvec3 counts(gaps + 1.0);
  for (uint i = 0; i < counts.x * counts.y * counts.z; ++i) {
    const dvec3 step = uvec3(i % counts.x, i / counts.x % counts.y, i / (counts.x * counts.y));
    positions.push_back(toVec3(glm::mix(box.low, box.high, step / glm::max(gaps, 1.0))));
  }
}

}  // namespace

ProbeLayout readProbeLayout(const TomlTable& root) {
  ProbeLayout layout;
  for (const TomlTable& table : root.tables("probes", {"position", "low", "high", "spacing"}))
    readLightProbes(table, layout.light);
  for (const TomlTable& table : root.tables("reflection", {"position", "low", "high"})) {
    const Box room = readProbeBox(table);
    Vec3 position = toVec3(room.center());
    table.read("position", position);
    if (!glm::all(glm::lessThan(room.low, toGlm(position)) && glm::lessThan(toGlm(position), room.high)))
      table.refuse("position", "must lie between 'low' and 'high'");
    if (layout.reflections.size() == limits::reflectionProbes)
      table.refuse("low", fmt::format("begins one more than the {} reflection probes that there may be",
                                      limits::reflectionProbes));
    layout.reflections.push_back({position, {toVec3(room.low), toVec3(room.high)}});
  }
  return layout;
}

}  // namespace kerare
