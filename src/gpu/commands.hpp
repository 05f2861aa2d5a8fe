#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "gpu/acceleration.hpp"
#include "gpu/device.hpp"

namespace kerare::gpu {

template <typename T>
ByteSpan bytesOf(std::span<const T> items) {
  static_assert(std::is_trivially_copyable_v<T>);
  return {reinterpret_cast<const std::uint8_t*>(items.data()), items.size_bytes()};
}

template <typename T>
ByteSpan bytesOf(const std::vector<T>& items) {
  return bytesOf(std::span<const T>(items));
}

template <typename T>
  requires std::is_trivially_copyable_v<T>
ByteSpan bytesOfValue(const T& value) {
  return bytesOf(std::span<const T>(&value, 1));
}

/// The most that a shader's parameter block may hold.
inline constexpr std::size_t maxParamsBytes = 4096;

enum class Load { Discard, Keep, Zero };

struct Attachment {
  ImageRef image;
  Load load = Load::Discard;
};

/// Where a draw lands. The viewport may reach beyond the area, which is all that is touched.
struct Canvas {
  std::vector<Attachment> attachments;
  Rect area;
  Rect viewport;
};

/// Arguments that an earlier command wrote.
struct IndirectArguments {
  BufferRef buffer;
  std::size_t offset = 0;
};

/// Records commands and runs them. Barriers come from the uses that are declared before each command;
/// copies, attachments and indirect arguments declare their own.
class Commands {
 public:
  explicit Commands(const Device& device);
  ~Commands();

  void use(const BufferRef& buffer, Use use);
  void use(const ImageRef& image, Use use);
  /// Makes an image the next command's next input. The frame's own images are bound this way, and not in the bindless
  /// table, so that synchronization validation sees exactly what each command reads.
  void input(const ImageRef& image, Use how);

  void dispatch(const Program& program, ByteSpan params, uvec2 groups);
  void dispatch(const Program& program, ByteSpan params, const IndirectArguments& groups);
  void draw(const RasterState& state, ByteSpan params, const Canvas& canvas, uint vertices);
  void draw(const RasterState& state, ByteSpan params, const Canvas& canvas, const IndirectArguments& vertices);

  void fill(const BufferRef& buffer, uint word, std::size_t bytes);
  void copy(const BufferRef& from, const BufferRef& to, std::size_t bytes);
  void copy(const ImageRef& from, const BufferRef& to, uint level = 0);
  /// The buffer holds the rectangles' texels with no gaps, one after another from `offset`.
  void copy(const BufferRef& from, const ImageRef& to, std::span<const Rect> rects, std::size_t offset = 0);

  /// Copies all of one image over all of another, whatever their sizes and the order of their channels.
  void stretch(const ImageRef& from, const ImageRef& to);

  /// Builds structures that do not depend on one another.
  void build(std::span<const StructureBuild> builds);

  struct Patch {
    std::size_t offset;
    ByteSpan bytes;
  };
  /// Writes disjoint ranges of a buffer. Uploads go through staging memory, and may submit what is recorded to free it.
  void upload(const BufferRef& to, std::span<const Patch> patches);
  void upload(const BufferRef& to, ByteSpan bytes);
  void upload(const ImageRef& to, uint level, ByteSpan texels);

  /// Names the commands that follow, for debuggers such as RenderDoc and in validation messages. Empty for no name.
  void label(const std::string& name);

  /// Notes the time at which all earlier commands are done.
  void timestamp();

  /// Keeps something alive until the commands have run.
  void retain(std::shared_ptr<void> resource);

  /// Runs what is recorded and waits for it. Returns the timestamps in milliseconds, if the device can tell the time.
  std::vector<double> submit();

  /// The same in the middle of a frame: the timestamps are kept for `submit`.
  void flush();

  /// Forgets what is recorded, after a failure.
  void abandon();

 private:
  /// The Vulkan command buffer, ready for a command.
  void* handle();

  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kerare::gpu
