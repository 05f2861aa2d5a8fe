// The formats that hold little more than polygons. None says which way is up, or what its unit is.
#pragma once

#include "io/meshes/model_folder.hpp"
#include "scene/model.hpp"

namespace kerare {

/// Wavefront's OBJ, with its material libraries.
Model decodeObj(ByteSpan bytes, ModelFolder& folder);

/// Stanford's PLY, as text or in either byte order.
Model decodePly(ByteSpan bytes, ModelFolder& folder);

/// STL, as text or binary, with the colours of VisCAM or of Magics.
Model decodeStl(ByteSpan bytes);

}  // namespace kerare
