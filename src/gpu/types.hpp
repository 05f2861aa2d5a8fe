#pragma once

// The vocabulary that the rest of Kerare uses to talk about the GPU. No Vulkan here.

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/math.hpp"
#include "gpu/capabilities.hpp"
#include "gpu/format.hpp"
#include "gpu/program.hpp"

namespace kerare::gpu {

/// Where a buffer's bytes are, for shaders.
using Address = std::uint64_t;

/// Stands for all that had been submitted by some moment. Later ones are greater, and 0 is done from the start.
using Ticket = std::uint64_t;

struct ImageDesc {
  uvec2 size{1};
  Format format = Format::Rgba8;
  uint levels = 1;
  bool renderable = true;
  bool pooled = false;   ///< as `Memory::Pool`
  bool storage = false;  ///< compute shaders write it, which needs `Capabilities::storageImages`
  uint samples = 1;      ///< 1 or 4. With 4 it can only be drawn into, and read sample by sample.
  bool operator==(const ImageDesc&) const = default;
};

struct Rect {
  uvec2 origin{0};
  uvec2 size{0};
  bool operator==(const Rect&) const = default;

  /// The least one around both, of which either may be empty.
  [[nodiscard]] Rect joinedWith(const Rect& other) const {
    if (size.x == 0 || other.size.x == 0) return size.x == 0 ? other : *this;
    const uvec2 low = glm::min(origin, other.origin);
    return {low, glm::max(origin + size, other.origin + other.size) - low};
  }

  [[nodiscard]] bool overlaps(const Rect& other) const {
    return glm::all(glm::lessThan(glm::max(origin, other.origin), glm::min(origin + size, other.origin + other.size)));
  }
};

enum class Memory {
  Device,    ///< the fastest for shaders
  Pool,      ///< the same, in the small blocks that are kept for what streams
  Upload,    ///< written by the host
  Readback,  ///< read by the host
};

/// How a command uses a resource. Barriers and layouts follow from consecutive uses.
enum class Use {
  ComputeRead,
  ComputeWrite,
  DrawRead,
  DrawWrite,
  Indirect,
  ColorTarget,
  DepthTarget,
  CopyFrom,
  CopyTo,
  Present,
  HostRead
};

enum class Wrap { Repeat, Mirror, Clamp };

struct SamplerDesc {
  bool linearMagnify = true;
  bool linearMinify = true;
  bool linearMips = false;
  bool mips = false;
  Wrap wrapU = Wrap::Clamp;
  Wrap wrapV = Wrap::Clamp;
  bool anisotropic = false;
  bool compare = false;  ///< passes where the reference is at least the texel
  auto operator<=>(const SamplerDesc&) const = default;
};

/// The most that a shader's parameter block may hold.
inline constexpr std::size_t maxParamsBytes = 4096;

/// The most images that one command can read, apart from those in the bindless table.
inline constexpr uint maxInputImages = 32;

}  // namespace kerare::gpu
