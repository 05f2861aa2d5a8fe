// The steps that join several stages to turn a tone-mapped picture into what the caller gets.
#pragma once

#include "frame/frame.hpp"
#include "stages/output/ui/ui.hpp"

namespace kerare {

struct Output {
  Display display;
  float sharpen = 0;
  bool hasUi = false;
  /// The finished picture, if no pass need follow the tone map, which then encodes it too. Otherwise empty.
  Image directTarget;
};

/// Lays out the widgets, and decides which passes follow the tone map.
Output planOutput(const Frame& frame);

/// Sharpens and encodes the backdrop's picture, unless that is done, with the widgets over it.
void addDisplayAndUi(const Frame& frame, const Output& output, const UiBackdrop& backdrop);

/// In place of a frame: a picture between the view's last two, under the widgets of `content`. Returns its depth.
Image addFrameBetween(const Frame& frame, const Content& content, float fraction);

/// In place of a frame, for widgets that have been laid out and hide all of it.
void addUiAlone(Graph& graph, Uploader& uploader, UiStage& ui, UiAssets& assets, const Display& display, Image target);

}  // namespace kerare
