// The fields of fog, particles, decals and wetness.

#include "scene/fields.hpp"

namespace kerare {

template <>
const FieldTable<Fog>& fieldsOf() {
  static const FieldTable<Fog> table{
      {&Fog::shape, "shape", {"everywhere", "box", "ellipsoid"}, "Where it is."},
      {&Fog::size, "size", ranges::positive, "m", "Of that shape."},
      {&Fog::edge, "edge", ranges::share, "", "The share of the way to the shape's middle over which it thickens."},
      {&Fog::density, "density", ranges::amount, "1/m", "d metres of it let exp(-density d) through."},
      {&Fog::height, "height", ranges::amount, "m",
       "Above its position it thins by a factor of e in this distance; 0 for not at all."},
      {&Fog::color, "color", ranges::share, "", "The share of what it stops that is scattered."},
      {&Fog::anisotropy, "anisotropy", ranges::anisotropy, "", "The mean cosine of scattering."},
      {&Fog::noise, "noise", ranges::share, "", "0 for even fog, and 1 for wisps with clear air between them."},
      {&Fog::noiseSize, "noise_size", ranges::positive, "m", "Of the wisps."},
      {&Fog::wind, "wind", ranges::anySign, "m/s", "At which they drift."},
  };
  return table;
}

template <>
const FieldTable<ParticleEmitter>& fieldsOf() {
  static const FieldTable<ParticleEmitter> table{
      {&ParticleEmitter::shape,
       "shape",
       {"box", "ellipsoid", "disc", "ring"},
       "Where they are born. A disc and a ring are level."},
      {&ParticleEmitter::size, "size", ranges::amount, "m", "Of that shape."},
      {&ParticleEmitter::rate, "rate", ranges::amount, "1/s", "Of births."},
      {&ParticleEmitter::start, "start", ranges::endless, "s", "When those begin."},
      {&ParticleEmitter::stop, "stop", ranges::endless, "s", "When they end."},
      {&ParticleEmitter::life, "life", {1e-6, 1e5}, "s", "Each draws its own from this span."},
      {&ParticleEmitter::direction, "direction", ranges::anySign, "", "Where they are thrown."},
      {&ParticleEmitter::spread, "spread", ranges::halfTurn, "degrees", "How far aside at most."},
      {&ParticleEmitter::speed, "speed", ranges::amount, "m/s", "Each draws its own from this span."},
      {&ParticleEmitter::seed, "seed", ranges::word, "", "In a scene file, its default is the emitter's index."},
      {&ParticleEmitter::gravity, "gravity", ranges::anySign, "m/s²", "What pulls at them."},
      {&ParticleEmitter::drag, "drag", {0, 1e4}, "1/s", "The rate at which they take on the wind."},
      {&ParticleEmitter::wind, "wind", ranges::anySign, "m/s", "Of the air around them."},
      {&ParticleEmitter::turbulence, "turbulence", ranges::amount, "m/s", "The speed of eddies of curl noise."},
      {&ParticleEmitter::turbulenceSize, "turbulence_size", ranges::positive, "m", "Of those eddies."},
      {&ParticleEmitter::field, "field", "An FGA file of accelerations about the emitter, in metres and these axes."},
      {&ParticleEmitter::fieldStrength, "field_strength", ranges::anySign, "", "A factor on those."},
      {&ParticleEmitter::collision,
       "collision",
       {"none", "depth", "field"},
       "With all that the camera sees (`depth`), or all that is opaque and stands still, seen or not (`field`)."},
      {&ParticleEmitter::bounce, "bounce", ranges::share, "", "The share of the speed into a surface that comes back."},
      {&ParticleEmitter::friction, "friction", ranges::share, "",
       "The share of the speed along it that a touch takes."},
      {&ParticleEmitter::lifeAfterContact,
       "life_after_contact",
       {0, ranges::endless.high},
       "s",
       "The most that is left to one that has touched."},
      {&ParticleEmitter::diameter, "diameter", ranges::amount, "m", "A curve over its life."},
      {&ParticleEmitter::opacity, "opacity", ranges::share, "", "A curve over its life."},
      {&ParticleEmitter::color, "color", ranges::share, "", "A curve of the share of light that is scattered."},
      {&ParticleEmitter::emission, "emission", ranges::vast, "cd/m²", "A curve of the light that it gives off."},
      {&ParticleEmitter::emissionStrength, "emission_strength", ranges::vast, "",
       "A factor on that. The presets glow for an exposure near 1; under a daytime sky they need about 20,000."},
      {&ParticleEmitter::form,
       "form",
       {"billboard", "stretched", "ribbon", "mesh"},
       "It faces the eye, or is stretched along its motion; a ribbon joins them in order of birth; a mesh is opaque."},
      {&ParticleEmitter::mesh, "mesh",
       "A model of up to 65,536 triangles, scaled by the diameter; without one, a chip of stone. For its materials, "
       "see "
       "`model`."},
      {&ParticleEmitter::blend,
       "blend",
       {"alpha", "additive", "haze"},
       "Haze makes what is behind it shimmer by its opacity."},
      {&ParticleEmitter::late, "late",
       "Drawn after TAA, motion blur and depth of field, and over transparent surfaces."},
      {&ParticleEmitter::variation, "variation", ranges::share, "", "The share by which diameters differ."},
      {&ParticleEmitter::spin, "spin", {0, 1e5}, "degrees/s", "The most that one turns, either way."},
      {&ParticleEmitter::stretch, "stretch", {0, 1e3}, "s", "How much of its path a stretched particle shows."},
      {&ParticleEmitter::anisotropy, "anisotropy", ranges::anisotropy, "", "As for fog."},
      {&ParticleEmitter::softness, "softness", {0, 1e3}, "", "It fades within this many diameters of a surface."},
      {&ParticleEmitter::cutoff, "cutoff", ranges::share, "",
       "Above 0, a texel of at least this alpha is solid and any other is cut out."},
      {&ParticleEmitter::fogDensity, "fog_density", ranges::amount, "1/m", "What its middle adds to the fog."},
      {&ParticleEmitter::texture, "texture", "Without one, a soft dot."},
      {&ParticleEmitter::columns, "columns", {1, 32}, "", "Of the frames of a flipbook in the texture."},
      {&ParticleEmitter::rows, "rows", {1, 32}, "", "Of those frames."},
      {&ParticleEmitter::frameRate, "frame_rate", {0, 1e3}, "1/s", "At 0, the flipbook plays once in a life."},
      {&ParticleEmitter::motionTexture, "motion_texture",
       "How far each texel moves until the next frame: red to the right and green down, with 128 for not at all."},
      {&ParticleEmitter::motionStrength, "motion_strength", {-1, 1}, "", "The share of a frame that 255 stands for."},
      {&ParticleEmitter::normalTexture, "normal_texture", "With it, a sprite is lit as a surface with these normals."},
      {&ParticleEmitter::rightTopBackTexture, "right_top_back_texture",
       "In red, green and blue, how bright it is under a light from each of those sides. Without a `texture`, its "
       "alpha "
       "is the shape."},
      {&ParticleEmitter::leftBottomFrontTexture, "left_bottom_front_texture", "The same for the other three sides."},
      {&ParticleEmitter::flowTexture, "flow_texture",
       "Where the shimmer of haze runs: red to the right and green down, with 128 for nowhere. Alpha is its strength."},
      {&ParticleEmitter::flowSpeed, "flow_speed", {-100, 100}, "1/s", "The diameters that 255 stands for."},
      {&ParticleEmitter::model, "model",
       "In place of `mesh`: a model that keeps its materials, or `demo:rock`. Its longest side is the diameter."},
      {&ParticleEmitter::castsShadows, "casts_shadows", "Whether they dim light. A `model` always does."},
      {&ParticleEmitter::reflected, "reflected", "Whether they show in what glossy surfaces and water reflect."},
      {&ParticleEmitter::light,
       "light",
       {0, 1e6},
       "",
       "A factor on the light that their emission throws on their surroundings; 1 is true to it."},
  };
  return table;
}

template <>
const FieldTable<ParticleEmitter::Burst>& fieldsOf() {
  static const FieldTable<ParticleEmitter::Burst> table{
      {&ParticleEmitter::Burst::time, "time", ranges::anySign, "s", "When it comes."},
      {&ParticleEmitter::Burst::count, "count", ranges::word, "", "Of its particles."},
      {&ParticleEmitter::Burst::interval, "interval", ranges::amount, "s", "After which it comes again; 0 for never."},
  };
  return table;
}

template <>
const FieldTable<Decal>& fieldsOf() {
  static const FieldTable<Decal> table{
      {&Decal::size, "size", ranges::positive, "m", "The width, height and depth of its box."},
      {&Decal::mesh, "mesh", "A model, in place of the box. It marks what is within half that depth of its triangles."},
      {&Decal::texture, "texture", "Alpha is coverage."},
      {&Decal::normalTexture, "normal_texture", "Its bumps add to the surface's."},
      {&Decal::color, "color", ranges::share, "", "Multiplies the texture."},
      {&Decal::opacity, "opacity", ranges::share, "", "Multiplies the coverage."},
      {&Decal::roughness, "roughness", ranges::share, "", "Of what it marks."},
      {&Decal::normalScale, "normal_scale", {-100, 100}, "", "A factor on its bumps."},
      {&Decal::colorShare, "color_share", ranges::share, "", "0 leaves the surface its own colour."},
      {&Decal::roughnessShare, "roughness_share", ranges::share, "", "0 leaves the surface its own roughness."},
      {&Decal::fadeStart, "fade_start", ranges::halfTurn, "degrees",
       "It starts to fade on a surface that is turned this far from it."},
      {&Decal::fadeEnd, "fade_end", ranges::halfTurn, "degrees", "And here it is gone."},
      {&Decal::order, "order", ranges::anySign, "", "Higher ones lie on top, and of equal ones the later."},
      {&Decal::layers, "layers", ranges::word, "",
       "A bit mask. It marks the models whose `decal_layers`, 1 by default, shares a bit."},
  };
  return table;
}

template <>
const FieldTable<Wetness>& fieldsOf() {
  static const FieldTable<Wetness> table{
      {&Wetness::amount, "amount", ranges::share, "", "From dry to soaked."},
      {&Wetness::puddles, "puddles", ranges::share, "", "The share of level ground under water."},
      {&Wetness::puddleSize, "puddle_size", ranges::positive, "m", "Across a puddle."},
      {&Wetness::streaks, "streaks", ranges::share, "", "How much runs down walls."},
      {&Wetness::ripples, "ripples", {0, 1000}, "1/(m² s)", "The drops that fall."},
      {&Wetness::direction, "direction", ranges::anySign, "", "The way the rain falls."},
  };
  return table;
}

}  // namespace kerare
