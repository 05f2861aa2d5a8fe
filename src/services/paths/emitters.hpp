#pragma once

#include "services/rays/tracer.hpp"

namespace kerare {

/// The cumulative distribution (CDF) of the weights, from 0 to 1, with one more entry. Empty if all are 0.
std::vector<float> buildCdf(const std::vector<double>& weights);

/// The triangles of all instances that give off light, and each one's chance of being drawn.
struct Emitters {
  std::vector<WordPair> triangles;
  std::vector<float> cdf;
  std::vector<uint> firstOfInstance;
};

bool emits(const TracedScene& scene, uint row);
Emitters listEmitters(const TracedScene& scene);

/// The same chances for the SKY_CELLS by SKY_CELLS cells of an octahedral map of a panorama.
std::vector<float> buildSkyCdf(const Panorama& panorama);

/// The same for the texels of the panorama itself, or of a smaller copy, laid out as fine_sky.glsl says.
struct FineSkyTable {
  uvec2 size{0};
  std::vector<float> values;
};
FineSkyTable buildFineSkyTable(const Panorama& panorama);

}  // namespace kerare
