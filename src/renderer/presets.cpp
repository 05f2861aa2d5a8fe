#include "renderer/presets.hpp"

#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "frame/pipeline.hpp"
#include "renderer/clay.hpp"
#include "services/distance_field/field_light.hpp"
#include "stages.hpp"

namespace kerare {
namespace {

using Recipe = std::pair<const char*, void (*)(FrameSettings&)>;

void unchanged(FrameSettings& /*settings*/) {}

void draft(FrameSettings& settings) {
  settings.samples = 1;
  settings.of<ShadowSettings>().enabled = false;
  settings.of<OcclusionSettings>().enabled = false;
  settings.of<TaaSettings>().enabled = false;
  settings.of<BloomSettings>().enabled = false;
  settings.of<FxaaSettings>().enabled = true;
}

void light(FrameSettings& settings) {
  settings.samples = 1;
  settings.of<PipelineSettings>().kind = PipelineSettings::Kind::Forward;
  settings.of<OcclusionSettings>().enabled = false;
  settings.of<TaaSettings>().enabled = false;
  settings.of<BloomSettings>().enabled = false;
}

void high(FrameSettings& settings) {
  settings.samples = 16;
  settings.of<ResolutionSettings>().scale = 1;
  settings.of<ShadowSettings>().soft = true;
  settings.of<ProbeSettings>().enabled = true;
  settings.of<ReflectionSettings>().enabled = true;
  settings.of<DistanceFieldSettings>().enabled = true;
}

void ultra(FrameSettings& settings) {
  settings.samples = 24;
  settings.of<ResolutionSettings>().scale = 1;
  settings.of<ShadowSettings>().soft = true;
  settings.of<TracedLightSettings>().enabled = true;
  settings.of<TracedShadowSettings>().lights = MAX_TRACED_SHADOWS;
  settings.of<TracedGlassSettings>().enabled = true;
}

void reference(FrameSettings& settings) {
  ultra(settings);
  settings.samples = 256;
  settings.of<PathSettings>().enabled = true;
  settings.of<TracedLightSettings>().bounces = 24;
}

void cinematic(FrameSettings& settings) {
  settings.of<MotionBlurSettings>().enabled = true;
  auto& defocus = settings.of<DefocusSettings>();
  defocus.enabled = defocus.autofocus = true;
  defocus.fStop = 2;
  auto& flares = settings.of<FlareSettings>();
  flares.enabled = true;
  flares.amount = 0.6F;
  auto& bloom = settings.of<BloomSettings>();
  bloom.enabled = true;
  bloom.streaks = 1;
  bloom.streakTint = {0.5F, 0.7F, 1};
  settings.of<LocalExposureSettings>() = {.highlights = 0.2F, .shadows = 0.15F};
  auto& finish = settings.of<FinishSettings>();
  finish.lens.aberration = 0.1F;
  finish.lens.vignette = 0.8F;
  finish.color.curve = ColorSettings::Curve::Segmented;
  // Cool shadows and warm highlights.
  finish.color.levels = {.black = vec3(0.025F), .outputBlack = {0, 0.012F, 0.025F}, .outputWhite = {1, 0.985F, 0.955F}};
  settings.of<DisplaySettings>().grain = 0.008F;
}

void clay(FrameSettings& settings) {
  settings.of<ClaySettings>().enabled = true;
  settings.of<OutlineSettings>().enabled = true;
}

constexpr std::array presets{Recipe{"draft", draft}, Recipe{"standard", unchanged}, Recipe{"high", high},
                             Recipe{"ultra", ultra}, Recipe{"light", light},        Recipe{"reference", reference}};
constexpr std::array looks{Recipe{"none", unchanged}, Recipe{"cinematic", cinematic}, Recipe{"clay", clay}};

std::vector<std::string> namesOf(std::span<const Recipe> recipes) {
  std::vector<std::string> names;
  for (const auto& [name, apply] : recipes) names.emplace_back(name);
  return names;
}

void follow(std::span<const Recipe> recipes, const char* kind, std::string_view name, FrameSettings& settings) {
  for (const auto& [known, apply] : recipes) {
    if (name == known) return apply(settings);
  }
  failUsage("unknown {0} '{1}'; the {0}s are {2}", kind, name, join(namesOf(recipes), ", "));
}

}  // namespace

std::vector<std::string> presetNames() { return namesOf(presets); }

FrameSettings presetSettings(std::string_view name) {
  FrameSettings settings;
  follow(presets, "preset", name, settings);
  return settings;
}

std::vector<std::string> lookNames() { return namesOf(looks); }

void applyLook(FrameSettings& settings, std::string_view name) { follow(looks, "look", name, settings); }

FrameSettings effectiveSettings(FrameSettings settings) {
  const bool debugging = settings.of<DebugSettings>().replacesPicture();
  auto& traced = settings.of<TracedLightSettings>();
  if (settings.of<PathSettings>().enabled) {
    // What cannot be traced from the camera, such as a texture camera's picture, is lit as in `ultra`.
    traced.enabled = true;
    settings.of<PathSettings>().enabled = !debugging;
    settings.of<EnvironmentSettings>().findSun = false;
    settings.of<PipelineSettings>() = {};
    settings.of<CoarseSettings>().rim = 0;
    settings.of<TaaSettings>().enabled = settings.of<ResolutionSettings>().interlace = false;
  }
  auto& probes = settings.of<ProbeSettings>();
  if (traced.enabled) probes.enabled = settings.of<ReflectionSettings>().enabled = false;
  if (!settings.of<ShadowSettings>().enabled) settings.of<TracedShadowSettings>().lights = 0;
  if (settings.of<PipelineSettings>().isForward()) settings.of<CoarseSettings>() = {};
  probes.recipe.bounces = traced.bounces;
  probes.recipe.findsSun = settings.of<EnvironmentSettings>().findSun;

  if (settings.raw || debugging) settings.makeRaw();
  if (debugging) {
    settings.of<ExposureSettings>() = {.automatic = false};
    settings.of<BackgroundSettings>() = {};
    settings.of<RasterSettings>().lodFade = false;
  }
  return settings;
}

}  // namespace kerare
