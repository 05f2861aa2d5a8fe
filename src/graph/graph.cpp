#include "graph/graph.hpp"

#include <algorithm>
#include <utility>

#include "graph/recorder.hpp"

namespace kerare {
namespace {

// A GPU's watchdog times each submission. This is a few full frames' worth of `Node::work`, or 512 small passes.
constexpr double mostWorkInASubmission = 0x1p39;
constexpr double leastWorkOfAPass = mostWorkInASubmission / 512;

}  // namespace

Graph::Graph(GraphResources& resources, Capture* capture) : pool_(resources), capture_(capture), resources_(1) {}

Graph::~Graph() { pool_.endFrame(); }

uint Graph::add(Resource resource) {
  const auto id = static_cast<uint>(resources_.size());
  const void* memory = resource.isImage ? static_cast<const void*>(resource.image.get()) : resource.buffer.get();
  resource.same = memory != nullptr ? imported_.try_emplace(memory, id).first->second : id;
  resources_.push_back(std::move(resource));
  return id;
}

Image Graph::image(std::string name, uvec2 size, Format format) {
  return {add({.name = std::move(name), .desc = {size, format}, .isImage = true}), size, format};
}

Image Graph::multisampledImage(std::string name, uvec2 size, Format format, uint samples) {
  const Image made = image(std::move(name), size, format);
  resources_.back().desc.samples = samples;
  return made;
}

Image Graph::storageImage(std::string name, uvec2 size, Format format) {
  const Image made = image(std::move(name), size, format);
  resources_.back().desc.storage = true;
  return made;
}

Buffer Graph::buffer(std::string name, std::size_t bytes, gpu::Memory memory) {
  return {add({.name = std::move(name), .bytes = bytes, .memory = memory}), bytes};
}

Buffer Graph::upload(const std::string& name, ByteSpan bytes) {
  const Buffer result = buffer(name, bytes.size());
  pass("upload").upload(result, bytes);
  return result;
}

Image Graph::import(std::string name, const gpu::ImageRef& image) {
  if (!image) return {};
  const gpu::ImageDesc& desc = image->desc();
  return {add({.name = std::move(name), .desc = desc, .isImage = true, .lasting = true, .image = image}), desc.size,
          desc.format};
}

Buffer Graph::import(std::string name, const gpu::BufferRef& buffer) {
  if (!buffer) return {};
  return {add({.name = std::move(name), .bytes = buffer->size(), .lasting = true, .buffer = buffer}), buffer->size()};
}

gpu::ImageRef Graph::keep(Image image, gpu::ImageRef& storage) {
  Resource& resource = resources_[image.id()];
  if (resource.lasting) return resource.image;
  if (!storage || storage->desc() != resource.desc) storage = device().createImage(resource.desc);
  resource.lasting = true;
  return resource.image = storage;
}

History<Image> Graph::history(const std::string& name, uvec2 size, Format format, Resized resized) {
  GraphResources::Pair& pair = pool_.histories_[name];
  const gpu::ImageDesc desc{size, format};
  if (resized == Resized::Forget && pair.olderImage && pair.olderImage->desc() != desc) pair = {};
  if (!pair.image || pair.image->desc() != desc) pair.image = device().createImage(desc);
  const Image current = import(name, pair.image);
  resources_.back().written = &pair.written;
  return {current, import("previous " + name, pair.olderImage)};
}

History<Buffer> Graph::history(const std::string& name, std::size_t bytes) {
  GraphResources::Pair& pair = pool_.histories_[name];
  if (pair.olderBuffer && pair.olderBuffer->size() != bytes) pair = {};
  if (!pair.buffer) pair.buffer = device().createBuffer(bytes);
  const Buffer current = import(name, pair.buffer);
  resources_.back().written = &pair.written;
  return {current, import("previous " + name, pair.olderBuffer)};
}

Image Graph::findImage(const std::string& name) const {
  for (auto id = static_cast<uint>(resources_.size()); --id > 0;) {
    const Resource& resource = resources_[id];
    if (resource.isImage && resource.name == name) return {id, resource.desc.size, resource.desc.format};
  }
  return {};
}

Buffer Graph::findBuffer(const std::string& name) const {
  for (auto id = static_cast<uint>(resources_.size()); --id > 0;) {
    if (!resources_[id].isImage && resources_[id].name == name) return {id, resources_[id].bytes};
  }
  return {};
}

bool Graph::hasPass(const std::string& name) const { return std::ranges::count(nodes_, name, &Node::name) > 0; }

Pass Graph::pass(std::string name) {
  nodes_.push_back({.name = std::move(name)});
  return {*this, nodes_.size() - 1};
}

const gpu::BufferRef& Graph::memoryOf(Buffer buffer) {
  Resource& resource = resources_[buffer.id()];
  if (!resource.buffer) resource.buffer = pool_.takeBuffer(resource.bytes, resource.memory);
  return resource.buffer;
}

Readback Graph::addReadback(uint id, std::size_t bytes,
                            std::function<void(gpu::Commands&, const gpu::BufferRef&)> copy) {
  gpu::BufferRef memory = pool_.takeBuffer(bytes, gpu::Memory::Readback);
  const Buffer host = import(resources_[id].name + " on the host", memory);
  nodes_.push_back({.name = "read back",
                    .uses = {{id, Access::Read}, {host.id(), Access::Overwrite}},
                    .record = [memory, copy = std::move(copy)](gpu::Commands& commands) {
                      copy(commands, memory);
                      commands.use(memory, gpu::Use::HostRead);
                    }});
  return {std::move(memory), bytes};
}

Readback Graph::readLater(Image image) {
  const std::size_t bytes = std::size_t{image.size().x} * image.size().y * gpu::bytesPerTexel(image.format());
  return addReadback(image.id(), bytes, [this, image](gpu::Commands& commands, const gpu::BufferRef& host) {
    commands.copy(resources_[image.id()].image, host);
  });
}

Readback Graph::readLater(Buffer buffer) {
  return addReadback(buffer.id(), buffer.size(), [this, buffer](gpu::Commands& commands, const gpu::BufferRef& host) {
    commands.copy(memoryOf(buffer), host, buffer.size());
  });
}

void Graph::layOut(Buffer buffer, Format format, uvec3 size) {
  layOut(buffer, {format, size.x, {{.size = {size.x, size.y * size.z}}}});
  resources_[buffer.id()].slices = size.z;
}

void Graph::layOut(Buffer buffer, TexelLayout layout) { resources_[buffer.id()].layout = std::move(layout); }

void Graph::tally(const std::vector<Buffer>& buffers, Tally count) {
  if (capture_ == nullptr || capture_->only) return;
  std::vector<ByteSpan> copies;
  for (const Buffer buffer : buffers) {
    copies.push_back(readback(buffer));
    nodes_.back().forTally = true;
  }
  tallies_.emplace_back(std::move(count), std::move(copies));
}

std::size_t Graph::bytesToRun(bool runsAgain) const {
  std::size_t bytes = 0;
  for (const gpu::MemoryNeeds& heap : pool_.plan(targetsOf(schedule(false))).heaps) bytes += heap.bytes;
  for (const Resource& resource : resources_) {
    if (runsAgain && resource.written != nullptr)
      bytes += resource.isImage ? device().bytesOf(resource.desc) : resource.bytes;
  }
  return bytes;
}

void Graph::recordPass(gpu::Commands& commands, const Slot& slot) {
  const Node& node = nodes_[slot.node];
  const bool isCompute = node.kind == Node::Kind::Dispatch;
  commands.label(node.name);
  commands.setAside(slot.aside);
  for (const auto& [id, access] : node.uses) {
    Resource& resource = resources_[id];
    if (!std::exchange(resource.begun, true) && (!resource.lasting || resource.written != nullptr))
      resource.isImage ? commands.discard(resource.image) : commands.discard(memoryOf({id, resource.bytes}));
    if (writes(access) && resource.written != nullptr) *resource.written = true;
    if (access == Access::ShaderWrite) {
      const gpu::Use use = isCompute ? gpu::Use::ComputeWrite : gpu::Use::DrawWrite;
      resource.isImage ? commands.output(resource.image) : commands.use(resource.buffer, use);
    } else if (access == Access::ShaderRead) {
      const gpu::Use use = isCompute ? gpu::Use::ComputeRead : gpu::Use::DrawRead;
      resource.isImage ? commands.input(resource.image, use) : commands.use(resource.buffer, use);
    }
  }
  node.record(commands);
  commands.setAside(false);
}

void Graph::recordAll(gpu::Commands& commands, const std::vector<Slot>& slots,
                      const std::function<void(std::size_t)>& after) {
  const std::vector<GraphResources::Target> targets = targetsOf(slots);
  const std::vector<gpu::ImageRef> images = pool_.takeImages(targets);
  for (std::size_t i = 0; i < targets.size(); ++i) resources_[targets[i].id].image = images[i];
  for (const Slot& slot : slots) {
    for (const auto& [id, access] : nodes_[slot.node].uses) resources_[id].lastPass = slot.node;
  }
  double work = 0;
  for (const Slot& slot : slots) {
    const Node& node = nodes_[slot.node];
    const double own = std::max(node.work, leastWorkOfAPass);
    if (work > 0 && work + own > mostWorkInASubmission) {
      commands.send();
      work = 0;
    }
    work += node.endsSubmission ? mostWorkInASubmission : own;
    recordPass(commands, slot);
    if (after) after(slot.node);
  }
  commands.label("");
}

void Graph::record(gpu::Commands& commands) { recordAll(commands, schedule(false), {}); }

SentGraph Graph::recordTimed(gpu::Commands& commands, Timing timing, bool sends) {
  const bool timesEach = timing == Timing::EachPass;
  const std::vector<Slot> slots = schedule(timesEach || capture_ != nullptr);
  std::vector<std::size_t> kept(slots.size());
  std::ranges::transform(slots, kept.begin(), &Slot::node);
  std::ranges::sort(kept);
  std::optional<Recorder> recorder;
  if (capture_ != nullptr) recorder.emplace(*this, kept);

  SentGraph sent;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Node& node = nodes_[kept[i]];
    if (node.forTally) continue;
    const auto pass = static_cast<std::size_t>(std::ranges::find(sent.names, node.name) - sent.names.begin());
    if (pass == sent.names.size()) sent.names.push_back(node.name);
    if (timesEach) sent.intervals.push_back({pass, recorder ? 2 * i : i});
  }
  if (timing != Timing::None) {
    sent.stopwatch = std::make_shared<gpu::Stopwatch>(device(), static_cast<uint>(timesEach ? 2 * kept.size() + 1 : 2));
    commands.timestamp(*sent.stopwatch);
  }
  recordAll(commands, slots, [&](std::size_t node) {
    if (timesEach) commands.timestamp(*sent.stopwatch);
    if (!recorder) return;
    // Copies get an interval of their own, which no pass is charged for.
    recorder->after(node, commands);
    if (timesEach) commands.timestamp(*sent.stopwatch);
  });
  if (timing == Timing::Whole) commands.timestamp(*sent.stopwatch);
  sent.ticket = sends ? commands.send() : SentGraph::held;
  if (sends && recorder) {
    commands.wait(sent.ticket);
    recorder->finish(sent.passes(), *capture_);
  }
  return sent;
}

std::vector<PassRecord> Graph::run(gpu::Commands& commands) {
  const SentGraph sent = send(commands);
  commands.wait(sent.ticket);
  return sent.passes();
}

}  // namespace kerare
