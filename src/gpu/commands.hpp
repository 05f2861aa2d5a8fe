#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/bytes.hpp"
#include "gpu/acceleration.hpp"
#include "gpu/device.hpp"
#include "gpu/stopwatch.hpp"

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

struct Dispatch {
  Program program;
  Bytes params;
  uvec2 groups;
};

class Lanes;

/// Records commands and sends them to the device. Barriers and semaphores come from the uses that are declared before
/// each command; copies, attachments and indirect arguments declare their own.
class Commands {
 public:
  /// With `ownPipelines`, it can be used while another thread draws, and never waits for what that compiles.
  explicit Commands(const Device& device, bool ownPipelines = false);
  ~Commands();

  void use(const BufferRef& buffer, Use use);
  void use(const ImageRef& image, Use use);
  /// Lets all later shaders read it without saying so, until it is written again.
  void publish(const BufferRef& buffer);
  void publish(const ImageRef& image);
  /// What it holds is of no more use.
  void discard(const BufferRef& buffer);
  void discard(const ImageRef& image);
  /// Makes an image the next command's next input. The frame's own images are bound this way, and not in the bindless
  /// table, so that synchronization validation sees exactly what each command reads.
  void input(const ImageRef& image, Use how);
  /// Makes it the storage image of the next dispatch.
  void output(const ImageRef& image);

  /// Whether the dispatches, fills and uploads that follow should run on a compute queue, where there is one.
  void setAside(bool aside);

  /// They count as one command: they share the uses that have been declared, and none waits for another.
  void dispatch(std::span<const Dispatch> all);
  void dispatch(const Program& program, ByteSpan params, const IndirectArguments& groups);
  void draw(const RasterState& state, ByteSpan params, const Canvas& canvas, uint vertices);
  void draw(const RasterState& state, ByteSpan params, const Canvas& canvas, const IndirectArguments& vertices);

  void fill(const BufferRef& buffer, uint word, std::size_t bytes);
  void copy(const BufferRef& from, const BufferRef& to, std::size_t bytes, std::size_t source = 0,
            std::size_t target = 0);
  void copy(const ImageRef& from, const BufferRef& to, uint level = 0);
  /// The buffer holds the rectangles' texels with no gaps, one after another from `offset`.
  void copy(const BufferRef& from, const ImageRef& to, std::span<const Rect> rects, std::size_t offset = 0);
  void copy(const ImageRef& from, const BufferRef& to, std::span<const Rect> rects, std::size_t offset);

  /// The first level's bytes, between images of one size and one size of texel.
  void copy(const ImageRef& from, const ImageRef& to);
  /// Makes each level after the first by halving the one before, as far as a rectangle of the first reaches.
  void fillLevels(const ImageRef& image, Rect changed);

  /// Builds structures that do not depend on one another.
  void build(std::span<const StructureBuild> builds);

  struct Patch {
    std::size_t offset;
    ByteSpan bytes;
  };
  /// Writes disjoint ranges of a buffer. Uploads go through a ring, and one that fills it sends what is recorded.
  void upload(const BufferRef& to, std::span<const Patch> patches);
  void upload(const BufferRef& to, ByteSpan bytes);
  void upload(const ImageRef& to, uint level, ByteSpan texels);

  /// Names the commands that follow, for debuggers such as RenderDoc and in validation messages. Empty for no name.
  void label(const std::string& name);

  /// Notes the time at which all earlier commands are done.
  void timestamp(Stopwatch& stopwatch);

  /// Keeps something alive until the commands have run.
  void retain(std::shared_ptr<void> resource);

  /// Submits what is recorded, and does not wait.
  Ticket send();
  /// As `Device::wait`, and lets go of what those commands have held.
  void wait(Ticket ticket);
  /// Sends, and waits.
  void finish() { wait(send()); }

  /// Forgets what is recorded, after a failure.
  void abandon();

  /// For src/gpu and the interop API, which add semaphores.
  Lanes& lanes();

 private:
  /// The main queue's command buffer, ready for a command.
  void* handle();

  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace kerare::gpu
