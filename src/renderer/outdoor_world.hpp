#pragma once

#include "core/fields.hpp"
#include "frame/surfaces/lod_errors.h"
#include "stages/lighting/sky/sky.hpp"

namespace kerare {

struct OutdoorSettings {
  float terrainDetail = 8;
  float leafSize = 5;

  void declare(Fields& fields) {
    fields.number("lod.terrain", terrainDetail, {1, 64, "pixels"}, "How wide a terrain's distant triangles may seem.");
    fields.number("lod.leaves", leafSize, {1, 64, "pixels"},
                  "How large distant leaves may seem, as few of them stand for many.");
  }
};

/// The sky, the terrain and the vegetation, which depend on the device or the view, and so are not in the scene's rows.
class OutdoorWorld {
 public:
  struct Request {
    gpu::Commands& commands;
    Uploader& uploader;
    const OutdoorSettings& settings;
    dvec3 eye;
    double pixelsPerRadian;
    bool traced;  ///< rays or distance fields will look at the world
  };

  OutdoorWorld();
  OutdoorWorld(const OutdoorWorld&) = delete;
  OutdoorWorld& operator=(const OutdoorWorld&) = delete;
  ~OutdoorWorld();

  /// The content with those as a panorama, a sun, materials and instances.
  Content populate(const Content& source, const Request& request);
  /// Writes the vertices of those instances.
  void addProceduralMeshes(Graph& graph, const FrameContext& frame);
  /// Of the terrain, and of meshes that may be off by `meshError` pixels.
  [[nodiscard]] GpuLodErrors lodErrors(const FrameContext& frame, float meshError) const;
  /// Calls `visit` with the row of each of those instances, and 0 for the terrain or 1 more than its vegetation's
  /// index.
  void forEachRow(const std::function<void(uint row, uint kind)>& visit) const;
  /// Null if the environment has none.
  [[nodiscard]] const SkyStage* sky() const;

 private:
  struct Kept;
  std::unique_ptr<Kept> kept_;
};

}  // namespace kerare
