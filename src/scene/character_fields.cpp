// The fields of hair, cloth and colliders.

#include "core/limits.hpp"
#include "scene/fields.hpp"

namespace kerare {

template <>
const FieldTable<Growth>& fieldsOf() {
  static const FieldTable<Growth> table{
      {&Growth::count, "count", {0, limits::strands}, "", "Of the strands."},
      {&Growth::length, "length", ranges::vast, "", "In the mesh's units."},
      {&Growth::unevenness, "unevenness", ranges::share, "", "The share by which one may be shorter."},
      {&Growth::comb, "comb", ranges::finite, "", "Where all lean towards their tips."},
      {&Growth::frizz, "frizz", ranges::vast, "", "How far each strays."},
  };
  return table;
}

template <>
const FieldTable<Air>& fieldsOf() {
  static const FieldTable<Air> table{
      {&Air::gravity, "gravity", {-1e4, 1e4}, "m/s²", "What pulls at it."},
      {&Air::wind, "wind", {-1e3, 1e3}, "m/s", "What blows at it."},
      {&Air::gusts, "gusts", {0, 4}, "", "The share by which the wind varies."},
  };
  return table;
}

template <>
const FieldTable<Hair>& fieldsOf() {
  static const FieldTable<Hair> table{
      {&Hair::strands, "file",
       "A `.hair` file, or a glTF file of lines. Without it, strands grow on the node's meshes."},
      {&Hair::width, "width", ranges::positive, "m", "At the root."},
      {&Hair::tipWidth, "tip_width", {0, 10}, "", "As a share of that."},
      {&Hair::melanin, "melanin", ranges::share, "", "0 is white, 0.25 blond, 0.6 brown and 1 black."},
      {&Hair::redness, "redness", ranges::share, "", "The share of that pigment which is red."},
      {&Hair::color, "color", ranges::share, "", "A dye for all of it."},
      {&Hair::tipColor, "tip_color", ranges::share, "", "Another, which grows towards the tips."},
      {&Hair::variation, "variation", ranges::share, "", "Of the pigment from strand to strand."},
      {&Hair::roughness, "roughness", ranges::share, "", "How wide its highlights are."},
      {&Hair::guides,
       "guides",
       {0, limits::guides},
       "",
       "How many strands are simulated; the rest follow. 0 makes it rigid."},
      {&Hair::stiffness, "stiffness", ranges::share, "", "How much a strand keeps its curve."},
      {&Hair::hold, "hold", ranges::share, "", "How much it keeps its place in the hairstyle."},
      {&Hair::followsSkin, "follows_skin", "Its roots follow the node's meshes as they are skinned and morphed."},
      {&Hair::collidesWithBodies, "collides_with_bodies", "With the skinned and morphed meshes near it."},
      {&Hair::tracedStrands,
       "traced_strands",
       {0, limits::tracedStrands},
       "",
       "How many wider ribbons stand in for it where rays look. With 0, rays do not see it."},
  };
  return table;
}

template <>
const FieldTable<Cloth>& fieldsOf() {
  static const FieldTable<Cloth> table{
      {&Cloth::stretch, "stretch", {0, 10}, "", "The share by which an edge may lengthen."},
      {&Cloth::stiffness, "stiffness", ranges::share, "", "How much it resists bending."},
      {&Cloth::bendLimit, "bend_limit", ranges::halfTurn, "degrees", "The sharpest fold across one edge."},
      {&Cloth::weight, "weight", {1e-6, 1e9}, "kg/m²", "Light cloth follows the wind more."},
      {&Cloth::thickness, "thickness", ranges::amount, "m", "What it keeps from what it lies on."},
      {&Cloth::friction, "friction", {0, 10}, "", "Against what it lies on."},
      {&Cloth::collidesWithScene, "collides_with_scene",
       "With all that stands still, through a distance field of 64³ voxels around it."},
      {&Cloth::collidesWithBodies, "collides_with_bodies", "With the skinned and morphed meshes near it."},
      {&Cloth::collidesWithItself, "collides_with_itself",
       "Its layers stay about an edge's length apart, and at least its thickness."},
  };
  return table;
}

template <>
const FieldTable<Collider>& fieldsOf() {
  static const FieldTable<Collider> table{
      {&Collider::radius, "radius", ranges::vast, "", "In the node's units."},
      {&Collider::length, "length", ranges::vast, "", "Of its straight part."},
  };
  return table;
}

}  // namespace kerare
