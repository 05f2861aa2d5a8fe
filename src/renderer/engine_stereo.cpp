// The part of Engine that draws a frame for each of two eyes.

#include "renderer/engine.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {

void Engine::drawBothEyes(const Shot& shot, const FrameContext& frame, const FrameSettings& settings,
                          const FrameRole& role, Delivery delivery) {
  View& left = viewOf(shot);
  if (!left.rightEye) left.rightEye = std::make_unique<View>(device_);
  View& right = *left.rightEye;
  if (!left.previous) {
    right.resources.forgetHistory();
    right.previous.reset();
  }
  right.exposure = left.exposure;
  right.image = left.image;
  aimEyes(left.stereo, frame.view, settings.of<StereoSettings>(), frame.focus);
  for (const uint eye : {0U, 1U}) {
    left.stereo.eye = eye;
    FrameContext half = frame;
    half.view = left.stereo.eyes[eye];
    half.outputSize = half.view.size;
    FrameRole part = role;
    part.stereo = &left.stereo;
    if (part.past) part.past->view = viewOfEye(part.past->view, settings.of<StereoSettings>(), frame.focus, eye);
    if (eye == 1) part.gain = left.exposure / left.preExposure;
    drawView(eye == 0 ? left : right, shot, half, settings, part,
             eye == 0 && delivery == Delivery::Host ? Delivery::Device : delivery);
  }
  left.picture = std::move(right.picture);
  left.incomplete = left.incomplete || right.incomplete;
}

}  // namespace kerare
