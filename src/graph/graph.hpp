#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "gpu/commands.hpp"
#include "graph/handles.hpp"
#include "graph/resources.hpp"
#include "graph/results.hpp"

namespace kerare {

class Graph;
struct Capture;

/// An image that a pass draws into, and what becomes of its old content.
struct Target {
  Image image;
  gpu::Load load;
  Target(Image target, gpu::Load loading = gpu::Load::Discard)  // NOLINT(google-explicit-constructor)
      : image(target), load(loading) {}
};

/// Where a pass draws. Without an area it covers its targets; without a viewport, its area. Empty targets are skipped.
struct Canvas {
  std::vector<Target> targets;
  gpu::Rect area{};
  gpu::Rect viewport{};
};

/// Arguments of a dispatch or a draw that an earlier pass wrote into a buffer.
struct Indirect {
  Buffer buffer;
  std::size_t offset = 0;
};

/// One command of the frame. Mentioning a resource declares the use and gives the value that the shader needs,
/// so a stage never writes a barrier or a descriptor. An empty handle gives 0 and declares nothing.
class Pass {
 public:
  uint read(Image image);
  gpu::Address read(Buffer buffer);
  /// The shader may read the buffer too, so the passes that wrote it before are kept.
  gpu::Address write(Buffer buffer);
  /// Makes a `Graph::storageImage` the compute shader's one output, all of which it must write.
  void write(Image image);

  /// Runs a fragment shader for each pixel of the targets.
  template <typename Params>
  void fullscreen(const gpu::Program& fragment, const Params& params, Canvas canvas,
                  gpu::Blend blend = gpu::Blend::Off) {
    setFullscreen(fragment, copyOf(params), std::move(canvas), blend);
  }
  template <typename Params>
  void fullscreen(const gpu::Program& fragment, const Params& params, Image target) {
    fullscreen(fragment, params, Canvas{{target}});
  }

  /// Runs a compute shader over a grid of workgroups. A pass may have several of these, which then share one barrier:
  /// none may touch what another writes.
  template <typename Params>
  void dispatch(const gpu::Program& program, const Params& params, uvec2 groups) {
    setDispatch(program, copyOf(params), groups, {});
  }
  template <typename Params>
  void dispatch(const gpu::Program& program, const Params& params, Indirect groups) {
    setDispatch(program, copyOf(params), {}, groups);
  }

  /// Draws triangles whose vertex shader fetches its own data.
  template <typename Params>
  void draw(const gpu::RasterState& state, const Params& params, Canvas canvas, Indirect vertices) {
    setDraw(state, copyOf(params), std::move(canvas), 0, vertices);
  }
  template <typename Params>
  void draw(const gpu::RasterState& state, const Params& params, Canvas canvas, uint vertices) {
    setDraw(state, copyOf(params), std::move(canvas), vertices, {});
  }

  /// Sets the first `bytes` of a buffer, or all of it, to one 32-bit word.
  void fill(Buffer buffer, uint word, std::size_t bytes = 0);
  void upload(Buffer buffer, ByteSpan bytes);
  void copy(Buffer from, Image to, gpu::Rect rect) { copy(from, 0, to, {rect}); }
  /// The rectangles' texels lie one after another from `offset`.
  void copy(Buffer from, std::size_t offset, Image to, std::vector<gpu::Rect> rects);
  void copy(Image from, std::vector<gpu::Rect> rects, Buffer to, std::size_t offset);
  /// Waits for the device, and lets the host fill an `Upload` buffer from a `Readback` one.
  void onHost(Buffer from, Buffer to, std::function<void(ByteSpan, std::span<std::uint8_t>)> work);
  /// For a compute pass that uses no image, and that little waits for: it runs on a queue of its own, if there is one.
  void runAside();
  /// For a pass whose loops make it run longer than its size suggests: a GPU's watchdog times each submission.
  void endSubmission();
  /// Builds acceleration structures, which later shaders may read without mentioning them.
  void build(std::vector<gpu::StructureBuild> builds);
  /// Lets every later shader read lasting buffers without mentioning them, as it does the rest of the world.
  void publish(std::vector<Buffer> buffers);

