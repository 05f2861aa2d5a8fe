// How a hair scatters light: off its surface (R), straight through it (TT), and back from its far side (TRT) (Marschner
// et al. 2003, "Light Scattering from Human Hair Fibers"; after Karis 2016, "Physically Based Hair Shading in Unreal").
// Each lobe is a distribution that adds up to 1, times a fraction, and the fractions add up to at most 1.
#ifndef KERARE_SHADERLIB_HAIR_BSDF_GLSL
#define KERARE_SHADERLIB_HAIR_BSDF_GLSL

#include "shaderlib/math.glsl"

// How far its scales tilt a reflection towards the root, as a sine.
const float SCALE_TILT = 0.07;

struct Fibre {
  vec3 tangent, toEye;
  float roughness;
  float r;  // the fractions of the three lobes
  vec3 tt, trt;
  vec3 albedo;  // of a mass of such hair
};

// Chiang et al. 2016, "A Practical and Controllable Hair and Fur Model for Production Path Tracing".
const float ALBEDO_FIT = 5.889;
vec3 absorptionOfColor(vec3 color) {
  vec3 root = log(max(color, 1e-5)) / ALBEDO_FIT;
  return root * root;
}

Fibre fibreOf(vec3 tangent, vec3 toEye, vec3 absorption, float roughness) {
  float cosine = sqrt(max(1.0 - square(dot(tangent, toEye)), 0.0));
  float fresnel = 0.0465 + 0.9535 * pow5(1.0 - 0.58 * cosine);
  vec3 crossing = exp(-absorption * (1.8 / (0.75 + 0.25 * cosine)));
  vec3 tt = square(1.0 - fresnel) * crossing;
  // With all the longer paths inside it.
  vec3 trt = tt * fresnel * crossing / (1.0 - fresnel * crossing + 1e-6);
  return Fibre(tangent, toEye, roughness, fresnel, tt, trt, exp(-ALBEDO_FIT * sqrt(absorption)));
}

float longitudinalLobe(float offset, float width) {
  return exp(-0.5 * square(offset / width)) / (sqrt(2.0 * PI) * width);
}

// The radiance for 1 lux. `spread` is the variance that the light has from its size or from other hairs.
vec3 hairBsdf(Fibre fibre, vec3 toLight, float spread) {
  vec2 sines = vec2(dot(fibre.tangent, toLight), dot(fibre.tangent, fibre.toEye));
  vec2 cosines = sqrt(max(1.0 - sines * sines, 1e-4));
  float around = clamp((dot(toLight, fibre.toEye) - sines.x * sines.y) / (cosines.x * cosines.y), -1.0, 1.0);
  float offset = sines.x + sines.y;
  vec3 widths = sqrt(square(0.02 + 1.2 * square(fibre.roughness)) * vec3(1.0, 0.5, 3.0) + spread);
  // The last two are von Mises distributions.
  return fibre.r * (longitudinalLobe(offset + 2.0 * SCALE_TILT, widths.x) * 0.25 * sqrt(0.5 + 0.5 * around)) +
         fibre.tt * (longitudinalLobe(offset - SCALE_TILT, widths.y) * exp(-3.65 * (around + 1.0)) / 1.368) +
         fibre.trt * (longitudinalLobe(offset - 3.0 * SCALE_TILT, widths.z) * exp(2.0 * (around - 1.0)) / 1.939);
}

#endif
