#pragma once

#include "scene/content.hpp"

namespace kerare {

/// A scene at another moment, from two copies of it: `earlier` at 0 and `now` at 1, and beyond those as it was going.
/// Objects and lights move and turn evenly, and poses blend. All else is as it is now.
Content contentBetween(const Content& earlier, const Content& now, double share);

/// Turns the shorter way, and moves in a straight line.
dmat4 matrixBetween(const dmat4& earlier, const dmat4& now, double share);

}  // namespace kerare
