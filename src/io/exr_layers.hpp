#pragma once

#include <string>
#include <vector>

namespace kerare {

/// The channels of one part of an EXR whose names differ only after the last dot.
struct ExrLayer {
  enum class Kind { Rgb, LuminanceChroma, Grey, Other };

  int part = 0;
  std::string name;  ///< with that of its part
  Kind kind = Kind::Other;
  std::vector<std::string> channels{};  ///< R, G and B; Y, RY and BY; or Y. One that the file lacks has no name.
};

/// The layers of a part, whose own name may be empty.
std::vector<ExrLayer> layersOfPart(int part, const std::string& partName, const std::vector<std::string>& channels);

/// The finished picture: a layer with no name, or one that renderers call so, or else the first with colours.
const ExrLayer& chooseLayer(const std::vector<ExrLayer>& layers);

}  // namespace kerare
