#pragma once

#include "renderer/flight.hpp"

namespace kerare {

/// If the order's shot or its settings describe the eyes of a headset, moves its camera to the head, with a lens as
/// fine as theirs, and leaves them in its settings, relative to that. Refuses eyes that no picture can be made of.
void wearHeadset(Order& order);

}  // namespace kerare
