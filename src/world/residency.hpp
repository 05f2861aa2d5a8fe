#pragma once

#include <functional>

#include "world/uploader.hpp"

namespace kerare {

/// How the world keeps textures and meshes. It is set before the world holds any.
struct StoragePolicy {
  bool compresses = false;
  bool streamsTextures = false, streamsMeshes = false;
  bool streamsPages = false;  ///< also those of hierarchies that are in the host's memory
  bool simplifiesAll = true;  ///< otherwise only meshes that come with many instances get levels of detail

  bool operator==(const StoragePolicy&) const = default;
};

/// A texture or a mesh, of which the device holds the levels of detail from some finest one on.
struct Residency {
  Residency() = default;
  Residency(const Residency&) = delete;
  Residency& operator=(const Residency&) = delete;
  virtual ~Residency() = default;

  /// Does the host's part of the work, on any thread, and returns what puts the result in place of the old.
  [[nodiscard]] virtual std::function<void(Uploader&)> prepare(uint level) const = 0;
  /// Whether it lies in a block of the pool that is being emptied.
  [[nodiscard]] virtual bool isInTheWay() const = 0;

  [[nodiscard]] uint coarsest() const { return static_cast<uint>(bytesFrom.size() - 1); }

  std::vector<std::size_t> bytesFrom;  ///< the memory that it takes, for each level that may be its finest
  mutable uint finest = 0;
};

/// The same with what each level is worth to the picture.
struct Streamable {
  std::shared_ptr<const Residency> levels;
  std::vector<double> worths;
};

struct LevelChange {
  std::shared_ptr<const Residency> levels;
  uint finest = 0;
  std::function<void(Uploader&)> store{};
};

}  // namespace kerare
