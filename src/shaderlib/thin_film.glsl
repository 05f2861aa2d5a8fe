// The reflectance of a surface under a thin film, as a colour (Belcour and Barla 2017, "A Practical Extension to
// Microfacet Theory for the Modeling of Varying Iridescence").
#ifndef KERARE_SHADERLIB_THIN_FILM_GLSL
#define KERARE_SHADERLIB_THIN_FILM_GLSL

#include "shaderlib/math.glsl"

// The Fourier transform of the eye's three sensitivities, fitted with Gaussians, at a difference of path in nanometres.
vec3 interferenceColor(float path, vec3 shift) {
  const vec4 heights = vec4(5.4856e-13, 4.4201e-13, 5.2481e-13, 9.7470e-14) / 1.0685e-7;
  const vec4 peaks = vec4(1.6810e6, 1.7953e6, 2.2084e6, 2.2399e6);
  const vec4 variances = vec4(4.3278e9, 9.3046e9, 6.6121e9, 4.5282e9);
  const mat3 srgbFromXyz =
      mat3(3.2404542, -0.9692660, 0.0556434, -1.5371385, 1.8760108, -0.2040259, -0.4985314, 0.0415560, 1.0572252);
  float phase = 2e-9 * PI * path;
  vec4 lobes = heights * sqrt(2.0 * PI * variances) * cos(peaks * phase + shift.xyzx) * exp(-variances * phase * phase);
  return srgbFromXyz * (lobes.xyz + vec3(lobes.w, 0.0, 0.0));
}

vec3 schlick(vec3 f0, float cosine) { return mix(f0, vec3(1.0), pow5(1.0 - cosine)); }

vec3 thinFilmReflectance(vec3 baseF0, float cosine, float filmIor, float nanometres) {
  // A film that thins out to nothing must leave the surface as it is.
  filmIor = mix(1.0, filmIor, smoothstep(0.0, 30.0, nanometres));
  float inside = sqrt(saturate(1.0 - (1.0 - cosine * cosine) / square(filmIor)));
  float top = schlick(vec3(square((filmIor - 1.0) / (filmIor + 1.0))), cosine).x * saturate(50.0 * (filmIor - 1.0));
  vec3 root = sqrt(min(baseF0, 0.9999));
  vec3 baseIor = (1.0 + root) / (1.0 - root);
  vec3 amplitude = (baseIor - filmIor) / (baseIor + filmIor);
  vec3 bottom = schlick(amplitude * amplitude, inside);
  vec3 shift = mix(vec3(PI), vec3(2.0 * PI), lessThan(baseIor, vec3(filmIor)));

  vec3 roundTrip = clamp(top * bottom, 1e-9, 0.9999);
  vec3 returned = square(1.0 - top) * bottom / (1.0 - roundTrip);
  vec3 sum = top + returned;
  vec3 weight = returned - (1.0 - top);
  for (int order = 1; order <= 2; ++order) {
    weight *= sqrt(roundTrip);
    sum += 2.0 * weight * interferenceColor(float(order) * 2.0 * filmIor * nanometres * inside, float(order) * shift);
  }
  return saturate(sum);
}

// The f0 with which Schlick's formula gives that reflectance at this angle.
vec3 thinFilmF0(vec3 baseF0, float cosine, float filmIor, float nanometres) {
  float grazing = min(pow5(1.0 - cosine), 0.99);
  return saturate((thinFilmReflectance(baseF0, cosine, filmIor, nanometres) - grazing) / (1.0 - grazing));
}

#endif
