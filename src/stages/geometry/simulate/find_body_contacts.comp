#version 460
// Once a step, the point of a body that is nearest to each particle gives a plane, which moves with that point and
// serves all substeps (Müller et al. 2007, "Position Based Dynamics"; Macklin et al. 2019, "Small Steps in Physics
// Simulation"). The side is told by Bærentzen and Aanæs 2005, "Signed Distance Computation Using the Angle Weighted
// Pseudonormal".

#include "stages/geometry/simulate/solve.glsl"
#include "world/strand_access.glsl"
#include "world/vertex_access.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

// In m/s: how fast a body may come at a particle and still be seen in time, and how fast one inside is brought out.
const float BODY_SPEED = 5.0, RECOVERY_SPEED = 0.6;

struct Nearest {
  float squared;
  uint body, triangle;
  vec3 weights;
};

mat3 positionsAt(FloatPairs vertices, uvec3 corners) {
  return mat3(skinPosition(vertices, corners.x), skinPosition(vertices, corners.y), skinPosition(vertices, corners.z));
}

vec3 normalAt(FloatPairs vertices, uvec3 corners, vec3 weights) {
  return safeNormalize(
      mat3(skinNormal(vertices, corners.x), skinNormal(vertices, corners.y), skinNormal(vertices, corners.z)) *
      weights);
}

// Of the point of a triangle that is nearest to the origin.
vec3 nearestWeights(mat3 corners) {
  vec3 normal = safeNormalize(cross(corners[1] - corners[0], corners[2] - corners[0]));
  vec3 inPlane = normal * cofactors(corners);
  if (minOf(inPlane) > 0.0) return inPlane / (inPlane.x + inPlane.y + inPlane.z);
  vec4 best = vec4(1, 0, 0, 3e38);
  [[unroll]] for (int k = 0; k < 3; ++k) {
    vec3 edge = corners[(k + 1) % 3] - corners[k];
    float along = saturate(-dot(corners[k], edge) / (dot(edge, edge) + 1e-30));
    vec3 point = corners[k] + edge * along;
    vec4 found = vec4(0, 0, 0, dot(point, point));
    found[k] = 1.0 - along;
    found[(k + 1) % 3] = along;
    if (found.w < best.w) best = found;
  }
  return best.xyz;
}

void tryTriangle(GpuSkinTree tree, uint body, uint triangle, vec3 position, inout Nearest nearest) {
  mat3 corners = positionsAt(tree.vertices, cornersOf(tree.triangles, triangle)) - mat3(position, position, position);
  vec3 weights = nearestWeights(corners);
  vec3 point = corners * weights;
  if (dot(point, point) < nearest.squared) nearest = Nearest(dot(point, point), body, triangle, weights);
}

// A walk through the tree, which needs no stack.
struct TreeWalk {
  uint level, box;
  uint first;  // the level's first box
};

void skipBox(GpuSkinTree tree, inout TreeWalk walk) {
  while (walk.level < tree.top &&
         ((walk.box + 1u) % (1u << TREE_BITS) == 0u || walk.box + 1u == boxesOnLevel(tree.triangleCount, walk.level)))
    walk = TreeWalk(walk.level + 1u, walk.box >> TREE_BITS, walk.first + boxesOnLevel(tree.triangleCount, walk.level));
  ++walk.box;
}

// Goes on to the next leaf within reach. Returns whether there is one.
bool findLeaf(GpuSkinTree tree, vec3 position, float squaredReach, inout TreeWalk walk) {
  while (walk.level < tree.top || walk.box == 0u) {
    uint at = 2u * (walk.first + walk.box);
    vec3 off = position - min(max(position, load(tree.boxes, at)), load(tree.boxes, at + 1u));
    if (!(dot(off, off) < squaredReach)) {
      skipBox(tree, walk);
    } else if (walk.level > 0u) {
      walk = TreeWalk(walk.level - 1u, walk.box << TREE_BITS,
                      walk.first - boxesOnLevel(tree.triangleCount, walk.level - 1u));
    } else {
      return true;
    }
  }
  return false;
}

void searchBody(GpuSkinTree tree, uint body, vec3 position, inout Nearest nearest) {
  TreeWalk walk = TreeWalk(tree.top, 0u, 0u);
  for (uint level = 0u; level < tree.top; ++level) walk.first += boxesOnLevel(tree.triangleCount, level);
  while (findLeaf(tree, position, nearest.squared, walk)) {
    uint end = min((walk.box + 1u) * TRIANGLES_IN_A_LEAF, tree.triangleCount);
    for (uint triangle = walk.box * TRIANGLES_IN_A_LEAF; triangle < end; ++triangle)
      tryTriangle(tree, body, triangle, position, nearest);
    skipBox(tree, walk);
  }
}

// `position` is in the space of the step before.
Contact contactWith(GpuBodyContactJob job, Nearest nearest, vec3 position) {
  GpuBody body = job.bodies.at[nearest.body];
  uvec3 corners = cornersOf(body.before.triangles, nearest.triangle);
  vec3 point = positionsAt(body.before.vertices, corners) * nearest.weights;
  vec3 outwards = normalAt(body.before.vertices, corners, nearest.weights);
  vec3 normal = nearest.squared > 1e-9 ? safeNormalize(position - point) : outwards;
  // What is beside the rim of an open mesh is not inside it.
  if (dot(normal, outwards) < (minOf(nearest.weights) > 0.0 ? 0.0 : -0.5)) normal = -normal;
  normal = rotateBetween(outwards, normalAt(body.after, corners, nearest.weights), normal);
  Contact contact = Contact(enterPosition(job.solve, 1u, point), positionsAt(body.after, corners) * nearest.weights,
                            safeNormalize(normal));
  // A body that has jumped sweeps nothing along.
  if (!(distance(contact.from, contact.to) * float(STEPS_IN_A_SECOND) < FASTEST))
    return Contact(vec3(0.0), vec3(0.0), vec3(0.0));
  contact.from += contact.normal * job.gap;
  contact.to += contact.normal * job.gap;
  return softened(contact, enterPosition(job.solve, 1u, position), RECOVERY_SPEED / float(STEPS_IN_A_SECOND));
}

void main() {
  GpuBodyContactJob job = GpuBodyContactJobs(params.jobs).at[gl_WorkGroupID.y];
  uint particle = gl_GlobalInvocationID.x;
  if (particle >= job.solve.particles) return;
  vec3 position = load(job.solve.positions, particle);
  float reach = job.gap + (BODY_SPEED + length(load(job.solve.velocities, particle))) / float(STEPS_IN_A_SECOND);
  Nearest nearest = Nearest(square(reach), job.bodyCount, 0u, vec3(0.0));
  // The triangle that it met last is mostly still near, and rules out nearly all boxes.
  uint known = job.nearest.at[particle];
  for (uint body = 0u; body < job.bodyCount; ++body) {
    if (known < job.bodies.at[body].before.triangleCount)
      tryTriangle(job.bodies.at[body].before, body, known, position, nearest);
  }
  for (uint body = 0u; body < job.bodyCount; ++body) searchBody(job.bodies.at[body].before, body, position, nearest);
  Contact contact = Contact(vec3(0.0), vec3(0.0), vec3(0.0));
  if (nearest.body < job.bodyCount) contact = contactWith(job, nearest, position);
  job.nearest.at[particle] = nearest.triangle;
  storeContact(job.contacts, particle, contact);
}
