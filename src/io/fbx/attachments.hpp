// The cameras and lights that nodes carry.
#pragma once

#include "io/fbx/takes.hpp"
#include "io/unitless_lights.hpp"

namespace kerare::fbx {

Camera lensOf(const Objects& objects, const Object& camera, const Moment& moment);
/// Of two numbers: the field of view, and the orthographic height.
Property lensProperty(uint node);
Track lensTrack(const Objects& objects, const Object& camera, uint node);

/// `unit` is the intensity that the file's 100 stands for.
Light lightOf(const Object& light, double unit, const Moment& moment);
/// Of four numbers: the colour and the intensity.
Property lightProperty(uint node);
Track lightTrack(const Object& light, double unit, uint node);
double lightUnitOf(const Objects& objects, const Object& light, uint node, UnitlessLights& unitless);

/// Names what the model cannot hold of either.
void addAttachmentOmissions(const Object& attachment, Omissions& omissions);

}  // namespace kerare::fbx
