// The groups of a hierarchy, a page each.
#pragma once

#include "io/cooked/page_file.hpp"
#include "io/cooked/streams.hpp"
#include "scene/cluster_hierarchy.hpp"

namespace kerare::cooked {

/// Writes the pages of the hierarchy above a base, and lists them in the directory.
void transferHierarchy(Encoder& directory, PageWriter& file, const Geometry& base);
/// Gives a checked base its hierarchy, which checks each page as it reads it.
void transferHierarchy(Decoder& directory, const std::shared_ptr<const PageFile>& file, Geometry& base);

}  // namespace kerare::cooked
