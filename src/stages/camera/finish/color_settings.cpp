#include "stages/camera/finish/color_settings.hpp"

namespace kerare {
namespace {

mat3 fromRows(vec3 red, vec3 green, vec3 blue) { return glm::transpose(mat3(red, green, blue)); }

/// Machado, Oliveira and Fernandes 2009, "A Physiologically-based Model for Simulation of Color Vision Deficiency".
mat3 seenWith(ColorSettings::Vision vision) {
  switch (vision) {
    case ColorSettings::Vision::Protanopia:
      return fromRows({0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216},
                      {-0.003882, -0.048116, 1.051998});
    case ColorSettings::Vision::Deuteranopia:
      return fromRows({0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881});
    case ColorSettings::Vision::Tritanopia:
      return fromRows({1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602},
                      {0.004733, 0.691367, 0.303900});
    case ColorSettings::Vision::Normal: break;
  }
  return mat3(1);
}

}  // namespace

void ColorSettings::declare(Fields& fields) {
  fields.flag("tone.gamut_compression", compressGamut,
              "Soften the purest colours, so that they burn out towards white.");
  fields.choice("tone.curve", curve, {"neutral", "segmented", "hable", "aces", "none"},
                "Khronos PBR Neutral, a toe-linear-shoulder curve, Hable's filmic curve, ACES, or a plain clamp.");
  fields.color("color.red", red, {-4, 4}, "The first row of the colour matrix: what the new red is mixed from.");
  fields.color("color.green", green, {-4, 4}, "Its second row.");
  fields.color("color.blue", blue, {-4, 4}, "Its third row.");
  fields.number("color.saturation", saturation, {0, 4}, "0 is black and white.");
  fields.color("levels.black", levels.black, {0, 1}, "The sRGB value that becomes black.");
  fields.color("levels.white", levels.white, {0, 1}, "The sRGB value that becomes white.");
  fields.color("levels.gamma", levels.gamma, {0.1, 10}, "Above 1, what lies between them is brighter.");
  fields.color("levels.output_black", levels.outputBlack, {0, 1}, "The sRGB value that black then gets.");
  fields.color("levels.output_white", levels.outputWhite, {0, 1}, "The sRGB value that white then gets.");
  fields.choice("vision.type", vision, {"normal", "protanopia", "deuteranopia", "tritanopia"},
                "A kind of colour blindness.");
  fields.choice("vision.mode", visionMode, {"simulate", "correct"},
                "Show what such a viewer sees, or move what they would miss into colours that they can tell apart.");
}

mat3 ColorSettings::colorMatrix() const {
  const vec3 weights(luminance({1, 0, 0}), luminance({0, 1, 0}), luminance({0, 0, 1}));
  return (fromRows(weights, weights, weights) * (1 - saturation) + mat3(saturation)) * fromRows(red, green, blue);
}

mat3 ColorSettings::visionMatrix() const {
  if (visionMode == VisionMode::Simulate) return seenWith(vision);
  // Fidaner, Lin and Ozguven 2005, "Analysis of Color Blindness": what is lost of one channel is added to the others.
  const mat3 shift = vision == Vision::Tritanopia ? fromRows({1, 0, 0.7}, {0, 1, 0.7}, {0, 0, 0})
                                                  : fromRows({0, 0, 0}, {0.7, 1, 0}, {0.7, 0, 1});
  return mat3(1) + shift * (mat3(1) - seenWith(vision));
}

}  // namespace kerare
