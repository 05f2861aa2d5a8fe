#include "stages/geometry/streaming/page_wishes.hpp"

#include <algorithm>
#include <unordered_map>

namespace kerare {
namespace {

// The instances of a mesh beyond so many count as one, which wants all of it as fine as the nearest of them does.
constexpr std::size_t maxWatchers = 12;
// Shadows and reflections show what is out of view, but less sharply.
constexpr double weightOutOfView = 1.0 / 8;

/// An instance, with the `CutTolerance` that the device will give it.
struct Watcher {
  const Instance* instance;
  double least;
  dvec3 eye{0}, perUnit{0};
};

double errorPerMetre(const PageRequest& request) {
  // Full detail still needs an order.
  return std::max(static_cast<double>(request.lodError), 1e-12) / request.view.pixelsPerUnit();
}

std::vector<uint> leavesWithin(const World& world, const Viewpoint& view, double reach) {
  std::vector<dvec4> planes;
  for (int side = 0; view.perspective && side < 6; ++side) {
    planes.emplace_back(0, 0, 0, reach);
    planes.back()[side / 2] = side % 2 == 0 ? 1 : -1;
  }
  return world.bounds().leavesInside(planes, view.eye);
}

void keepNearest(std::vector<Watcher>& watchers, const PageRequest& request) {
  std::ranges::stable_sort(watchers, {}, &Watcher::least);
  watchers.resize(std::min(watchers.size(), maxWatchers + 1));
  for (Watcher& watcher : std::span(watchers).first(std::min(watchers.size(), maxWatchers))) {
    const dmat4& transform = watcher.instance->worldFromObject;
    const dvec3 eye(glm::inverse(transform) * dvec4(request.view.eye, 1));
    if (!request.view.perspective || !isFinite(eye)) continue;
    watcher.eye = eye;
    watcher.perUnit = scalesOf(transform) * (errorPerMetre(request) / maxComponent(scalesOf(transform)));
  }
  if (watchers.size() > maxWatchers) watchers.back().instance = nullptr;
}

std::vector<std::vector<Watcher>> findWatchers(const World& world, const std::vector<const MeshStore::Entry*>& meshes,
                                               const PageRequest& request, double leastUrgency) {
  std::unordered_map<const Geometry*, std::size_t> numbers;
  for (const MeshStore::Entry* mesh : meshes) numbers.emplace(mesh->geometry.get(), numbers.size());
  const Viewpoint& view = request.view;
  std::vector<std::vector<Watcher>> watchers(meshes.size());
  for (const uint leaf : leavesWithin(world, view, world.coarsestBase() / errorPerMetre(request) / leastUrgency)) {
    for (const uint row : world.bounds().rowsOf(leaf)) {
      const Instance& instance = world.content().instances[row];
      const auto number = numbers.find(instance.geometry.get());
      if (number == numbers.end()) continue;
      const Box box = world.bounds().at(row);
      if (request.onlyInView && !view.sees(box.center(), box.radius())) continue;
      const double least = errorPerMetre(request) * (view.perspective ? box.distanceTo(view.eye) : 1) /
                           maxComponent(scalesOf(instance.worldFromObject));
      if (static_cast<double>(meshes[number->second]->pages->hierarchy().groups.back().error) >= least * leastUrgency)
        watchers[number->second].push_back({&instance, least});
    }
  }
  for (std::vector<Watcher>& ofMesh : watchers) keepNearest(ofMesh, request);
  return watchers;
}

/// Whether some of a box is on the inner side of each side of the view. What holds a box that is, is too.
bool mayBeInView(const dmat4& clipFromObject, const Box& box) {
  const dmat4 rows = glm::transpose(clipFromObject);
  return std::ranges::all_of(
      std::array{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1]}, [&](const dvec4& plane) {
        const dvec3 normal(plane);
        return glm::dot(normal, glm::mix(box.low, box.high, glm::greaterThan(normal, dvec3(0)))) >= -plane.w;
      });
}

void wishForMesh(const PagedMesh& mesh, uint number, const std::vector<Watcher>& watchers, const PageRequest& request,
                 double leastUrgency, std::vector<PageWish>& wishes) {
  // The view with its jitter, and what it may turn to soon.
  std::vector<std::array<dmat4, 2>> clips;
  for (const Watcher& watcher : watchers) {
    const auto widened = [&](double factor) {
      Viewpoint wider = request.view;
      wider.halfPlane *= factor;
      return wider.clipFrom(dvec3(0)) * watcher.instance->worldFromObject;
    };
    if (watcher.instance != nullptr) clips.push_back({widened(1.05), widened(request.moves ? 1.2 : 1.05)});
  }
  PageWish wish{};
  const auto enter = [&](const PagedMesh::Node& node) {
    const Box reach{node.reachLow, node.reachHigh};
    wish = {0, 0, 0, number, 0};
    for (std::size_t i = 0; i < watchers.size(); ++i) {
      const auto& [instance, least, eye, perUnit] = watchers[i];
      const double allowed = std::max(least, glm::length((eye - glm::clamp(eye, reach.low, reach.high)) * perUnit));
      const double shape = static_cast<double>(node.shapeError) / (allowed + 1e-60);
      double urgency = static_cast<double>(node.error) / (allowed + 1e-60);
      const bool seen = i >= clips.size() || mayBeInView(clips[i][0], reach);
      if (!seen && request.onlyInView) continue;
      // The trees of rays are too dear to build again as the camera turns.
      if (!seen && !request.traces)
        urgency = std::max(shape, mayBeInView(clips[i][1], reach) ? std::min(urgency, soonFrom) : 0);
      wish.urgency = std::max(wish.urgency, urgency);
      wish.shapeUrgency = std::max(wish.shapeUrgency, shape);
      wish.priority = std::max(wish.priority, seen ? urgency : urgency * weightOutOfView);
    }
    return wish.urgency >= leastUrgency;
  };
  mesh.walk(enter, [&](uint group) {
    wish.group = group;
    wishes.push_back(wish);
  });
}

}  // namespace

std::vector<PageWish> wishForPages(const World& world, const std::vector<const MeshStore::Entry*>& meshes,
                                   const PageRequest& request, double leastUrgency) {
  const std::vector<std::vector<Watcher>> watchers = findWatchers(world, meshes, request, leastUrgency);
  std::vector<PageWish> wishes;
  for (uint mesh = 0; mesh < meshes.size(); ++mesh) {
    if (!watchers[mesh].empty()) wishForMesh(*meshes[mesh]->pages, mesh, watchers[mesh], request, leastUrgency, wishes);
  }
  std::ranges::sort(wishes, std::greater(),
                    [](const PageWish& wish) { return std::tuple(wish.priority, wish.mesh, wish.group); });
  return wishes;
}

}  // namespace kerare
