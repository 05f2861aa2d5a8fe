#pragma once

#include "renderer/data_frame.hpp"

namespace kerare {

/// Once the device is done with them.
DataLayers collectLayers(const DataInFlight& data);

}  // namespace kerare
