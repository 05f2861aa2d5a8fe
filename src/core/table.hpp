#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace kerare {

inline constexpr std::uint32_t noIndex = 0xffffffff;

/// A number that has not been given out before in this process.
inline std::uint64_t freshStamp() {
  static std::atomic<std::uint64_t> next{1};
  return next.fetch_add(1, std::memory_order_relaxed);
}

/// Rows with stable indices, stored in chunks that copies share until one of them writes. So a copy is a snapshot
/// that takes constant time, and comparing two costs in proportion to what differs.
template <typename Row>
class Table {
 public:
  Table() = default;
  Table(const Table& other) : root_(other.root_) { other.owner_ = freshStamp(); }
  Table& operator=(const Table& other) {
    if (this == &other) return *this;
    root_ = other.root_;
    owner_ = freshStamp();
    other.owner_ = freshStamp();
    return *this;
  }
  ~Table() = default;

  /// One past the highest index ever used.
  [[nodiscard]] std::uint32_t extent() const { return root_ ? root_->extent : 0; }
  [[nodiscard]] std::uint32_t size() const { return root_ ? root_->size : 0; }

  [[nodiscard]] const Row* find(std::uint32_t index) const {
    if (index >= extent()) return nullptr;
    const std::optional<Row>& row = slot(index).row;
    return row ? &*row : nullptr;
  }
  const Row& operator[](std::uint32_t index) const { return slot(index).row.value(); }

  /// Tells a row from any other that has had its index, in this table or another.
  [[nodiscard]] std::uint64_t identity(std::uint32_t index) const { return find(index) ? slot(index).identity : 0; }

  std::uint32_t add(Row row) {
    Root& root = ownRoot();
    const bool reuse = root.firstFree != noIndex;
    const std::uint32_t index = reuse ? root.firstFree : root.extent++;
    if (index / chunkRows == root.chunks.size()) root.chunks.push_back(std::make_shared<Chunk>(owner_));
    Slot& added = ownSlot(index);
    if (reuse) root.firstFree = added.nextFree;
    added.row = std::move(row);
    added.identity = added.revision;
    ++root.size;
    return index;
  }

  Row& edit(std::uint32_t index) { return ownSlot(index).row.value(); }

  /// Takes a row that both have from `other`, so that the two no longer differ in it.
  void adopt(std::uint32_t index, const Table& other) { ownSlot(index) = other.slot(index); }

  void remove(std::uint32_t index) {
    Slot& removed = ownSlot(index);
    removed.row.reset();
    removed.nextFree = root_->firstFree;
    root_->firstFree = index;
    --root_->size;
  }

  /// Calls `visit(index, row)` in order of index.
  template <typename Visit>
  void forEach(const Visit& visit) const {
    for (std::uint32_t index = 0; index < extent(); ++index) {
      if (const Row* row = find(index)) visit(index, *row);
    }
  }

  /// The indices whose rows were added, edited or removed between `before` and this table, ascending.
  [[nodiscard]] std::vector<std::uint32_t> changesSince(const Table& before) const {
    std::vector<std::uint32_t> changed;
    if (root_ == before.root_) return changed;
    const std::uint32_t shared = std::min(extent(), before.extent());
    for (std::uint32_t first = 0; first < shared; first += chunkRows) {
      if (root_->chunks[first / chunkRows] == before.root_->chunks[first / chunkRows]) continue;
      for (std::uint32_t index = first; index < std::min(first + chunkRows, shared); ++index) {
        if (slot(index).revision != before.slot(index).revision) changed.push_back(index);
      }
    }
    for (std::uint32_t index = shared; index < std::max(extent(), before.extent()); ++index) changed.push_back(index);
    return changed;
  }

 private:
  static constexpr std::uint32_t chunkRows = 64;

  struct Slot {
    std::optional<Row> row;
    std::uint64_t identity = 0;
    std::uint64_t revision = 0;
    std::uint32_t nextFree = noIndex;
  };
  struct Chunk {
    explicit Chunk(std::uint64_t by) : owner(by) {}
    std::uint64_t owner;
    std::array<Slot, chunkRows> slots;
  };
  struct Root {
    std::uint64_t owner = 0;
    std::vector<std::shared_ptr<Chunk>> chunks;
    std::uint32_t extent = 0;
    std::uint32_t size = 0;
    std::uint32_t firstFree = noIndex;
  };

  [[nodiscard]] const Slot& slot(std::uint32_t index) const {
    return root_->chunks[index / chunkRows]->slots[index % chunkRows];
  }

  template <typename Part>
  Part& own(std::shared_ptr<Part>& part) {
    if (part->owner != owner_) {
      part = std::make_shared<Part>(*part);
      part->owner = owner_;
    }
    return *part;
  }

  Root& ownRoot() {
    if (!root_) root_ = std::make_shared<Root>();
    return own(root_);
  }

  Slot& ownSlot(std::uint32_t index) {
    Slot& owned = own(ownRoot().chunks[index / chunkRows]).slots[index % chunkRows];
    owned.revision = freshStamp();
    return owned;
  }

  std::shared_ptr<Root> root_;
  // Only parts that carry this stamp may be written in place. Copying renews it on both sides, so nothing that a
  // snapshot can see is ever written, whichever thread holds the snapshot.
  mutable std::atomic<std::uint64_t> owner_{freshStamp()};
};

}  // namespace kerare
