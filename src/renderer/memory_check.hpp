#pragma once

#include "graph/graph.hpp"
#include "kerare/error.hpp"
#include "kerare/renderer.hpp"
#include "platform/memory.hpp"

namespace kerare {

/// A picture that might still be drawn in smaller tiles.
class TooLargeToDraw : public Error {
 public:
  explicit TooLargeToDraw(const std::string& message) : Error(Kind::Device, message) {}
};

/// Refuses a picture whose pixels alone would not fit.
void requireMemoryToAssemble(const Shot& shot);

/// Refuses a picture that memory cannot hold, before any of it is drawn. Otherwise that would show only after the last
/// sample, or as a kill: the system hands out pages that it does not have. To be made before the frame is described.
class MemoryCheck {
 public:
  explicit MemoryCheck(const gpu::Device& device) : left_(memoryLeft()), allocated_(device.allocatedBytes()) {}

  /// `graph` is the first of the picture's frames or samples, and `goesOn` says whether others follow.
  void require(const Graph& graph, const Shot& shot, bool goesOn) const;

 private:
  MemoryLeft left_;
  std::size_t allocated_;
};

}  // namespace kerare
