#pragma once

#include "kerare/build.hpp"
#include "kerare/camera_poses.hpp"
#include "kerare/compare.hpp"
#include "kerare/cook.hpp"
#include "kerare/error.hpp"
#include "kerare/fields.hpp"
#include "kerare/framing.hpp"
#include "kerare/inspection.hpp"
#include "kerare/loading.hpp"
#include "kerare/picking.hpp"
#include "kerare/render_thread.hpp"
#include "kerare/renderer.hpp"
#include "kerare/scene_file.hpp"
#include "kerare/scene_file_writer.hpp"
#include "kerare/studios.hpp"
#include "kerare/video.hpp"

namespace kerare {

/// The library's version, as "major.minor.patch".
KERARE_API const char* version();

}  // namespace kerare
