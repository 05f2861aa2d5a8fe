#pragma once

#include <algorithm>

#include "core/table.hpp"

namespace kerare {

/// A scene's table with rows of the renderer's own, which stay unchanged from one snapshot to the next.
template <typename Row>
struct ExtendedTable {
  Table<Row> source, rows;

  /// Returns true if the own rows are gone, since the scene's were added to or removed, or because of `restart`.
  bool follow(const Table<Row>& now, bool restart) {
    const std::vector<uint> changed = now.changesSince(source);
    restart = restart || std::ranges::any_of(changed, [&](uint index) {
                return now.identity(index) == 0 || now.identity(index) != source.identity(index);
              });
    if (restart) {
      rows = now;
    } else {
      for (const uint index : changed) rows.edit(index) = now[index];
    }
    source = now;
    return restart;
  }
};

}  // namespace kerare
