#pragma once

#include "scene/model.hpp"

namespace kerare {

/// `demo:pond`: a block of land with a toy boat, a camp fire and a well, in a gusty wind.
Model pondDemo();

}  // namespace kerare
