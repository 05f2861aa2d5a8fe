#pragma once

#include "kerare/characters.hpp"
#include "platform/files.hpp"
#include "scene/model.hpp"

namespace kerare {

/// Cem Yuksel's HAIR format. Thickness, transparency and colour are skipped, and so are strands of one point.
Strands decodeHair(ByteSpan bytes);

/// Every run of joined lines in a model, where its nodes put it.
Strands strandsOfLines(const Model& model);

}  // namespace kerare
