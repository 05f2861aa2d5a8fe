#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "core/bytes.hpp"
#include "kerare/camera.hpp"

namespace kerare {

/// Reads one of the files that cameras come from, or refuses to.
using CameraFileReader = std::function<Bytes(const std::filesystem::path&)>;

/// As `loadCameras`.
std::vector<Camera> readCameras(const std::filesystem::path& path, const CameraFileReader& read);

/// Errors give the place in the JSON.
std::vector<Camera> decodeTransformsJson(ByteSpan bytes);

/// A folder that holds a model, itself or in sparse/ or sparse/0/; or one of the model's files.
std::vector<Camera> readColmapModel(const std::filesystem::path& path, const CameraFileReader& read);

}  // namespace kerare
