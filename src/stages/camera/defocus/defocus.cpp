#include "stages/camera/defocus/defocus.hpp"

#include <algorithm>
#include <cmath>

#include "frame/camera/overview.hpp"
#include "shaders.hpp"
#include "stages/camera/defocus/params.h"

namespace kerare {
namespace {

GpuLens thinLensOf(const DefocusSettings& settings, const Viewpoint& view) {
  constexpr float sensorHeight = 0.024F;
  constexpr float normalLens = 0.05F;
  // A lens that follows the camera shrinks for a tiny subject, of which it would otherwise leave nothing sharp.
  constexpr float longestPerDistance = 0.1F;
  const bool given = settings.focalLength > 0;
  const float following = view.perspective ? sensorHeight / 2 / static_cast<float>(view.halfPlane.y) : normalLens;
  const float blurPerLength = static_cast<float>(view.pixelsPerUnit()) / (4 * settings.fStop);
  const float widest = settings.widest / 400 * static_cast<float>(view.size.y);
  return {.strength = (given ? settings.focalLength / 1000 : following) * blurPerLength,
          .strongestPerDistance = given ? 1e15F : longestPerDistance * blurPerLength,
          .widest = std::min(widest, settings.detail * (1 << (BOKEH_LEVELS - 1))),
          .perspective = view.perspective ? 1U : 0U};
}

/// A regular polygon with the area of the unit circle.
GpuIris irisOf(const DefocusSettings& settings) {
  GpuIris iris{.reach = 1};
  if (settings.blades < 3) return iris;
  const float halfBladeAngle = pi / static_cast<float>(settings.blades);
  const float inradius = std::sqrt(halfBladeAngle / std::tan(halfBladeAngle));
  iris.reach = inradius / std::cos(halfBladeAngle);
  for (uint i = 0; i < settings.blades; ++i) {
    const float angle = glm::radians(settings.bladeAngle) + 2 * halfBladeAngle * static_cast<float>(i);
    iris.normals[i] = vec2(std::cos(angle), -std::sin(angle)) / inradius;
  }
  return iris;
}

}  // namespace

float apertureRadius(const DefocusSettings& settings, const Viewpoint& view, float focus) {
  const GpuLens lens = thinLensOf(settings, view);
  return 2 * std::min(lens.strength, lens.strongestPerDistance * focus) / static_cast<float>(view.pixelsPerUnit());
}

void DefocusSettings::declare(Fields& fields) {
  fields.flag("dof.enabled", enabled, "Depth of field: what is out of focus is blurred.");
  fields.number("dof.f_stop", fStop, {0.1, 64}, "The focal length over the aperture's diameter.");
  fields.number("dof.focal_length", focalLength, {0, 1e9, "mm"},
                "It sets the aperture and does not zoom. 0 is the lens that gives a full-frame camera the same view.");
  fields.number("dof.focus_distance", focusDistance, {0, 1e15, "m"}, "What is sharp. 0 is the camera's target.");
  fields.flag("dof.autofocus", autofocus, "Focus on what is seen at the focus point, unless that is the sky.");
  fields.number("dof.focus_x", focusPoint.x, {-1, 1}, "The focus point, from the left edge to the right.");
  fields.number("dof.focus_y", focusPoint.y, {-1, 1}, "The focus point, from the bottom edge to the top.");
  fields.number("dof.focus_rate", focusRate, {0.5, 1000, "1/s"}, "How fast autofocus follows.");
  fields.integer("dof.blades", blades, {0, MAX_BLADES}, "The sides of the bokeh. With fewer than 3 it is round.");
  fields.number("dof.blade_angle", bladeAngle, {-360, 360, "degrees"}, "Turns the bokeh anticlockwise.");
  fields.number("dof.max_blur", widest, {0.1, 30, "%"}, "The widest bokeh, of the picture's height.");
  fields.number("dof.detail", detail, {3, 16}, "The most samples from the middle of a bokeh to its rim.");
}

Buffer addFocus(const Frame& frame, Image depth) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<DefocusSettings>();
  if (!settings.enabled) {
    graph.skip("defocus", "dof.enabled is off");
    return {};
  }
  const float distance = settings.focusDistance > 0 ? settings.focusDistance : static_cast<float>(frame.focus);
  if (!settings.autofocus) return graph.upload("focus", gpu::bytesOfValue(distance));

