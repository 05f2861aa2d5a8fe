#pragma once

#include <algorithm>

#include "frame/frame.hpp"
#include "kerare/labelling.hpp"
#include "kerare/renderer.hpp"
#include "renderer/list_sizes.hpp"
#include "renderer/silhouettes.hpp"
#include "scene/census.hpp"

namespace kerare {

/// The labels that are wanted of a scene.
struct LabelOrder {
  /// A `Moment`, with its hair and cloth in place.
  struct OtherMoment {
    Content content;
    std::vector<Camera> cameras;
  };

  Census census;
  IdPlan ids;
  std::vector<DataLayer> layers;
  std::optional<OtherMoment> earlier{}, later{};

  [[nodiscard]] bool wants(DataLayer layer) const { return std::ranges::count(layers, layer) > 0; }
};

/// The layers of one shot, on their way to the host.
struct DataInFlight {
  struct Motion {
    Readback values;
    std::size_t stride = 0;  ///< in floats
  };

  const LabelOrder& order;
  Shot shot;
  Viewpoint view{};  ///< that was drawn; with distortion, the unbent one
  Readback depth{}, id{}, normals{}, albedos{};
  Readback places{};  ///< with distortion: where each pixel lies in `view`
  Motion sinceEarlier{}, sinceLater{};
  Silhouettes silhouettes{};
  std::vector<ListWatch> watches{};
};

/// Whether a still of the world rasterizes just what the layers would, so that they can be read off its own frame.
bool canShareVisibility(const World& world, const DataInFlight& data, const FrameSettings& settings);

/// Adds the layers to such a frame.
void addSharedData(const Frame& frame, const Visibility& visibility, DataInFlight& data);

/// What one frame of data is drawn for.
struct DataJob {
  bool surfaces = false;                   ///< all that needs no other moment
  DataInFlight::Motion* motion = nullptr;  ///< measured from the frame's previous view and revision,
  Camera otherCamera{};                    ///< which this camera had
};

/// The view in which a shot's data is drawn.
Viewpoint dataViewOf(Viewpoint view, const Shot& shot, const gpu::Capabilities& device);

/// Draws the world once without jitter or light.
void addDataFrame(const Frame& frame, const DataJob& job, DataInFlight& data);

}  // namespace kerare
