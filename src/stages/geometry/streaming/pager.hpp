#pragma once

#include <optional>

#include "frame/camera/viewpoint.hpp"
#include "world/world.hpp"

namespace kerare {

/// What a picture asks of the meshes that have hierarchies.
struct PageRequest {
  Viewpoint view;
  float lodError = 0;      ///< in pixels
  std::size_t budget = 0;  ///< bytes for all their pages, or 0 for any
  bool traces = false;     ///< rays need a cut too
  bool onlyInView = false;
  bool moves = false;   ///< more pictures will follow from nearby
  bool steady = false;  ///< it follows one, so whatever is held may stay
  bool waits = true;

  bool operator==(const PageRequest&) const = default;
};

/// Keeps on the device the groups that the camera's cut would open, the most urgent first. The host finds them by the
/// same rule as the device, so they are there for the very frame that needs them.
class Pager {
 public:
  /// Returns whether all that it wants is there.
  bool update(World& world, Uploader& uploader, PageRequest request);

 private:
  std::optional<PageRequest> served_;
  uint revision_ = 0;
};

/// How many bytes of a budget go to pages: half, or more if all else leaves more, and at most what they could use.
std::size_t budgetOfPages(const World& world, std::size_t budget);
/// All that lies outside the pool and yet counts against the budget.
std::size_t bytesOutsideThePool(const World& world);

}  // namespace kerare
