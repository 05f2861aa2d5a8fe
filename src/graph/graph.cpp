#include "graph/graph.hpp"

#include <algorithm>
#include <stdexcept>

#include "graph/recorder.hpp"

namespace kerare {

Graph::Graph(GraphResources& resources, Capture* capture) : pool_(resources), capture_(capture), resources_(1) {}

Graph::~Graph() { pool_.endFrame(); }

uint Graph::add(Resource resource) {
  resources_.push_back(std::move(resource));
  return static_cast<uint>(resources_.size() - 1);
}

Image Graph::image(std::string name, uvec2 size, Format format) {
  return {add({.name = std::move(name), .desc = {size, format}, .isImage = true}), size, format};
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

// Shaders need a buffer's address while the frame is still being described, so buffers get memory on first mention.
const gpu::BufferRef& Graph::memoryOf(Buffer buffer) {
  Resource& resource = resources_[buffer.id()];
  if (!resource.buffer) resource.buffer = pool_.takeBuffer(resource.bytes, resource.memory);
  return resource.buffer;
}

Buffer Graph::hostBuffer(const std::string& name, std::size_t bytes) {
  return import(name + " on the host", pool_.takeBuffer(bytes, gpu::Memory::Readback));
}

ByteSpan Graph::readback(Image image) {
  const std::size_t bytes = std::size_t{image.size().x} * image.size().y * gpu::bytesPerTexel(image.format());
  const Buffer host = hostBuffer(resources_[image.id()].name, bytes);
  nodes_.push_back({"read back",
                    {{image.id(), Access::Read}, {host.id(), Access::Overwrite}},
                    false,
                    [this, image, host](gpu::Commands& commands) {
                      commands.copy(resources_[image.id()].image, memoryOf(host));
                      commands.use(memoryOf(host), gpu::Use::HostRead);
                    }});
  return memoryOf(host)->mapped().first(bytes);
}

ByteSpan Graph::readback(Buffer buffer) {
  const Buffer host = hostBuffer(resources_[buffer.id()].name, buffer.size());
  nodes_.push_back({"read back",
                    {{buffer.id(), Access::Read}, {host.id(), Access::Overwrite}},
                    false,
                    [this, buffer, host](gpu::Commands& commands) {
                      commands.copy(memoryOf(buffer), memoryOf(host), buffer.size());
                      commands.use(memoryOf(host), gpu::Use::HostRead);
                    }});
  return memoryOf(host)->mapped().first(buffer.size());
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

/// Walks back from what outlives the frame, keeping each pass that writes something still needed.
std::vector<std::size_t> Graph::neededPasses() const {
  std::vector<bool> needed(resources_.size());
  std::vector<std::size_t> kept;
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    const Node& node = nodes_[index];
    if (!node.record) throw std::logic_error("the pass '" + node.name + "' has no command");
    const bool useful = std::ranges::any_of(node.uses, [&](const auto& use) {
      return writes(use.second) && (needed[use.first] || resources_[use.first].lasting);
    });
    if (!useful && !node.alwaysKept) continue;
    for (const auto& [id, access] : node.uses) needed[id] = access != Access::Overwrite;
    kept.push_back(index);
  }
  std::ranges::reverse(kept);
  return kept;
}

std::size_t Graph::bytesToRun(bool runsAgain) const {
  const auto bytesOf = [](const Resource& r) {
    return r.isImage ? std::size_t{r.desc.size.x} * r.desc.size.y * gpu::bytesPerTexel(r.desc.format) : r.bytes;
  };
  const std::vector<std::size_t> kept = neededPasses();
  std::vector<std::size_t> lastPass(resources_.size());
  for (const std::size_t index : kept) {
    for (const auto& [id, access] : nodes_[index].uses) lastPass[id] = index;
  }
  std::size_t bytes = 0;
  std::vector<bool> seen(resources_.size());
  std::vector<uint> holders;  // the latest target in each image of the pool
  for (const std::size_t index : kept) {
    for (const auto& [id, access] : nodes_[index].uses) {
      const Resource& resource = resources_[id];
      if (seen[id]) continue;
      seen[id] = true;
      if (runsAgain && resource.written != nullptr) bytes += bytesOf(resource);
      if (!resource.isImage || resource.lasting) continue;
      const auto free = std::ranges::find_if(
          holders, [&](uint holder) { return lastPass[holder] < index && resources_[holder].desc == resource.desc; });
      if (free == holders.end()) bytes += bytesOf(resource);
      (free == holders.end() ? holders.emplace_back() : *free) = id;
    }
  }
  return bytes;
}

void Graph::record(gpu::Commands& commands, std::size_t index) {
  const Node& node = nodes_[index];
  commands.label(node.name);
  for (const auto& [id, access] : node.uses) {
    Resource& resource = resources_[id];
    const bool reads = !writes(access);
    if (resource.isImage && !resource.image) {
      if (reads)
        throw std::logic_error("the pass '" + node.name + "' reads '" + resource.name + "' before any writes it");
      resource.image = pool_.takeImage(resource.desc);
    }
    if (!reads && resource.written != nullptr) *resource.written = true;
    if (access == Access::ShaderWrite) {
      commands.use(resource.buffer, node.isCompute ? gpu::Use::ComputeWrite : gpu::Use::DrawWrite);
    } else if (access == Access::ShaderRead) {
      const gpu::Use use = node.isCompute ? gpu::Use::ComputeRead : gpu::Use::DrawRead;
      resource.isImage ? commands.input(resource.image, use) : commands.use(resource.buffer, use);
    }
  }
  node.record(commands);
  for (const auto& [id, access] : node.uses) {
    const Resource& resource = resources_[id];
    if (resource.isImage && !resource.lasting && resource.lastPass == index) pool_.returnImage(resource.image);
  }
}

void Graph::record(gpu::Commands& commands) {
  const std::vector<std::size_t> kept = neededPasses();
  for (const std::size_t index : kept) {
    for (const auto& [id, access] : nodes_[index].uses) resources_[id].lastPass = index;
  }
  for (const std::size_t index : kept) {
    record(commands, index);
    if (nodes_[index].endsSubmission) commands.flush();
  }
  commands.label("");
}

std::vector<PassRecord> Graph::run(gpu::Commands& commands, bool timed) {
  const std::vector<std::size_t> kept = neededPasses();
  for (const std::size_t index : kept) {
    for (const auto& [id, access] : nodes_[index].uses) resources_[id].lastPass = index;
  }
  std::optional<Recorder> recorder;
  if (capture_ != nullptr) recorder.emplace(*this, kept);
  if (timed) commands.timestamp();
  // A traced still has thousands of passes, which in one submission would trip a GPU's watchdog.
  constexpr int mostPassesInASubmission = 512;
  int recorded = 0;
  for (const std::size_t index : kept) {
    record(commands, index);
    if (timed) commands.timestamp();
    if (++recorded % mostPassesInASubmission == 0 || nodes_[index].endsSubmission) commands.flush();
    if (!recorder) continue;
    // Copies get an interval of their own, which no pass is charged for.
    recorder->after(index, commands);
    if (timed) commands.timestamp();
  }
  commands.label("");
  const std::vector<double> times = commands.submit();

  std::vector<PassRecord> records;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    const Node& node = nodes_[kept[i]];
    if (node.forTally) continue;
    auto known = std::ranges::find(records, node.name, &PassRecord::name);
    if (known == records.end()) known = records.insert(known, {node.name});
    const std::size_t start = recorder ? 2 * i : i;
    if (start + 1 < times.size()) known->milliseconds += times[start + 1] - times[start];
  }
  if (recorder) recorder->finish(records, *capture_);
  return records;
}

}  // namespace kerare
