#pragma once

#include "io/meshes/model_folder.hpp"
#include "scene/model.hpp"

namespace kerare::fbx {

/// FBX 7, as text or binary, in metres with +Y up.
///
/// Assimp is not fit for it. It rounds positions to floats and has no orthographic cameras, and up to 5.4 it turns an
/// animated node twice by its PreRotation, as which Maya writes the orientation of a joint.
Model decode(ByteSpan bytes, ModelFolder& folder);

}  // namespace kerare::fbx
