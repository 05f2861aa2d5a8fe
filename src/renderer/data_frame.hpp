#pragma once

#include "frame/frame_context.hpp"
#include "kerare/data_layers.hpp"
#include "services/raster/rasterizer.hpp"

namespace kerare {

/// Draws the world once without jitter or light, and reads back what each pixel shows. Leaves `instances` empty.
DataLayers drawDataLayers(GraphResources& resources, gpu::Commands& commands, const FrameContext& frame,
                          const RasterSettings& settings);

}  // namespace kerare
