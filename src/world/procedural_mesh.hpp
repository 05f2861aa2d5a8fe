#pragma once

#include <deque>

#include "core/range_allocator.hpp"
#include "scene/content.hpp"
#include "world/gpu_scene.h"
#include "world/uploader.hpp"

namespace kerare {

/// A mesh whose vertices a stage writes on the GPU. What culls and draws cannot tell it from any other.
struct ProceduralMesh {
  gpu::Address mesh = 0, vertices = 0;
  gpu::Address previousVertices = 0;        ///< where they were a frame ago; 0 if they stand still
  std::size_t clusters = 0, triangles = 0;  ///< the most that one instance draws
};

/// Shows a procedural mesh, whose vertices stay within `bounds`.
Instance instanceOf(std::shared_ptr<const ProceduralMesh> mesh, const Box& bounds, uint material, const dmat4& place);

/// The header of a mesh that has one level of detail. `geometricError` is how far that may lie from the true shape.
GpuMesh proceduralHeader(uint flags, std::size_t clusters, std::size_t triangles, float geometricError,
                         bool castsShadows);

/// The memory of many small procedural meshes, in a few large buffers.
class ProceduralMemory {
  struct Block {
    gpu::BufferRef buffer;
    RangeAllocator space;
  };

 public:
  /// Given back when its last owner goes.
  struct Range {
    std::shared_ptr<Block> block;
    std::size_t offset = 0, bytes = 0;
    [[nodiscard]] gpu::Address address() const { return block->buffer->address() + offset; }
  };
  using Ref = std::shared_ptr<const Range>;

  Ref allocate(const gpu::Device& device, std::size_t bytes);
  /// The bytes are there after `upload`.
  void write(const Range& range, std::size_t offset, ByteSpan bytes);
  void upload(Uploader& uploader);
  [[nodiscard]] std::vector<gpu::BufferRef> buffers() const;

 private:
  struct Pending {
    std::shared_ptr<Block> block;
    std::size_t offset;
    std::vector<std::uint8_t> bytes;
  };

  std::vector<std::shared_ptr<Block>> blocks_;
  std::deque<Pending> pending_;
};

}  // namespace kerare
