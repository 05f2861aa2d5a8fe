#include "io/fbx/deformers.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace kerare::fbx {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

/// Calls `visit` with the place in the list and the point of each of an object's Indexes.
template <typename Visit>
void forEachIndex(const Object& object, std::size_t pointCount, const Visit& visit) {
  const std::vector<double>& indices = object["Indexes"].array;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    if (!(indices[i] >= 0 && indices[i] < static_cast<double>(pointCount)))
      object["Indexes"].fail("{} is not one of the mesh's {} points", indices[i], pointCount);
    visit(i, static_cast<std::size_t>(indices[i]));
  }
}

void addInfluences(const std::vector<const Object*>& clusters, const std::vector<uint>& points, std::size_t pointCount,
                   Geometry& geometry) {
  using Share = std::pair<double, std::size_t>;
  std::vector<std::array<Share, 8>> strongest(pointCount);
  for (std::size_t joint = 0; joint < clusters.size(); ++joint) {
    const std::vector<double>& weights = (*clusters[joint])["Weights"].array;
    forEachIndex(*clusters[joint], pointCount, [&](std::size_t i, std::size_t point) {
      if (i >= weights.size()) clusters[joint]->record->fail("it has fewer weights than points");
      Share& weakest = *std::ranges::min_element(strongest[point]);
      if (weights[i] > weakest.first && weights[i] <= largestCoordinate) weakest = {weights[i], joint};
    });
  }
  geometry.influences[0].resize(points.size());
  for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
    std::array<Share, 8> shares = strongest[points[vertex]];
    std::ranges::sort(shares, std::greater());
    if (shares[0].first == 0) shares[0] = {1, clusters.size()};
    if (shares[4].first > 0) geometry.influences[1].resize(points.size());
    double sum = 0;
    for (const Share& share : shares) sum += share.first;
    for (uint i = 0; i < shares.size() && shares[i].first > 0; ++i) {
      Influences& influences = geometry.influences[i / 4][vertex];
      influences.joints[i % 4] = static_cast<std::uint16_t>(shares[i].second);
      influences.weights[static_cast<int>(i % 4)] = static_cast<float>(shares[i].first / sum);
    }
  }
}

/// Empty if they are all 0.
std::vector<vec3> offsetsOf(const Object& shape, const Record& list, const std::vector<uint>& points,
                            std::size_t pointCount) {
  if (std::ranges::all_of(list.array, [](double value) { return value == 0; })) return {};
  std::vector<vec3> ofPoints(pointCount, vec3(0));
  forEachIndex(shape, pointCount, [&](std::size_t i, std::size_t point) {
    if (3 * i + 2 >= list.array.size()) list.fail("it has fewer offsets than points");
    const dvec3 offset(list.array[3 * i], list.array[3 * i + 1], list.array[3 * i + 2]);
    if (glm::length(offset) <= largestCoordinate) ofPoints[point] = offset;
  });
  std::vector<vec3> offsets;
  offsets.reserve(points.size());
  for (const uint point : points) offsets.push_back(ofPoints[point]);
  return offsets;
}

void addShapes(const Object& channel, std::vector<Deformers::Shape>& shapes) {
  const std::vector<const Object*> stages = channel.parts("Geometry", "Shape");
  const std::vector<double>& stated = channel["FullWeights"].array;
  double before = 0;
  for (std::size_t i = 0; i < stages.size(); ++i) {
    // Blender keeps a number for each point here.
    const bool sound = stages.size() > 1 && stated.size() == stages.size() && stated[i] > before && stated[i] < 1e6;
    const double full = sound ? stated[i] : before + 100.0 / static_cast<double>(stages.size());
    if (i > 0) shapes.back().after = full;
    shapes.push_back({stages[i], &channel, std::exchange(before, full), full, never});
  }
}

}  // namespace

double Deformers::Shape::weightAt(double percent) const {
  if (percent > full && after != never) return std::max((after - percent) / (after - full), 0.0);
  const double weight = (percent - before) / (full - before);
  return before > 0 ? std::max(weight, 0.0) : weight;
}

Deformers::Deformers(const Object& geometry, Omissions& omissions) {
  for (const Object* deformer : geometry.parts("Deformer")) {
    if (deformer->subclass != "Skin" && deformer->subclass != "BlendShape") omissions.add("vertex caches");
    if ((*deformer)["SkinningType"].text(0) == "DualQuaternion") omissions.add("skinning by dual quaternions");
    for (const Object* cluster : deformer->parts("Deformer", "Cluster")) {
      if (cluster->linkedTo("", "Model") != nullptr && !(*cluster)["Indexes"].array.empty())
        clusters.push_back(cluster);
    }
    for (const Object* channel : deformer->parts("Deformer", "BlendShapeChannel")) addShapes(*channel, shapes);
    if (clusters.size() >= limits::joints) geometry.record->fail("it has more than {} joints", limits::joints - 1);
    if (shapes.size() > limits::morphTargets) geometry.record->fail("it has more than {} shapes", limits::morphTargets);
  }
}

void Deformers::apply(Geometry& geometry, const std::vector<uint>& points, std::size_t pointCount) const {
  if (!clusters.empty()) addInfluences(clusters, points, pointCount, geometry);
  for (const Shape& shape : shapes) {
    const Object& source = *shape.offsets;
    geometry.targets.push_back({offsetsOf(source, source["Vertices"], points, pointCount),
                                offsetsOf(source, source["Normals"], points, pointCount)});
  }
}

dmat4 bindMatrixOf(const Object& cluster) {
  const Record& numbers = cluster["Transform"];
  if (numbers.array.size() != 16) cluster.record->fail("its Transform has {} numbers, not 16", numbers.array.size());
  dmat4 matrix(1);
  for (uint i = 0; i < 16; ++i) {
    if (!(std::abs(numbers.array[i]) <= largestCoordinate)) numbers.fail("it holds {}", numbers.array[i]);
    if (i % 4 < 3) matrix[static_cast<int>(i / 4)][static_cast<int>(i % 4)] = numbers.array[i];
  }
  return matrix;
}

}  // namespace kerare::fbx
