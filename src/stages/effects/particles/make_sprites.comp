#version 460
// Culls one emitter's particles, lights and fogs each one once, and lays it out on the screen.

#include "shaderlib/color.glsl"
#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "stages/effects/particles/params.h"
#include "stages/effects/particles/particle_access.glsl"

layout(local_size_x = PARTICLE_GROUP) in;
PARAMS(MakeSpritesParams);

layout(constant_id = 0) const bool FOGGED = false;
layout(constant_id = 1) const bool DETAILED = false;

#include "stages/effects/particles/particle_light.glsl"

// A thinner sprite would slip between the pixels, so it is widened to this and made fainter.
const float MIN_RADIUS = 0.9;

// All of a particle's sprite but its shape.
struct Paint {
  vec4 color;
  vec2 lean;  // across the view
  float radius;
  float pixelRadius;
};

vec3 seenFromEye(vec3 position) { return position * axesOf(params.view); }
vec2 onPlane(vec3 viewPosition) { return viewPosition.xy / perspectiveScaleAt(params.view, viewPosition.z); }
vec2 wayBetween(vec3 from, vec3 to) { return normalize(onPlane(to) - onPlane(from) + vec2(0.0, 1e-15)); }

// `corner` is the place of its right edge in the frame, whose top lies along `up`.
SpriteEnd endAt(vec3 viewPosition, vec2 up, vec2 corner, float overhang, Paint paint) {
  vec2 right = vec2(up.y, -up.x) * corner.x;
  vec2 toPixels = paint.radius / (params.view.planePerPixel * perspectiveScaleAt(params.view, viewPosition.z));
  vec2 pixel = pixelOf(params.view, viewPosition) + up * overhang * toPixels;
  float shade = 1.0 + dot(paint.lean, up * overhang);
  vec3 color = min(paint.color.rgb * shade, params.air.brightest);
  return packSpriteEnd(SpriteEdge(pixel, viewPosition.z, clamp(right * toPixels, -6e4, 6e4), vec4(color, paint.color.a),
                                  corner, dot(paint.lean, right) / max(shade, 0.01)));
}

// The slot of the particle that was born just before this one (-1) or after it (1), or else its own.
uint neighbourOf(uint slot, int which) {
  uint other = (slot + params.system.count + uint(which)) % params.system.count;
  float age = ageIn(other);
  return age >= 0.0 && (ageIn(slot) - age) * float(which) > 0.0 ? other : slot;
}

// A particle gives one end to the piece that leads to the next older one, and one to the piece that leads to it.
void shapeRibbon(uint slot, Look look, vec3 viewPosition, vec3 older, Paint paint) {
  uint younger = neighbourOf(slot, 1);
  vec3 next = seenFromEye(positionIn(younger));
  SpriteEnd end =
      endAt(viewPosition,
            wayBetween(older.z > params.near ? older : viewPosition, next.z > params.near ? next : viewPosition),
            vec2(params.trim.x, 1.0 - 2.0 * look.fraction), 0.0, paint);
  params.sprites.at[params.first + slot].ends[0] = end;
  if (younger != slot) params.sprites.at[params.first + younger].ends[1] = end;
}

// `scattered` is all that a plain sprite would send to the eye.
void storeSides(uint index, Look look, LitSides sides, vec3 scattered, float scale) {
  vec3 direct = look.albedo / float(pointsToLight(look));
  vec3 ambient = max(scattered - sides.fromAllLights * direct, 0.0) / (sides.sixWay ? 6.0 : 1.0);
  [[unroll]] for (int axis = 0; axis < 3; ++axis) {
    params.details.at[index].sides[axis] =
        wordPair(uvec2(packSharedExponent((sides.fromPositive[axis] * direct + ambient) * scale),
                       packSharedExponent((sides.fromNegative[axis] * direct + ambient) * scale)));
  }
}

