#include "frame/camera/viewpoint.hpp"

namespace kerare {

Viewpoint Viewpoint::cropped(gpu::Rect pixels) const {
  Viewpoint part = *this;
  part.size = pixels.size;
  part.partOrigin = dvec2(pixels.origin) / dvec2(size);
  part.partSize = dvec2(pixels.size) / dvec2(size);
  part.halfPlane *= part.partSize;
  part.shift += (2.0 * part.partOrigin + part.partSize - 1.0) * dvec2(1, -1) * halfPlane;
  return part;
}

Viewpoint Viewpoint::uncropped() const {
  Viewpoint whole = *this;
  whole.size = glm::round(dvec2(size) / partSize);
  whole.partOrigin = dvec2(0);
  whole.partSize = dvec2(1);
  whole.halfPlane /= partSize;
  whole.shift -= (2.0 * partOrigin + partSize - 1.0) * dvec2(1, -1) * whole.halfPlane;
  return whole;
}

dmat4 Viewpoint::clipFromRelative() const {
  const dvec4 depth(-axes[2], 0);
  const dvec4 one(0, 0, 0, 1);
  const dvec4 w = perspective ? depth : one;
  const dvec2 moved = 2.0 * jitter / dvec2(size) + dvec2(1, -1) * shift / halfPlane;
  const dvec4 z = far > 0 ? (one * far - depth) * ((perspective ? near : 1) / (far - near)) : one * near;
  return glm::transpose(
      dmat4(dvec4(axes[0] / halfPlane.x, 0) - w * moved.x, dvec4(-axes[1] / halfPlane.y, 0) - w * moved.y, z, w));
}

vec4 Viewpoint::depthFromClip() const {
  if (!perspective) return {near - far, far, 0, 1};
  return far > 0 ? vec4(0, near, 1 - near / far, near / far) : vec4(0, near, 1, 0);
}

GpuView Viewpoint::gpu() const {
  const dvec2 perPixel = dvec2(2, -2) * halfPlane / dvec2(size);
  return {.right = axes[0],
          .up = axes[1],
          .forward = -axes[2],
          .planePerPixel = perPixel,
          .planeAtOrigin = (jitter - dvec2(size) / 2.0) * perPixel + shift,
          .perspective = perspective ? 1.0F : 0.0F,
          .uvPerPixel = 1.0F / vec2(size),
          .size = size};
}

GpuReprojection Viewpoint::reprojection(Viewpoint before) const {
  before.jitter = dvec2(0);
  const dmat4 relativeFromView(dmat3(axes[0], axes[1], -axes[2]));
  const dmat4 clip = glm::transpose(before.clipFrom(eye) * relativeFromView);
  const dvec4 depth = dvec4(-before.axes[2], 0) * translation(eye - before.eye) * relativeFromView;
  const dvec2 half = dvec2(size) / 2.0;
  return {glm::transpose(dmat4((clip[0] + clip[3]) * half.x, (clip[1] + clip[3]) * half.y, depth, clip[3])), jitter};
}

bool Viewpoint::isBehindMirror(const Box& box) const {
  return mirror &&
         glm::dot(*mirror, dvec4(box.center() - eye, 1)) + glm::dot(glm::abs(dvec3(*mirror)), box.halfSize()) < 0;
}

bool Viewpoint::sees(dvec3 center, double radius) const {
  if (mirror && glm::dot(*mirror, dvec4(center - eye, 1)) < -radius) return false;
  const dvec3 local = (center - eye) * axes;
  const double depth = -local.z;
  if (depth + radius < near || (far > 0 && depth - radius > far)) return false;
  const dvec2 slope = reach();
  const dvec2 most = perspective ? halfPlane * depth + radius * glm::sqrt(1.0 + slope * slope) : halfPlane + radius;
  return glm::all(glm::lessThanEqual(glm::abs(dvec2(local) - shift * (perspective ? depth : 1)), most));
}

gpu::Rect Viewpoint::pixelsOf(const Box& box) const {
  if (box.empty() || !sees(box.center(), box.radius())) return {};
  const dmat4 matrix = clipFromRelative();
  Box covered;
  for (int i = 0; i < 8; ++i) {
    const dvec4 clip = matrix * dvec4(box.corner(i) - eye, 1);
    if (clip.w <= 0) return {.size = size};
    covered.add(dvec3(clip) / clip.w);
  }
  const auto toPixel = [&](dvec3 corner, double margin) {
    return uvec2(glm::clamp((dvec2(corner) + 1.0) * 0.5 * dvec2(size) + margin, dvec2(0), dvec2(size)));
  };
  const uvec2 low = toPixel(covered.low, -1);
  const uvec2 extent = toPixel(covered.high, 2) - low;
  return extent.x == 0 || extent.y == 0 ? gpu::Rect() : gpu::Rect{low, extent};
}

}  // namespace kerare
