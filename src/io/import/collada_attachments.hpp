// Cameras and lights, from the XML: Assimp has no orthographic cameras, and its angles differ between versions.
#pragma once

#include "io/import/collada_document.hpp"

namespace kerare {

/// A glTF node for each camera and each light of a COLLADA node.
std::vector<OutputJson> attachmentsOf(pugi::xml_node node, const ColladaDocument& document, GlbBuilder& glb);

}  // namespace kerare
