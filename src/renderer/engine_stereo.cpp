// The part of Engine that draws a frame for each of two eyes.

#include "renderer/engine.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {

void Engine::drawBothEyes(Flight& flight, const FrameContext& frame, const FrameRole& role, Delivery delivery) {
  const FrameSettings& settings = flight.order.settings;
  View& left = viewOf(flight.order.shot);
  if (!left.rightEye) left.rightEye = std::make_unique<View>(device_);
  View& right = *left.rightEye;
  right.exposure = left.exposure;
  aimEyes(left.stereo, frame.view, settings.of<StereoSettings>(), frame.focus);
  for (const uint eye : {0U, 1U}) {
    left.stereo.eye = eye;
    FrameContext half = frame;
    half.view = left.stereo.eyes[eye];
    half.outputSize = half.view.size;
    FrameRole part = role;
    part.stereo = &left.stereo;
    if (part.past) part.past->view = viewOfEye(part.past->view, settings.of<StereoSettings>(), frame.focus, eye);
    if (eye == 1) part.gain = left.gain;
    drawView(eye == 0 ? left : right, flight, half, part,
             eye == 0 && delivery == Delivery::Last ? Delivery::LeftEye : delivery);
  }
}

}  // namespace kerare
