#include "stages/output/debug_lines/debug_lines.hpp"

#include "core/convert.hpp"
#include "shaders.hpp"
#include "stages/output/debug_lines/params.h"

namespace kerare {
namespace {

/// Cuts a line in clip space to where a plane is positive, and says whether any of it is left.
bool cutLine(dvec4& from, dvec4& to, dvec4 plane) {
  const double first = glm::dot(from, plane);
  const double last = glm::dot(to, plane);
  if (first < 0 && last < 0) return false;
  if (first < 0 || last < 0) (first < 0 ? from : to) = glm::mix(from, to, first / (first - last));
  return true;
}

}  // namespace

bool hasDebugLines(const Frame& frame) {
  return frame.world.content().debugLines.size() > 0 && !frame.role.intoTexture;
}

void addDebugLines(const Frame& frame, Image depth, Target target) {
  Viewpoint view = frame.wholeView;
  view.jitter = dvec2(0);
  // In place of z, the depth in metres.
  dmat4 clipFromRelative = glm::transpose(view.clipFromRelative());
  clipFromRelative[2] = dvec4(-view.axes[2], 0);
  clipFromRelative = glm::transpose(clipFromRelative);
  const dvec2 size = target.image.size();
  const auto inPixels = [&](dvec4 clip) { return vec4((dvec2(clip) / clip.w + 1.0) * size / 2.0, clip.z, clip.w); };

  std::vector<GpuDebugLine> lines;
  frame.world.content().debugLines.forEach([&](uint, const DebugLine& line) {
    dvec4 from = clipFromRelative * dvec4(toGlm(line.from) - view.eye, 1);
    dvec4 to = clipFromRelative * dvec4(toGlm(line.to) - view.eye, 1);
    // What is left within these has small, exact coordinates.
    for (const dvec4 plane :
         {dvec4(1, 0, 0, 2), dvec4(-1, 0, 0, 2), dvec4(0, 1, 0, 2), dvec4(0, -1, 0, 2), dvec4(0, 0, 1, 0)}) {
      if (!cutLine(from, to, plane)) return;
    }
    if (std::min(from.w, to.w) < 1e-20) return;
    const vec3 color(linearToSrgb(line.color.r), linearToSrgb(line.color.g), linearToSrgb(line.color.b));
    lines.push_back({inPixels(from), inPixels(to), color, line.width, line.hiddenOpacity});
  });
  const auto vertices = static_cast<uint>(6 * lines.size());
  lines.emplace_back();

  const Buffer list = frame.graph.upload("debug line list", gpu::bytesOf(lines));
  Pass pass = frame.graph.pass("debug lines");
  const DebugLineParams params{pass.read(list), 1.0 / size, pass.read(depth)};
  pass.draw({.vertex = shaders::debugLineCorners, .fragment = shaders::debugLinePixels, .blend = gpu::Blend::Over},
            params, Canvas{{target}}, vertices);
}

}  // namespace kerare
