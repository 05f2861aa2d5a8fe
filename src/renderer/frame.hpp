#pragma once

#include "renderer/camera_steps.hpp"
#include "renderer/light_steps.hpp"
#include "renderer/list_sizes.hpp"
#include "stages/geometry/simulate/simulate.hpp"

namespace kerare {

/// What stages keep on the device for all views.
struct SharedStages {
  World world;
  EnvironmentStage environment;
  LightGatherer lights;
  SharedLight light;
  OutdoorSteps outdoors;
  HairStage hair;
  SimulationStage simulation;
  SharedUi ui;
  std::optional<Viewpoint> frozenView;  ///< where the camera was when culling was frozen
};

/// What stages keep for one view, beyond the graph's history.
struct ViewStages {
  ShadowStage shadows;
  DistanceFieldStage distanceField;
  EffectStages effects;
  CameraSteps camera;
  ListSizes lists;
};

/// Adds every pass of a frame, in order. Returns the meter's gain, which is empty unless exposure is automatic.
Buffer addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                Uploader& uploader, SharedStages& shared, ViewStages& own);

}  // namespace kerare
