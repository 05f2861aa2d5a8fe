#pragma once

#include "scene/animation.hpp"

namespace kerare::fbx {

/// By default Blender writes a take "Object|Action" for every action that fits each animated object, and none of the
/// scene. Where there are several objects, this puts a clip first in which each plays its own action: the one that is
/// named after it, or else its first.
void addSceneClip(std::vector<Animation::Clip>& clips);

}  // namespace kerare::fbx
