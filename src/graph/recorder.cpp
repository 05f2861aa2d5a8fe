#include "graph/recorder.hpp"

#include <algorithm>

namespace kerare {
namespace {

constexpr std::size_t bytesOfStart = 64;

uvec2 levelSize(const gpu::ImageDesc& desc, uint level) { return glm::max(desc.size >> level, 1U); }

std::size_t levelBytes(const gpu::ImageDesc& desc, uint level) {
  const uvec2 size = levelSize(desc, level);
  return std::size_t{size.x} * size.y * gpu::bytesPerTexel(desc.format);
}

TexelLevel cutOut(ByteSpan bytes, const TexelLayout& layout, const gpu::Rect& rect) {
  const std::size_t texel = gpu::bytesPerTexel(layout.format);
  TexelLevel level{rect.size};
  for (std::size_t y = rect.origin.y; y < rect.origin.y + rect.size.y; ++y) {
    const ByteSpan row = bytes.subspan((y * layout.pitch + rect.origin.x) * texel, rect.size.x * texel);
    level.bytes.insert(level.bytes.end(), row.begin(), row.end());
  }
  return level;
}

}  // namespace

Recorder::Recorder(const Graph& graph, const std::vector<std::size_t>& kept) : graph_(graph) {
  for (const std::size_t index : kept) {
    const Graph::Node& node = graph.nodes_[index];
    if (node.forTally) continue;
    for (const auto& [id, access] : node.uses) lastUse_[{node.name, id}] = index;
  }
}

Capture::Step& Recorder::stepOf(const std::string& name) {
  const auto known = std::ranges::find(steps_, name, &Capture::Step::name);
  return known != steps_.end() ? *known : steps_.emplace_back(Capture::Step{name});
}

Capture::Use& Recorder::useOf(Capture::Step& step, uint resource) {
  const auto known = std::ranges::find(step.uses, resource, &Capture::Use::resource);
  if (known != step.uses.end()) return *known;
  return step.uses.emplace_back(Capture::Use{.resource = resource, .before = latest_[resource]});
}

bool Recorder::isWanted(uint resource, std::size_t node) const {
  const Graph::Resource& used = graph_.resources_[resource];
  if (used.desc.samples > 1) return false;
  if (const auto& only = graph_.capture_->only) return used.name == *only && used.lastPass == node;
  return lastUse_.at({graph_.nodes_[node].name, resource}) == node;
}

void Recorder::after(std::size_t node, gpu::Commands& commands) {
  const Graph::Node& pass = graph_.nodes_[node];
  if (pass.forTally) return;
  Capture::Step& step = stepOf(pass.name);
  step.commands += std::max(static_cast<uint>(pass.dispatches.size()), 1U);
  if (step.programs.empty()) {
    step.programs = pass.programs;
    step.params = pass.params;
  }

  // What only carries a result to the host is no part of the frame.
  auto uses = pass.uses;
  std::erase_if(uses, [&](const auto& use) {
    const gpu::BufferRef& buffer = graph_.resources_[use.first].buffer;
    return buffer && !buffer->mapped().empty();
  });
  for (const auto& [id, access] : uses) {
    Capture::Use& use = useOf(step, id);
    if (!Graph::writes(access)) continue;
    use.written = true;
    if (access == Graph::Access::Overwrite) use.before = nullptr;
    latest_[id] = nullptr;
  }
  for (const auto& [id, access] : uses) {
    if (!isWanted(id, node)) continue;
    if (!latest_[id]) latest_[id] = copy(id, commands);
    useOf(step, id).after = latest_[id];
  }
}

std::shared_ptr<const Snapshot> Recorder::copy(uint resource, gpu::Commands& commands) {
  const Graph::Resource& source = graph_.resources_[resource];
  Copy& made = copies_.emplace_back(Copy{resource});
  const auto target = [&](std::size_t bytes) {
    return made.buffers.emplace_back(graph_.device().createBuffer(bytes, gpu::Memory::Readback));
  };
  commands.label("capture");
  if (source.isImage) {
    for (uint level = 0; level < source.desc.levels; ++level)
      commands.copy(source.image, target(levelBytes(source.desc, level)), level);
  } else {
    const std::size_t bytes = source.layout ? source.bytes : std::min(source.bytes, bytesOfStart);
    if (bytes > 0) commands.copy(source.buffer, target(bytes), bytes);
  }
  for (const gpu::BufferRef& buffer : made.buffers) commands.use(buffer, gpu::Use::HostRead);
  return made.snapshot;
}

void Recorder::unpack(const Copy& copy) const {
  const Graph::Resource& source = graph_.resources_[copy.resource];
  for (uint level = 0; level < copy.buffers.size(); ++level) {
    const ByteSpan bytes = copy.buffers[level]->mapped();
    if (source.isImage) {
      copy.snapshot->levels.push_back({levelSize(source.desc, level), {bytes.begin(), bytes.end()}});
    } else if (source.layout) {
      for (const gpu::Rect& rect : source.layout->levels)
        copy.snapshot->levels.push_back(cutOut(bytes, *source.layout, rect));
    } else {
      copy.snapshot->start.assign(bytes.begin(), bytes.end());
    }
  }
}

Capture::Resource Recorder::describe(uint resource) const {
  const Graph::Resource& source = graph_.resources_[resource];
  Capture::Resource described{.name = source.name,
                              .slices = source.slices,
                              .bytes = source.bytes,
                              .isImage = source.isImage,
                              .lasting = source.lasting,
                              .address = source.buffer ? source.buffer->address() : 0};
  if (source.isImage) {
    described.format = source.desc.format;
    described.size = source.desc.size;
    for (uint level = 0; level < source.desc.levels; ++level) described.bytes += levelBytes(source.desc, level);
    described.bytes *= source.desc.samples;
  } else if (source.layout) {
    described.format = source.layout->format;
    described.size = source.layout->levels.at(0).size;
  }
  return described;
}

void Recorder::finish(const std::vector<PassRecord>& times, Capture& capture) {
  for (; !copies_.empty(); copies_.pop_back()) unpack(copies_.back());
  capture = {.only = capture.only, .skipped = graph_.skipped_};
  for (const PassRecord& time : times) stepOf(time.name).milliseconds = time.milliseconds;
  for (const Capture::Step& step : steps_) {
    for (const Capture::Use& use : step.uses) capture.resources[use.resource] = describe(use.resource);
  }
  for (const Graph::Node& node : graph_.nodes_) {
    if (std::ranges::count(steps_, node.name, &Capture::Step::name) == 0) capture.dropped.push_back(node.name);
  }
  for (const auto& [count, buffers] : graph_.tallies_)
    std::ranges::move(count(buffers), std::back_inserter(capture.funnel));
  // Results are read back all through the frame, but the host looks at them only at its end.
  std::ranges::stable_partition(steps_, [](const Capture::Step& step) { return step.name != "read back"; });
  capture.steps = std::move(steps_);
}

}  // namespace kerare
