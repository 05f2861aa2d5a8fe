#pragma once

// The flags for architects' views, parsed.

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// The physical sky of `--date`, `--place` and `--north`. Nothing without a date.
std::optional<Environment> skyFrom(const Options& options);

/// Those of `--section`.
std::vector<Section> sectionsFrom(const Options& options);

/// Moves a camera back along its line of sight until, upright, it shows the box as large as it did when it tilted.
Camera backedOffForUpright(Camera camera, const Bounds& box, double aspect);

/// Gives a panorama its usual size.
void sizeForProjection(Shot& shot, Projection projection);

}  // namespace kerare::cli
