// Cameras as computer vision gives them: by a matrix, or in the files of a reconstruction.
#pragma once

#include <filesystem>
#include <vector>

#include "kerare/camera.hpp"
#include "kerare/export.hpp"

namespace kerare {

/// Which way a camera's own axes point.
enum class Axes {
  Opengl,  ///< right, up and back, as in glTF, Blender and nerfstudio
  Opencv,  ///< right, down and forward, as in COLMAP and BOP
};

/// The camera, moved to a pose. Its target stays as far from it as it was. A scale in the matrix is ignored, and it is
/// an `Error` if the matrix mirrors or shears.
KERARE_API Camera cameraAtPose(const Matrix& worldFromCamera, Axes axes, const Camera& camera = {});

/// From the camera's space to the world.
KERARE_API Matrix poseOf(const Camera& camera, Axes axes);

/// Those of any flat camera with perspective, in a picture of this size.
KERARE_API Intrinsics intrinsicsOf(const Camera& camera, unsigned width, unsigned height);

/// Reads a transforms.json of nerfstudio, Instant NGP or NeRF, or a COLMAP model: its folder or a file of it, as text
/// or binary. Each camera has the name of its picture, and the world is the file's own.
KERARE_API std::vector<Camera> loadCameras(const std::filesystem::path& path);

}  // namespace kerare
