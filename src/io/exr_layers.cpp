#include "io/exr_layers.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/error.hpp"
#include "core/text.hpp"

namespace kerare {
namespace {

/// After the last dot, in lower case.
std::string lastWordOf(const std::string& name) { return lowerCase(name.substr(name.rfind('.') + 1)); }

void findColorChannels(ExrLayer& layer, const std::vector<std::string>& channels) {
  const auto named = [&](std::string_view letter, std::string_view word = "") {
    const auto found = std::ranges::find_if(channels, [&](const std::string& name) {
      return lastWordOf(name) == letter || (!word.empty() && lastWordOf(name) == word);
    });
    return found != channels.end() ? *found : std::string();
  };
  if (!named("r", "red").empty()) {
    layer.kind = ExrLayer::Kind::Rgb;
    layer.channels = {named("r", "red"), named("g", "green"), named("b", "blue")};
  } else if (!named("y").empty() && !named("ry").empty()) {
    layer.kind = ExrLayer::Kind::LuminanceChroma;
    layer.channels = {named("y"), named("ry"), named("by")};
  } else if (!named("y").empty() && named("x").empty()) {  // beside an X, it is part of a vector
    layer.kind = ExrLayer::Kind::Grey;
    layer.channels = {named("y")};
  }
}

}  // namespace

std::vector<ExrLayer> layersOfPart(int part, const std::string& partName, const std::vector<std::string>& channels) {
  std::map<std::string, std::vector<std::string>> groups;
  for (const std::string& name : channels)
    groups[name.find('.') == std::string::npos ? "" : name.substr(0, name.rfind('.'))].push_back(name);
  std::vector<ExrLayer> layers;
  for (const auto& [prefix, members] : groups) {
    findColorChannels(layers.emplace_back(ExrLayer{part, prefix.empty() ? partName : prefix}), members);
  }
  return layers;
}

const ExrLayer& chooseLayer(const std::vector<ExrLayer>& layers) {
  // Blender's compositor comes after its render.
  constexpr std::array<std::string_view, 9> finished{"",    "composite", "combined", "beauty",    "rgba",
                                                     "rgb", "color",     "c",        "finalimage"};
  const auto rank = [&](const ExrLayer& layer) {
    const std::string name = lowerCase(layer.name).starts_with("composite.") ? "composite" : lastWordOf(layer.name);
    return std::tuple(layer.kind == ExrLayer::Kind::Other, std::ranges::find(finished, name) - finished.begin(),
                      layer.kind == ExrLayer::Kind::Grey);
  };
  const auto best = std::ranges::min_element(layers, {}, rank);
  if (best == layers.end() || best->kind == ExrLayer::Kind::Other)
    failInput("the EXR has neither an R nor a Y channel in any flat layer");
  return *best;
}

}  // namespace kerare
