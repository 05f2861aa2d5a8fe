#include <libqhull_r/libqhull_r.h>

#include <cstdio>
#include <memory>

#include "core/error.hpp"
#include "platform/files.hpp"
#include "stages/lighting/probes/network.hpp"

namespace kerare {
namespace {

/// Owns one run of Qhull, and keeps what it prints off the terminal.
class Qhull {
 public:
  Qhull() { qh_zero(&state, log.get()); }
  Qhull(const Qhull&) = delete;
  Qhull& operator=(const Qhull&) = delete;
  ~Qhull() {
    int blocks = 0;
    int bytes = 0;
    qh_freeqhull(&state, 0);
    qh_memfreeshort(&state, &blocks, &bytes);
  }

  std::unique_ptr<FILE, int (*)(FILE*)> log{openNullStream(), std::fclose};
  qhT state{};
};

}  // namespace

// Barber, Dobkin and Huhdanpaa 1996, "The Quickhull Algorithm for Convex Hulls".
std::vector<uvec4> tetrahedralize(const std::vector<vec4>& points) {
  std::vector<coordT> coordinates;
  for (const vec4& point : points) coordinates.insert(coordinates.end(), {point.x, point.y, point.z});
  const auto qhull = std::make_unique<Qhull>();
  qhT* state = &qhull->state;
  std::string options = "qhull d Qbb QJ";
  if (qh_new_qhull(state, 3, static_cast<int>(points.size()), coordinates.data(), 0, options.data(), nullptr,
                   qhull->log.get()) != 0)
    failInput("the {} light probes cannot be joined into tetrahedra", points.size());

  std::vector<uvec4> tetrahedra;
  for (const facetT* facet = state->facet_list; facet != nullptr && facet->next != nullptr; facet = facet->next) {
    if (facet->upperdelaunay != 0) continue;
    uvec4& corners = tetrahedra.emplace_back();
    const setelemT* vertices = facet->vertices->e;
    for (int k = 0; k < 4; ++k)
      corners[k] = static_cast<uint>(qh_pointid(state, static_cast<vertexT*>(vertices[k].p)->point));
  }
  return tetrahedra;
}

}  // namespace kerare
