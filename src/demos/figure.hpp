#pragma once

#include "demos/workshop.hpp"
#include "kerare/characters.hpp"

/// The woman of `demo:station` and `demo:atelier`, in metres. She faces +Z, and the origin is in the middle of her head
/// at the height of her eyes.
namespace kerare::figure {

/// What her head and her clothes are skinned to.
inline constexpr std::uint16_t chestJoint = 0, headJoint = 1;

/// How far a point lies outside her skin.
double distanceToHead(dvec3 point);
/// How far a point of that lies above the edge of her hair.
double aboveHairline(dvec3 point);
/// The point of her face that is seen there from the front.
dvec3 onFace(dvec2 at);
/// With her neck.
const MeshData& headMesh();
Material skin();

inline constexpr dvec3 leftEye(0.031, 0, 0.061);
inline constexpr double eyeRadius = 0.013, lidRadius = 0.015;
/// On the rim of her left eye's upper or lower lid, from -1 by the nose to 1, and this far from the eye's centre.
dvec3 onLid(double along, bool upper, double radius);
/// About the origin, looking along +Z.
MeshData eyeMesh();
Material eye();
/// The tears that stand where the lower lids meet the eyes.
MeshData wetLines();
Material tears();

/// Parted on one side, and falling to this far below her eyes.
Hair hairDownTo(double length, unsigned locks);
Hair browsAndLashes();

/// One level ellipse of a tube.
struct Ring {
  dvec3 center;
  dvec2 radii;
};
/// On a smooth tube through rings, which go from top to bottom. The angle is 0 towards +Z, and `down` from 0 to 1.
dvec3 onTube(const std::vector<Ring>& rings, double angle, double down);
MeshData tubeMesh(const std::vector<Ring>& rings, uint sides);
/// Gives each vertex to two joints: `share` says how much to the second.
MeshData skinnedMesh(MeshData mesh, std::array<std::uint16_t, 2> joints, const std::function<double(dvec3)>& share);
MeshData tintedMesh(MeshData mesh, const std::function<vec3(dvec3, dvec2)>& colorAt);
void appendMesh(MeshData& mesh, const MeshData& more);

/// From her collar to her waist.
const std::vector<Ring>& torso();
/// With a rolled neck, down to this share of the torso.
MeshData sweaterMesh(double down);
Material knit(Color color);
Material wool(Color color);

}  // namespace kerare::figure
