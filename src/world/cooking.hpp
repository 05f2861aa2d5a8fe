#pragma once

#include "scene/model.hpp"

namespace kerare {

/// The model with what a world would work out when it first draws it: the hierarchies of its larger meshes, the gaps
/// between its layers, and bitmaps that make their levels. They refer to the model's own data.
Model prepareForCooking(const std::shared_ptr<const Model>& model);

}  // namespace kerare
