#pragma once

#include <string>
#include <vector>

#include "kerare/data_layers.hpp"

namespace kerare {

/// Where a layer is kept. In a PNG, each of its values is `stored * scale + offset`.
struct StoredLayer {
  std::string layer, file;
  double scale = 1;
  std::vector<double> offset{};  ///< for each channel; empty in an EXR
};

/// The JSON that docs/data-layers.md describes.
std::string describeLayers(const DataLayers& layers, const std::string& picture,
                           const std::vector<StoredLayer>& stored);

}  // namespace kerare
