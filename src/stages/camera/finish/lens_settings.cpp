#include "stages/camera/finish/lens_settings.hpp"

#include <algorithm>
#include <cmath>

namespace kerare {
namespace {

/// As `sourceOf` in shaderlib/warp.h.
vec2 bend(const GpuWarp& warp, vec2 uv) {
  const vec2 offset = (2.0F * uv - 1.0F) * warp.corner;
  const vec2 at = (2.0F * uv - 1.0F) * (1 + warp.barrel * glm::dot(offset, offset)) * warp.barrelFit;
  const float d = warp.panini;
  const float k = std::pow(at.x * warp.paniniFit * warp.halfWidth / (d + 1), 2.0F);
  const float cosine = (std::sqrt(1 + k * (1 - d * d)) - k * d) / (k + 1);
  return 0.5F + 0.5F * at * (warp.paniniFit * (d + cosine) / ((d + 1) * cosine));
}

}  // namespace

void LensSettings::declare(Fields& fields) {
  fields.number("lens.distortion", distortion, {-0.3, 1},
                "Above 0 straight lines bulge like a barrel, and below 0 they sag.");
  fields.number("lens.panini", panini, {0, 1},
                "The Panini projection, which keeps the sides of a wide view from stretching.");
  fields.number("lens.aberration", aberration, {0, 5, "%"},
                "How much larger the red picture is than the green, and the green than the blue.");
  fields.number("lens.vignette", vignette, {0, 8, "stops"}, "How much darker the corners are.");
  fields.number("radial_blur.amount", radialBlur.amount, {0, 1},
                "The share of the way to a centre that each pixel is smeared.");
  fields.integer("radial_blur.samples", radialBlur.samples, {2, 256}, "Along each smear.");
  fields.choice("radial_blur.anchor", radialBlur.anchor, {"screen", "world"},
                "Where that centre is. One in the world fades the blur as it is hidden.");
  fields.number("radial_blur.x", radialBlur.center.x, {-1e15, 1e15},
                "On the screen, from -1 at the left to 1 at the right. In the world, metres.");
  fields.number("radial_blur.y", radialBlur.center.y, {-1e15, 1e15},
                "On the screen, from -1 at the bottom to 1 at the top. In the world, metres.");
  fields.number("radial_blur.z", radialBlur.center.z, {-1e15, 1e15}, "In the world, metres.");
  fields.number("gradient.amount", gradient.amount, {0, 1}, "The strength of a colour gradient over the picture.");
  fields.choice("gradient.mode", gradient.mode, {"multiply", "add"}, "A graduated filter, or light that leaks in.");
  fields.color("gradient.from", gradient.from, {0, 16}, "The linear colour at one side.");
  fields.color("gradient.to", gradient.to, {0, 16}, "The linear colour at the other.");
  fields.number("gradient.angle", gradient.angle, {-360, 360, "degrees"},
                "The way from one to the other: 0 is to the right, and 90 is up.");
}

GpuWarp warpOf(const LensSettings& settings, const Viewpoint& part, const Tile& tile) {
  const Viewpoint view = part.uncropped();
  const vec2 corner = glm::normalize(view.halfPlane);
  // A barrel reaches farthest in the corners, and a pincushion in the middle of the longer sides.
  const float tightest = settings.distortion > 0 ? 1 : std::min(corner.x, corner.y);
  const float panini = view.perspective ? settings.panini : 0;
  const float halfWidth = view.perspective ? static_cast<float>(view.halfPlane.x) : 0;
  const float cosine = 1 / std::hypot(1.0F, halfWidth);
  return {.corner = corner,
          .barrel = settings.distortion,
          .barrelFit = 1 / (1 + settings.distortion * tightest * tightest),
          .panini = panini,
          .paniniFit = (panini + 1) * cosine / (panini + cosine),
          .halfWidth = halfWidth,
          .share = part.partSize,
          .shown = vec2(tile.shown) / vec2(tile.wholeSize),
          .seen = part.partOrigin};
}

Box sourcesOf(const LensSettings& settings, const Viewpoint& view, dvec2 low, dvec2 high) {
  const GpuWarp warp = warpOf(settings, view, {});
  const std::optional<dvec2> center = radialCenterOf(settings.radialBlur, view);
  constexpr int steps = 16;
  Box sources;
  for (int i = 0; i < (steps + 1) * (steps + 1); ++i) {
    const dvec2 bent = bend(warp, glm::mix(low, high, dvec2(ivec2(i % (steps + 1), i / (steps + 1))) / double{steps}));
    for (const dvec2 smeared : {bent, glm::mix(bent, center.value_or(bent), double{settings.radialBlur.amount})}) {
      for (const double side : {-0.01, 0.01})
        sources.add(dvec3(smeared + (smeared - 0.5) * (side * double{settings.aberration}), 0));
    }
  }
  return sources;
}

std::optional<dvec2> radialCenterOf(const RadialBlurSettings& settings, const Viewpoint& view) {
  if (settings.anchor == RadialBlurSettings::Anchor::Screen)
    return 0.5 + dvec2(0.5, -0.5) * glm::clamp(dvec2(settings.center), -10.0, 10.0);
  const dvec4 clip = view.clipFromRelative() * dvec4(dvec3(settings.center) - view.eye, 1);
  return clip.w > 0 ? std::optional(0.5 + 0.5 * dvec2(clip) / clip.w) : std::nullopt;
}

}  // namespace kerare