 private:
  friend class Graph;
  struct Capture;
  Pass(Graph& graph, std::size_t index) : graph_(&graph), index_(index) {}

  template <typename Params>
  static Bytes copyOf(const Params& params) {
    static_assert(sizeof(Params) <= gpu::maxParamsBytes);
    const ByteSpan bytes = gpu::bytesOfValue(params);
    return {bytes.begin(), bytes.end()};
  }
  void setFullscreen(const gpu::Program& fragment, Bytes params, Canvas canvas, gpu::Blend blend);
  void setDispatch(const gpu::Program& program, Bytes params, uvec2 groups, Indirect indirect);
  void setDraw(const gpu::RasterState& state, Bytes params, Canvas canvas, uint vertices, Indirect indirect);

  Graph* graph_;
  std::size_t index_;
};

/// What becomes of a history when its size changes.
enum class Resized { Forget, Keep };

/// How a buffer holds pictures: as rectangles in rows of `pitch` texels.
struct TexelLayout {
  Format format = Format::R32ui;
  uint pitch = 0;
  std::vector<gpu::Rect> levels;
};

/// How many of something are left after one step of culling.
struct Survivors {
  std::string unit, step;
  std::size_t count = 0;
};

/// One frame: stages add passes in order, and the graph drops those whose results nobody needs, sorts the rest into
/// waves, lets their targets share memory, and records them with their barriers (O'Donnell 2017, "FrameGraph:
/// Extensible Rendering Architecture in Frostbite").
class Graph {
 public:
  /// With a `capture`, `run` also fills that with the story of the frame.
  explicit Graph(GraphResources& resources, Capture* capture = nullptr);
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;
  ~Graph();

  [[nodiscard]] const gpu::Device& device() const { return pool_.device(); }

  Image image(std::string name, uvec2 size, Format format);
  /// One that a compute shader writes, where the device has `storageImages`.
  Image storageImage(std::string name, uvec2 size, Format format);
  /// One with several samples in each pixel. A capture does not hold it.
  Image multisampledImage(std::string name, uvec2 size, Format format, uint samples);
  Buffer buffer(std::string name, std::size_t bytes, gpu::Memory memory = gpu::Memory::Device);
  /// A buffer that holds these bytes from the host.
  Buffer upload(const std::string& name, ByteSpan bytes);

  /// A resource that outlives the frame. Passes that write it are always kept.
  Image import(std::string name, const gpu::ImageRef& image);
  Buffer import(std::string name, const gpu::BufferRef& buffer);

  /// Makes a resource of this frame outlive it. An image that has no memory yet gets `storage`, made if it does not
  /// fit.
  gpu::ImageRef keep(Image image, gpu::ImageRef& storage);
  /// The memory behind a buffer. Shaders need its address while the frame is still being described, so it is found on
  /// first mention.
  const gpu::BufferRef& memoryOf(Buffer buffer);

  /// `Resized::Keep` is for readers that sample by texture coordinates: the previous image may have another size.
  History<Image> history(const std::string& name, uvec2 size, Format format, Resized resized = Resized::Forget);
  History<Buffer> history(const std::string& name, std::size_t bytes);

  /// The image or buffer that a stage made under this name, for inspection; empty if there is none.
  [[nodiscard]] Image findImage(const std::string& name) const;
  [[nodiscard]] Buffer findBuffer(const std::string& name) const;

  [[nodiscard]] bool hasPass(const std::string& name) const;

  /// Passes that share a name are reported as one.
  Pass pass(std::string name);

  /// Records why a stage, named as its folder is, adds no pass to this frame. A pass of its own overrules that.
  void skip(std::string stage, std::string reason) { skipped_.emplace_back(std::move(stage), std::move(reason)); }

  /// For inspection: the buffer holds a picture, or a volume slice after slice.
  void layOut(Buffer buffer, Format format, uvec3 size);
  void layOut(Buffer buffer, TexelLayout layout);
  /// For inspection: the image is a stack of slices, from top to bottom.
  void layOut(Image image, uint slices) { resources_[image.id()].slices = slices; }

  /// For inspection: counts from what the buffers hold at this point of the frame. Costs nothing otherwise.
  using Tally = std::function<std::vector<Survivors>(const std::vector<ByteSpan>&)>;
  void tally(const std::vector<Buffer>& buffers, Tally count);