  constexpr float patchFractionOfHeight = 0.1F;
  const History<Buffer> focus = graph.history("focus", sizeof(float));
  const vec2 size(frame.outputSize);
  Pass pass = graph.pass("autofocus");
  const AutofocusParams params{.focus = pass.write(focus.current),
                               .previous = pass.read(focus.previous),
                               .depth = pass.read(depth),
                               .center = 0.5F + vec2(0.5F, -0.5F) * settings.focusPoint,
                               .extent = patchFractionOfHeight * size.y / size,
                               .fallback = distance,
                               .adaptation = 1 - std::exp(-settings.focusRate * frame.timeStep)};
  pass.dispatch(shaders::autofocus.with("ADAPT", !frame.role.still && focus.previous), params, uvec2(1));
  if (frame.role.overview != nullptr) frame.role.overview->focus = graph.readLater(focus.current);
  return focus.current;
}

Image addDefocus(const Frame& frame, const MotionVectors& motionVectors, Buffer focus, Image picture) {
  Graph& graph = frame.graph;
  const auto& settings = frame.settings<DefocusSettings>();
  if (!focus || !picture) return picture;
  const auto lensFor = [&](Pass& pass) {
    GpuLens lens = thinLensOf(settings, motionVectors.view.uncropped());
    lens.focus = pass.read(focus);
    return lens;
  };
  const uvec2 half = divideUp(picture.size(), uvec2(2));
  const uvec2 padded = roundUp(half, uvec2(1U << (BOKEH_LEVELS - 1)));
  const float widest = thinLensOf(settings, motionVectors.view.uncropped()).widest;
  const int coarsest =
      std::clamp(static_cast<int>(std::ceil(std::log2(widest / settings.detail))), 0, BOKEH_LEVELS - 1);

  const Image halved = graph.image("halved with blur radii", half, Format::Rgba32ui);
  Pass halve = graph.pass("defocus halve");
  halve.fullscreen(
      shaders::downsampleDefocus.with("SMOOTHED", motionVectors.smoothed),
      DefocusParams{
          .lens = lensFor(halve), .motionVectors = motionVectors.readDepth(halve), .color = halve.read(picture)},
      halved);

  const auto addStep = [&](const char* name, const gpu::Program& program, Image tiles, Image fields, Canvas canvas) {
    Pass pass = graph.pass(name);
    const BokehParams params{pass.read(halved), pass.read(tiles), pass.read(fields), half, padded,
                             settings.detail,   coarsest,         irisOf(settings)};
    pass.fullscreen(program, params, std::move(canvas));
  };
  const uvec2 tileCount = divideUp(half, uvec2(BOKEH_TILE));
  const Image ownTiles = graph.image("bokeh in tiles", tileCount, Format::Rgba16f);
  const Image tiles = graph.image("bokeh over tiles", tileCount, Format::Rgba16f);
  addStep("defocus tiles", shaders::bokehInTile, {}, {}, {{ownTiles}});
  addStep("defocus tiles", shaders::bokehOverTile, ownTiles, {}, {{tiles}});

  const Image fields = graph.image("fields", {padded.x * 3 / 4, padded.y / 2 * FIELD_COUNT}, Format::Rgba32ui);
  addStep("defocus fields", shaders::splitFields, tiles, {}, {{fields}});

  const Image near = graph.image("near field", half, Format::Rgba16f);
  const Image far = graph.image("far field", half, Format::Rgba16f);
  const Image covers = graph.image("cover of fields", half, Format::Rg16f);
  addStep("defocus gather", shaders::gatherBokeh.with("BLADES", settings.blades < 3 ? 0 : settings.blades), tiles,
          fields, {{near, far, covers}});

  const Image defocused = graph.image("defocused", picture.size(), picture.format());
  Pass pass = graph.pass("defocus");
  const DefocusParams params{lensFor(pass),      motionVectors.readDepth(pass),
                             pass.read(picture), pass.read(near),
                             pass.read(far),     pass.read(covers),
                             0.5F / vec2(half)};
  pass.fullscreen(shaders::composeDefocus.with("SMOOTHED", motionVectors.smoothed), params, defocused);
  return defocused;
}

}  // namespace kerare
