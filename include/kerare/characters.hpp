#pragma once

// Strand hair and cloth. Skin and hair cards are materials.

#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/math.hpp"

namespace kerare {

/// Lines from root to tip.
struct Strands {
  std::vector<float> points{};          ///< x, y, z, strand after strand
  std::vector<std::uint32_t> counts{};  ///< the points of each; at least 2
};

/// Reads a .hair file, or the lines of a glTF file.
KERARE_API std::shared_ptr<const Strands> loadStrands(const std::filesystem::path& path);

/// How strands are grown on a mesh. Lengths are in the mesh's units.
struct Growth {
  unsigned count = 10000;
  float length = 0.05F;
  float unevenness = 0.3F;        ///< the share by which a strand may be shorter
  Vec3 comb{};                    ///< where they lean towards their tips; 0 for straight out
  float frizz = 0.2F;             ///< how far each strays at random
  std::vector<Bounds> regions{};  ///< where they grow; empty for everywhere
};

/// What hair and cloth hang in.
struct Air {
  Vec3 gravity{0, -9.81, 0};  ///< m/s²
  Vec3 wind{};                ///< m/s
  float gusts = 0.5F;         ///< how much the wind varies, as a share of it

  bool operator==(const Air&) const = default;
};

/// Strands, their look and how they move, for `Scene::addHair`.
struct Hair {
  std::shared_ptr<const Strands> strands{};
  float width = 2e-4F;    ///< metres, at the root
  float tipWidth = 0.5F;  ///< as a share of that
  /// Pigment, from 0 for white through 0.25 for blond and 0.6 for brown to 1 for black.
  float melanin = 0.5F;
  float redness = 0.3F;     ///< the share of it that is red
  Color color{1, 1, 1};     ///< a dye on top of that: what white hair would look like
  Color tipColor{1, 1, 1};  ///< another, which grows from nothing at the root
  float variation = 0.2F;   ///< of the pigment from strand to strand, as a share of it
  float roughness = 0.3F;   ///< from 0 to 1: how wide its highlights are

  unsigned guides = 500;   ///< how many strands are simulated; the rest follow them. With 0 it is rigid.
  float stiffness = 0.3F;  ///< from 0 to 1: how much a strand keeps its own curve
  float hold = 0.3F;       ///< from 0 to 1: how much it keeps its place in the hairstyle
  Air air{};

  /// Each root is bound to the nearest point of the meshes of its node's parent and of all below that, as they are
  /// posed when this is set. It then follows them as they are skinned, morphed and moved.
  bool followsSkin = false;
  bool collidesWithBodies = false;  ///< its guides stay outside the skinned and morphed meshes near them
  /// How many wider ribbons stand in for the strands where rays look. With 0, rays do not see it.
  unsigned tracedStrands = 1000;

  bool operator==(const Hair&) const = default;
};

/// How meshes hang and fold once `Scene::setCloth` has made cloth of them.
struct Cloth {
  /// The vertices that lie in these boxes, at rest and in the mesh's own space, follow their node or their skeleton.
  std::vector<Bounds> pins{};
  float stretch = 0;              ///< the share by which an edge may lengthen
  float stiffness = 0.1F;         ///< from 0 to 1: how much it resists bending
  float bendLimit = 180;          ///< degrees: the sharpest fold across one edge
  float weight = 0.2F;            ///< kg/m²
  float thickness = 0.005F;       ///< metres that it keeps from what it lies on
  float friction = 0.5F;          ///< from 0 to 10: the coefficient of friction against what it lies on
  bool collidesWithScene = true;  ///< with the surfaces that stand still, and not only with colliders
  Air air{};
  bool collidesWithBodies = false;  ///< it stays outside the skinned and morphed meshes near it
  bool collidesWithItself = false;  ///< its layers stay about an edge's length apart, and at least its thickness
};

/// A capsule along its node's Y axis, which hair and cloth stay outside of. It is not drawn, and scales with its node.
struct Collider {
  float radius = 0.1F;
  float length = 0;  ///< of its straight part
};

}  // namespace kerare
