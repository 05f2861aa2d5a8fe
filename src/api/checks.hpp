#pragma once

// What the API checks of its callers' values, so that nothing behind it has to.

#include "core/math.hpp"
#include "kerare/effects.hpp"
#include "kerare/light.hpp"
#include "kerare/node_path.hpp"
#include "kerare/probes.hpp"
#include "kerare/section.hpp"
#include "kerare/views.hpp"

namespace kerare {

dmat4 checkedMatrix(const Transform& transform);
void checkPath(const NodePath& path);
void checkLayers(unsigned layers);
void check(const Bitmap& bitmap);
void check(const std::shared_ptr<const Bitmap>& bitmap);
void check(const Material& material);
void check(const Light& light);
void check(const Effect& effect);
void check(const ProbeLayout& layout);
void check(const Section& section);
void check(const Environment& environment);
/// Returns the settings in effect for it.
std::shared_ptr<const struct FrameSettings> check(const TextureCamera& camera);

}  // namespace kerare
