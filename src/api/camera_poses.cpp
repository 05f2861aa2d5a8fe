#include "kerare/camera_poses.hpp"

#include "core/convert.hpp"
#include "core/error.hpp"
#include "io/camera_files.hpp"
#include "platform/files.hpp"
#include "renderer/views.hpp"

namespace kerare {

Camera cameraAtPose(const Matrix& worldFromCamera, Axes axes, const Camera& camera) {
  return movedToPose(fromRows(worldFromCamera), axes, camera);
}

Matrix poseOf(const Camera& camera, Axes axes) {
  Shot shot{.camera = camera};
  shot.camera.projection = Projection::Flat;
  checkShot(shot, ~0U);
  const Viewpoint view = viewpointOf(shot, {}, {});
  const double flip = axes == Axes::Opencv ? -1 : 1;
  return rowsOf(translation(view.eye) * dmat4(dmat3(view.axes[0], view.axes[1] * flip, view.axes[2] * flip)));
}

Intrinsics intrinsicsOf(const Camera& camera, unsigned width, unsigned height) {
  const Shot shot{.camera = camera, .width = width, .height = height};
  checkShot(shot, ~0U);
  if (camera.projection != Projection::Flat || (camera.height > 0 && !camera.intrinsics))
    failUsage("only a flat camera with perspective has intrinsics");
  return calibrationOf(shot).intrinsics();
}

std::vector<Camera> loadCameras(const std::filesystem::path& path) { return readCameras(path, readFile); }

}  // namespace kerare
