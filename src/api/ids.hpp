#pragma once

#include "core/error.hpp"
#include "core/table.hpp"
#include "kerare/scene.hpp"

namespace kerare {

// An id is a row's index and enough of its identity to tell when the row has been reused.
inline constexpr unsigned idIndexBits = 28;

template <typename Id, typename Row>
Id idOf(const Table<Row>& table, std::uint32_t index) {
  return static_cast<Id>(table.identity(index) << idIndexBits | index);
}

template <typename Id, typename Row>
std::uint32_t indexOf(const Table<Row>& table, Id id) {
  const auto index = static_cast<std::uint32_t>(static_cast<std::uint64_t>(id) & ((1U << idIndexBits) - 1));
  if (table.find(index) == nullptr || idOf<Id>(table, index) != id) {
    failUsage("the scene has no such {}", std::is_same_v<Id, NodeId> ? "node" : "material");
  }
  return index;
}

}  // namespace kerare
