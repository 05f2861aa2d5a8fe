#include "world/procedural_mesh.hpp"

namespace kerare {

Instance instanceOf(std::shared_ptr<const ProceduralMesh> mesh, const Box& bounds, uint material, const dmat4& place) {
  static const GeometryRef nothing = std::make_shared<const Geometry>();
  Instance instance{.geometry = nothing, .material = material, .worldFromObject = place, .posedBounds = bounds};
  instance.moving = true;
  instance.procedural = std::move(mesh);
  return instance;
}

GpuMesh proceduralHeader(uint flags, std::size_t clusters, std::size_t triangles, float geometricError,
                         bool castsShadows) {
  const GpuLod end{static_cast<uint>(clusters), static_cast<uint>(triangles), 1e30F, -1};
  // An empty last level, which only shadows ever choose.
  return {.flags = flags, .lodCount = castsShadows ? 1U : 2U, .lods = {{0, 0, 0, geometricError / 2}, end, end}};
}

ProceduralMemory::Ref ProceduralMemory::allocate(const gpu::Device& device, std::size_t bytes) {
  constexpr std::size_t alignment = 64;
  constexpr std::size_t largestBlock = std::size_t{64} << 20;
  bytes = roundUp(bytes, alignment);
  for (std::size_t i = 0;; ++i) {
    if (i == blocks_.size()) {
      const std::size_t size = std::max(bytes, largestBlock >> (6 - std::min<std::size_t>(2 * i, 6)));
      blocks_.push_back(std::make_shared<Block>(Block{device.createBuffer(size), RangeAllocator(size)}));
    }
    if (const auto offset = blocks_[i]->space.allocate(bytes, alignment)) {
      return {new Range{blocks_[i], *offset, bytes}, [](const Range* range) {
                range->block->space.release(range->offset, range->bytes);
                delete range;
              }};
    }
  }
}

void ProceduralMemory::write(const Range& range, std::size_t offset, ByteSpan bytes) {
  pending_.push_back({range.block, range.offset + offset, {bytes.begin(), bytes.end()}});
}

void ProceduralMemory::upload(Uploader& uploader) {
  for (const auto& block : blocks_) {
    std::vector<gpu::Commands::Patch> patches;
    for (const Pending& pending : pending_) {
      if (pending.block == block) patches.push_back({pending.offset, pending.bytes});
    }
    if (!patches.empty()) uploader.write(block->buffer, patches);
  }
  pending_.clear();
  std::erase_if(blocks_, [](const auto& block) { return block.use_count() == 1; });
}

std::vector<gpu::BufferRef> ProceduralMemory::buffers() const {
  std::vector<gpu::BufferRef> all;
  all.reserve(blocks_.size());
  for (const auto& block : blocks_) all.push_back(block->buffer);
  return all;
}

}  // namespace kerare