  /// Memory that holds a copy of the resource once the graph has run, and until the next one is built.
  ByteSpan readback(Image image) { return readLater(image).bytes(); }
  ByteSpan readback(Buffer buffer) { return readLater(buffer).bytes(); }
  /// The same for a graph that is not waited for.
  Readback readLater(Image image);
  Readback readLater(Buffer buffer);

  /// The memory that `run` would take for its targets with an empty pool, and a second run for its histories.
  [[nodiscard]] std::size_t bytesToRun(bool runsAgain) const;

  /// Adds the passes to the commands, which run with whatever is submitted next. Nothing is waited for.
  void record(gpu::Commands& commands);
  /// Records and submits them. It waits only for a capture.
  SentGraph send(gpu::Commands& commands, Timing timing = Timing::None) { return recordTimed(commands, timing, true); }
  /// The same, but for the submission, whose ticket the caller fills in. It makes no capture.
  SentGraph hold(gpu::Commands& commands, Timing timing = Timing::None) { return recordTimed(commands, timing, false); }
  /// Runs the frame and waits for it. Returns the passes that ran, in order.
  std::vector<PassRecord> run(gpu::Commands& commands);

 private:
  friend class Pass;
  friend class Recorder;

  struct Resource {
    std::string name;
    gpu::ImageDesc desc;
    std::size_t bytes = 0;
    gpu::Memory memory = gpu::Memory::Device;
    bool isImage = false;
    bool lasting = false;
    bool begun = false;  // a pass has been recorded with it
    gpu::ImageRef image;
    gpu::BufferRef buffer;
    bool* written = nullptr;  // set for the current half of a history pair
    uint same = 0;            // the first resource with this memory
    std::size_t lastPass = 0;
    std::optional<TexelLayout> layout;
    uint slices = 1;
  };

  enum class Access {
    ShaderRead,
    ShaderWrite,
    Read,       // by the command itself: indirect arguments, the source of a copy
    Write,      // by the command itself, in part
    Overwrite,  // by the command itself, leaving nothing of what was there
  };

  struct Node {
    enum class Kind { Transfer, Dispatch, Draw, Fence };

    std::string name;
    std::vector<std::pair<uint, Access>> uses;
    Kind kind = Kind::Transfer;
    std::function<void(gpu::Commands&)> record;
    std::vector<gpu::Dispatch> dispatches;  // all but an indirect one
    uint inputImages = 0;
    bool alwaysKept = false;
    bool endsSubmission = false;
    bool aside = false;
    double work = 0;                     // invocations times the length of their code
    std::vector<gpu::Program> programs;  // these two are kept only for a capture
    Bytes params;
    bool forTally = false;
  };

  /// When and where a pass runs. Those of one wave do not depend on one another.
  struct Slot {
    std::size_t node, wave;
    bool aside = false;
  };

  static bool writes(Access access) { return access != Access::ShaderRead && access != Access::Read; }

  uint add(Resource resource);
  Readback addReadback(uint id, std::size_t bytes, std::function<void(gpu::Commands&, const gpu::BufferRef&)> copy);
  [[nodiscard]] std::vector<std::size_t> neededPasses() const;
  [[nodiscard]] std::vector<Slot> inWaves(const std::vector<std::size_t>& kept) const;
  [[nodiscard]] std::vector<Slot> schedule(bool oneByOne) const;
  [[nodiscard]] std::vector<GraphResources::Target> targetsOf(const std::vector<Slot>& slots) const;
  SentGraph recordTimed(gpu::Commands& commands, Timing timing, bool sends);
  void recordPass(gpu::Commands& commands, const Slot& slot);
  void recordAll(gpu::Commands& commands, const std::vector<Slot>& slots,
                 const std::function<void(std::size_t)>& after);

  GraphResources& pool_;
  Capture* capture_;
  std::deque<Resource> resources_;
  std::deque<Node> nodes_;
  std::map<const void*, uint> imported_;
  std::vector<std::pair<std::string, std::string>> skipped_;
  std::vector<std::pair<Tally, std::vector<ByteSpan>>> tallies_;
};

}  // namespace kerare
