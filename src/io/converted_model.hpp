// The formats that other people's libraries read. Those hang or abort on some damaged files, so each runs in a process
// of its own, from src/io/import. That hands back binary glTF, which is then checked like any other. What glTF cannot
// say is in its `extras`:
//
// - Of the file: `omissions`, a list of names, and `files`, the others that were read.
// - Of a material: `tint`, and a map for any of `color`, `emission`, `specular`, `normal`, `occlusion`, `opacity`,
//   `roughness`, `metallic` and `bump`. A map has a `file`, and a `view` if it is embedded; `scale`, `angle` and
//   `offset` as for `placeTexture`; `wrapU`, `wrapV` and `uvSet`; and, if it is of one number, a `channel`, a `gain`
//   and a `bias`.
// - Of a light's node: `falloff` as for `UnitlessLights`, `rectangle`, `capsule`, `radius` and `angularSize`.
#pragma once

#include <filesystem>

#include "scene/model.hpp"

namespace kerare {

/// Through Assimp.
Model readCollada(const std::filesystem::path& path, bool confine);

/// Through Pixar's library, if the python3 on the PATH has it.
Model readUsd(const std::filesystem::path& path, bool confine);

}  // namespace kerare
