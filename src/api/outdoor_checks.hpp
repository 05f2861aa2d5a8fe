#pragma once

#include "kerare/outdoors.hpp"

namespace kerare {

void check(const Outdoors& outdoors);

}  // namespace kerare