Paint paintOf(uint index, Look look, vec3 viewPosition, vec2 up, float streak, float passed) {
  uint blend = params.look >> LOOK_BLEND & 3u;
  float pixelSize = abs(params.view.planePerPixel.y) * perspectiveScaleAt(params.view, viewPosition.z);
  float radius = max(look.radius, MIN_RADIUS * pixelSize);
  float thinned = look.radius / radius;
  float alpha = look.opacity * thinned * (params.form == FORM_BILLBOARD ? thinned : 1.0);
  // It fades before it can fill the view.
  if (params.view.perspective != 0.0) alpha *= saturate(viewPosition.z / (radius + 3.0 * streak) - 0.5);
  if (blend == BLEND_HAZE) {
    // In place of a colour: where its pattern has got to, and how many pixels it shifts the picture by.
    vec3 pattern = vec3(8.0 * oneOf(look.seed), min(3.0 * look.age, 100.0), 0.04 * radius / pixelSize);
    return Paint(vec4(pattern, alpha), vec2(0.0), radius, radius / pixelSize);
  }
  mat3 axes = axesOf(params.view) * mat3(up.y, -up.x, 0.0, up, 0.0, 0.0, 0.0, 1.0);
  LitSides sides = unlitSides(DETAILED, params.textures.y >> 16 != 0u, axes);
  Scattered light = lightOn(look, sides);
  if (DETAILED && params.textures.y != 0u) {
    storeSides(index, look, sides, light.radiance, params.air.preExposure * passed);
    light.radiance = vec3(0.0);
  }
  vec3 color = light.radiance + look.emission;
  vec2 lean = seenFromEye(light.lean).xy * (0.65 * luminance(light.radiance) / (luminance(color) + 1e-30));
  return Paint(vec4(color * (params.air.preExposure * passed), alpha), lean, radius, radius / pixelSize);
}

// Far ones first.
uint keyOf(float depth) {
  vec2 range = params.depthRange;
  float reversedDepth = 1.0 - saturate(log2(1.0 + depth / range.x) / log2(1.0 + range.y / range.x));
  return uint(roundToInt(reversedDepth * float(KEY_LATE - 2u))) | params.keyFlags;
}

void main() {
  uint slot = gl_GlobalInvocationID.x;
  if (slot >= params.system.count) return;
  uint index = params.first + slot;
  params.keys.at[index] = KEY_UNSEEN;
  if (ageIn(slot) < 0.0) return;
  Look look = lookOf(slot);
  vec3 viewPosition = seenFromEye(look.position);
  if (!(viewPosition.z > params.near)) return;

  bool ribbon = params.form == FORM_RIBBON;
  vec3 tail = viewPosition;
  if (params.form == FORM_STRETCHED) tail -= seenFromEye(look.velocity) * params.stretch;
  if (ribbon) tail = seenFromEye(positionIn(neighbourOf(slot, -1)));
  bool visible = tail.z > max(params.near, 0.1 * viewPosition.z * params.view.perspective) &&
                 mayBeSeen(params.view, viewPosition, 1.5 * look.radius + distance(viewPosition, tail)) &&
                 (ribbon ? tail != viewPosition : look.opacity * look.radius > 0.0);
  if (!visible && !ribbon) return;

  vec4 fog = vec4(0.0, 0.0, 0.0, 1.0);
  if (FOGGED) fog = fogUpTo(params.fog, pixelOf(params.view, viewPosition) * params.view.uvPerPixel, viewPosition.z);
  vec2 up = params.form == FORM_BILLBOARD ? vec2(sin(look.angle), cos(look.angle)) : wayBetween(tail, viewPosition);
  Paint paint = paintOf(index, look, viewPosition, up, ribbon ? 0.0 : distance(viewPosition, tail), fog.a);
  if (ribbon) {
    shapeRibbon(slot, look, viewPosition, tail, paint);
  } else if (params.form == FORM_BILLBOARD && !DETAILED && !has(params.look, (1u << LOOK_BLEND) - 1u) &&
             paint.pixelRadius < 4.0) {
    // A small dot costs by its triangles and not by its pixels, so one end shrinks to a point.
    params.sprites.at[index].ends[0] = endAt(viewPosition, vec2(0, 1), vec2(0, 2), 2.0, paint);
    params.sprites.at[index].ends[1] = endAt(viewPosition, vec2(0, 1), vec2(sqrt(3.0), -1), -1.0, paint);
  } else {
    params.sprites.at[index].ends[0] = endAt(viewPosition, up, params.trim, params.trim.y, paint);
    params.sprites.at[index].ends[1] = endAt(tail, up, params.trim * vec2(1, -1), -params.trim.y, paint);
  }
  if (!visible) return;

  float level = log2(max(params.frameTexels / (2.0 * paint.pixelRadius), 1.0));
  float reactivity = clamp(8.0 * length(look.velocity) * params.timeStep / paint.radius, 0.5, 16.0);
  float perSoftness = 1.0 / max(2.0 * look.radius * params.softness, 1e-5 * viewPosition.z);
  storeSpriteStyle(params.sprites, index,
                   uvec4(params.look, floatBitsToUint(flipbookFrame(look, params.frames, params.frameRate)),
                         packHalf2x16(vec2(level, params.cutoff)), floatBitsToUint(perSoftness)),
                   packColor(vec4(fog.rgb, reactivity)));
  if (DETAILED) {
    params.details.at[index].textures = wordPair(params.textures);
    params.details.at[index].strengthAge = floatPair(vec2(params.strength, look.age));
  }
  params.keys.at[index] = keyOf(0.5 * (viewPosition.z + tail.z));
}
