// A checksum only shows that the bytes are those that were written. These show that they make sense.
#pragma once

#include "scene/cluster_hierarchy.hpp"
#include "scene/model.hpp"

namespace kerare::cooked {

/// Before it has bounds.
void checkGeometry(const Geometry& geometry);
void checkHierarchy(const ClusterHierarchy& hierarchy, const Geometry& base);
void checkPage(const ClusterPage& page, const std::vector<ClusterGroup>& groups, uint group);
/// With checked geometry.
void checkModel(const Model& model);

}  // namespace kerare::cooked
