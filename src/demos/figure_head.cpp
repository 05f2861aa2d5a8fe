// Her head is a field of distances, modelled from ellipsoids that melt into each other (Quilez 2013, "Smooth Minimum"),
// and her mesh is where rays towards its axis meet that.

#include "core/parallel.hpp"
#include "demos/figure.hpp"
#include "scene/painting.hpp"

namespace kerare::figure {
namespace {

constexpr double lidHalfWidth = 0.0124;
constexpr double mouthHalfWidth = 0.0235;

double bell(double x) { return std::exp(-x * x); }

double melted(double a, double b, double width) {
  const double overlap = std::max(width - std::abs(a - b), 0.0);
  return std::min(a, b) - overlap * overlap / (4 * width);
}

double carved(double solid, double hollow, double width) { return -melted(-solid, hollow, width); }

double toEllipsoid(dvec3 point, dvec3 center, dvec3 radii) {
  const dvec3 scaled = (point - center) / radii;
  return glm::length(scaled) * (glm::length(scaled) - 1) / (glm::length(scaled / radii) + 1e-9);
}

double toRod(dvec3 point, dvec3 from, dvec3 to, double radius) {
  const double along = std::clamp(glm::dot(point - from, to - from) / glm::dot(to - from, to - from), 0.0, 1.0);
  return glm::distance(point, glm::mix(from, to, along)) - radius;
}

double heightOfLid(double along, bool upper) {
  return (1 - along * along) * (upper ? 0.0049 * (1 - 0.18 * along) : -0.0043 * (1 + 0.18 * along)) + 0.0009 * along -
         0.0003;
}

/// From the line between the lips: 1 at the upper one's edge, and -1 at the lower one's.
double acrossLips(dvec3 at) {
  const double aside = at.x / mouthHalfWidth;
  const double above = at.y - (-0.0632 + 0.0016 * aside * aside * aside - 0.0007 * bell(at.x / 0.004));
  const double fullness = std::max(1 - aside * aside, 0.02);
  return above / (above > 0 ? 0.0072 * fullness * (1 - 0.2 * bell(at.x / 0.0035)) : 0.009 * std::pow(fullness, 0.75));
}

double reliefOfMouth(dvec3 at) {
  const double across = acrossLips(at);
  const double within = glm::smoothstep(1.15, 0.3, at.x / mouthHalfWidth);
  const double lips =
      glm::smoothstep(-0.1, 0.5, std::abs(across)) * glm::smoothstep(across > 0 ? 2.2 : 1.5, 0.6, std::abs(across));
  const double corner = bell((at.x - mouthHalfWidth) / 0.004) * bell((at.y + 0.0618) / 0.004);
  const double philtrum = bell(at.x / 0.0028) * bell((at.y + 0.052) / 0.005);
  return 0.0036 * lips * within - 0.0012 * corner - 0.0008 * philtrum;
}

double withEye(double distance, dvec3 at) {
  distance = carved(distance, toEllipsoid(at, {0.032, 0.001, 0.087}, {0.021, 0.012, 0.014}), 0.012);
  distance = melted(distance, glm::distance(at, leftEye) - lidRadius, 0.004);
  const double along = (at.x - leftEye.x) / lidHalfWidth;
  const double overLid = at.y - heightOfLid(along, true);
  distance += 0.0007 * bell((overLid - 0.0042) / 0.0011) * glm::smoothstep(1.3, 0.8, std::abs(along));
  const double opening = std::max({overLid, heightOfLid(along, false) - at.y, leftEye.z - at.z});
  return carved(distance, std::max(opening, eyeRadius - 0.001 - glm::distance(at, leftEye)), 0.0012);
}

vec3 complexionAt(dvec3 at) {
  const auto mottle = static_cast<double>(painting::noise(vec3(at * 130.0 + 40.0), 3));
  at.x = std::abs(at.x);
  const double front = glm::smoothstep(0.03, 0.05, at.z);
  dvec3 color = dvec3(0.66, 0.43, 0.33) * (0.93 + 0.14 * mottle);
  const auto tint = [&](dvec3 to, double share) { color = glm::mix(color, to, std::min(share * front, 1.0)); };
  const auto near = [&](dvec2 center, dvec2 radii) { return bell(glm::length((dvec2(at) - center) / radii)); };
  tint({0.66, 0.29, 0.25}, 0.5 * near({0.043, -0.032}, {0.02, 0.017}) + 0.35 * near({0, -0.034}, {0.014, 0.01}));
  tint({0.4, 0.24, 0.2}, 0.6 * near({0.032, 0.005}, {0.017, 0.007}) + 0.25 * near({0.027, -0.009}, {0.013, 0.004}));
  tint({0.12, 0.03, 0.025}, 1.2 * near({0.008, -0.0425}, {0.0038, 0.0018}));
  tint({0.25, 0.15, 0.1}, 0.6 * near({0.031, 0.0205 - 11 * std::pow(at.x - 0.038, 2)}, {0.019, 0.0028}));
  const double across = std::abs(acrossLips(at));
  const double mouth = glm::smoothstep(1.08, 0.9, at.x / mouthHalfWidth);
  tint({0.52, 0.17, 0.15}, glm::smoothstep(1.12, 0.85, across) * mouth);
  tint({0.1, 0.015, 0.015}, bell(across / 0.13) * mouth);
  const double along = (at.x - leftEye.x) / lidHalfWidth;
  const double lid = glm::smoothstep(1.25, 0.95, std::abs(along));
  tint({0.6, 0.25, 0.22}, 0.8 * lid * bell((at.y - heightOfLid(along, false)) / 0.0011));
  tint({0.03, 0.018, 0.015}, lid * bell((at.y - heightOfLid(along, true) - 0.0003) / 0.001));
  return color;
}

/// Where a ray from outside first meets her.
dvec3 meetHead(dvec3 origin, dvec3 outwards) {
  double outside = 0.125;
  double inside = outside;
  for (double distance = 0; inside > 0 && (distance = distanceToHead(origin + outwards * inside)) > 0;) {
    outside = inside;
    inside -= std::max(0.7 * distance, 0.0004);
  }
  for (int i = 0; i < 7; ++i) {
    const double middle = (outside + inside) / 2;
    (distanceToHead(origin + outwards * middle) > 0 ? outside : inside) = middle;
  }
  return origin + outwards * inside;
}

/// From the crown down, closest together at the eyes and the mouth. Above `brow` they are arcs over the skull.
std::vector<double> rowsOfHead(double brow, double crown) {
  std::vector<double> rows{crown};
  while (rows.back() > -0.19) {
    const double y = rows.back();
    const double face = glm::smoothstep(brow + 0.02, brow, y) * glm::smoothstep(-0.135, -0.118, y);
    rows.push_back(y - 1 / (170 + 400 * face + 1200 * bell(y / 0.009) + 900 * bell((y + 0.06) / 0.016)));
  }
  return rows;
}

MeshData makeHeadMesh() {
  constexpr uint columns = 168;
  constexpr double brow = 0.025, skullRadius = 0.08;
  const std::vector<double> rows = rowsOfHead(brow, brow + skullRadius * std::numbers::pi / 2);
  const auto angleAt = [](double u) { return std::numbers::pi * (2 * u - 1) * (0.33 + 0.67 * std::pow(2 * u - 1, 6)); };
  MeshData mesh = sheetMesh({columns, rows.size() - 1}, [](dvec2 uv) { return dvec3(uv, 0); });
  mesh.tangents.resize(mesh.positions.size() / 3 * 4);
  parallelFor(mesh.positions.size() / 3, [&](std::size_t i) {
    const double y = rows[i / (columns + 1)];
    const double angle = angleAt(static_cast<double>(i % (columns + 1)) / columns);
    const double rise = std::max(y - brow, 0.0) / skullRadius;
    const dvec3 at = meetHead({0, std::min(y, brow), -0.005},
                              {std::sin(angle) * std::cos(rise), std::sin(rise), std::cos(angle) * std::cos(rise)});
    const dvec3 along(std::cos(angle), 0, -std::sin(angle));
    dvec3 slope(0);
    for (int axis = 0; axis < 3; ++axis)
      slope[axis] = distanceToHead(at + dmat3(3e-4)[axis]) - distanceToHead(at - dmat3(3e-4)[axis]);
    for (int axis = 0; axis < 3; ++axis) {
      mesh.positions[3 * i + static_cast<uint>(axis)] = static_cast<float>(at[axis]);
      mesh.normals[3 * i + static_cast<uint>(axis)] = static_cast<float>(glm::normalize(slope)[axis]);
      mesh.tangents[4 * i + static_cast<uint>(axis)] = static_cast<float>(along[axis]);
    }
    mesh.tangents[4 * i + 3] = 1;
    mesh.uv0[2 * i] = static_cast<float>(angle * skullRadius);
    mesh.uv0[2 * i + 1] = static_cast<float>(-y);
  });
  mesh = tintedMesh(std::move(mesh), [](dvec3 at, dvec2) {
    return glm::mix(complexionAt(at), vec3(0.09, 0.045, 0.025),
                    static_cast<float>(glm::smoothstep(-0.004, 0.01, aboveHairline(at))));
  });
  return skinnedMesh(std::move(mesh), {chestJoint, headJoint},
                     [](dvec3 at) { return glm::smoothstep(-0.15, -0.08, at.y + 0.6 * std::max(at.z, 0.0)); });
}

/// In widths of a tile: a pit in most cells of a grid, and fine creases between them.
float heightOfPores(vec2 uv) {
  constexpr int cells = 24;
  float height = 0.004F * painting::noise(vec3(uv * 32.0F, 0), 2, 32);
  for (int i = 0; i < 9; ++i) {
    const ivec2 cell = ivec2(glm::floor(uv * float{cells})) + ivec2(i % 3, i / 3) - 1;
    const auto chance = [&](int which) { return painting::random({(cell + cells) % cells, which}); };
    const float distance = glm::distance(uv * float{cells}, vec2(cell) + vec2(chance(1), chance(2)));
    height -= 0.0035F * chance(3) * std::exp(-16 * distance * distance);
  }
  return height;
}

}  // namespace

double distanceToHead(dvec3 point) {
  const dvec3 at(std::sqrt(point.x * point.x + 1e-7), point.y, point.z);
  double distance = toEllipsoid(at, {0, 0.022, -0.008}, {0.07, 0.083, 0.091});
  distance = melted(distance, toEllipsoid(at, {0, -0.034, 0.016}, {0.058, 0.064, 0.062}), 0.016);
  distance = melted(distance, toRod(at, {0.036, -0.058, 0.006}, {0.006, -0.09, 0.055}, 0.011), 0.026);
  distance = melted(distance, toRod(at, {0, -0.04, -0.018}, {0, -0.24, -0.02}, 0.045), 0.012);
  if (at.z < 0.01) return distance;
  distance = melted(distance, toEllipsoid(at, {0, -0.091, 0.062}, {0.016, 0.013, 0.013}), 0.016);
  distance = melted(distance, toEllipsoid(at, {0.031, -0.032, 0.049}, {0.021, 0.024, 0.021}), 0.016);
  distance = melted(distance, toEllipsoid(at, {0, -0.061, 0.06}, {0.026, 0.022, 0.023}), 0.012);
  distance = withEye(distance, at);
  double nose = toRod(at, {0, 0.002, 0.0745}, {0, -0.029, 0.0925}, 0.0058);
  nose = melted(nose, glm::distance(at, dvec3(0, -0.0335, 0.093)) - 0.0078, 0.004);
  distance = melted(distance, nose, 0.009);
  distance = melted(distance, glm::distance(at, dvec3(0.0088, -0.037, 0.0838)) - 0.0056, 0.0055);
  return at.z > 0.05 ? distance - reliefOfMouth(at) : distance;
}

double aboveHairline(dvec3 point) {
  const double around = std::atan2(std::abs(point.x), point.z);
  return point.y - (0.064 - 0.058 * glm::smoothstep(0.45, 1.35, around) - 0.065 * glm::smoothstep(1.4, 2.4, around));
}

dvec3 onFace(dvec2 at) { return meetHead({at, 0}, {0, 0, 1}); }

dvec3 onLid(double along, bool upper, double radius) {
  const dvec2 at(along * lidHalfWidth, heightOfLid(along, upper));
  return leftEye + dvec3(at, std::sqrt(std::max(radius * radius - glm::dot(at, at), 0.0)));
}

const MeshData& headMesh() {
  static const MeshData mesh = makeHeadMesh();
  return mesh;
}

Material skin() {
  constexpr float tilesInAMetre = 45;
  return {.name = "skin",
          .roughness = 0.52F,
          .scattering = {0.6F * Material::skin.r, 0.6F * Material::skin.g, 0.6F * Material::skin.b},
          .detailNormalTexture = {.bitmap = painting::paintNormals({256, 256}, heightOfPores),
                                  .scale = {tilesInAMetre, tilesInAMetre}}};
}

}  // namespace kerare::figure
