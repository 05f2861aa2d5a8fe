#include <algorithm>
#include <stdexcept>

#include "graph/graph.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

double lengthOf(const gpu::Program& program) {
  return program.shader() != nullptr ? static_cast<double>(program.shader()->code.size()) : 0;
}

}  // namespace

uint Pass::read(Image image) {
  if (!image) return 0;
  Graph::Node& node = graph_->nodes_[index_];
  if (node.inputImages == gpu::maxInputImages)
    throw std::logic_error("the pass '" + node.name + "' reads too many images");
  node.uses.emplace_back(image.id(), Graph::Access::ShaderRead);
  return node.inputImages++;
}

gpu::Address Pass::read(Buffer buffer) {
  if (!buffer) return 0;
  graph_->nodes_[index_].uses.emplace_back(buffer.id(), Graph::Access::ShaderRead);
  return graph_->memoryOf(buffer)->address();
}

gpu::Address Pass::write(Buffer buffer) {
  if (!buffer) return 0;
  graph_->nodes_[index_].uses.emplace_back(buffer.id(), Graph::Access::ShaderWrite);
  return graph_->memoryOf(buffer)->address();
}

void Pass::write(Image image) {
  if (image) graph_->nodes_[index_].uses.emplace_back(image.id(), Graph::Access::ShaderWrite);
}

void Pass::setFullscreen(const gpu::Program& fragment, Bytes params, Canvas canvas, gpu::Blend blend) {
  setDraw({.vertex = shaders::fullscreen, .fragment = fragment, .blend = blend}, std::move(params), std::move(canvas),
          3, {});
}

void Pass::setDispatch(const gpu::Program& program, Bytes params, uvec2 groups, Indirect indirect) {
  Graph::Node& node = graph_->nodes_[index_];
  node.kind = Graph::Node::Kind::Dispatch;
  double threads = 64.0 * groups.x * groups.y;
  // Only the device knows how long its list is, but what it writes has room for all.
  for (const auto& [id, access] : node.uses) {
    if (indirect.buffer && Graph::writes(access))
      threads = std::max(threads, static_cast<double>(graph_->resources_[id].bytes) / sizeof(vec4));
  }
  node.work += threads * lengthOf(program);
  if (graph_->capture_ != nullptr && node.programs.empty()) {
    node.programs = {program};
    node.params = params;
  }
  if (!indirect.buffer) {
    node.dispatches.push_back({program, std::move(params), groups});
    node.record = [&node](gpu::Commands& commands) { commands.dispatch(node.dispatches); };
    return;
  }
  node.uses.emplace_back(indirect.buffer.id(), Graph::Access::Read);
  node.record = [=, graph = graph_, params = std::move(params)](gpu::Commands& commands) {
    commands.dispatch(program, params, {graph->memoryOf(indirect.buffer), indirect.offset});
  };
}

void Pass::setDraw(const gpu::RasterState& state, Bytes params, Canvas canvas, uint vertices, Indirect indirect) {
  Graph::Node& node = graph_->nodes_[index_];
  if (graph_->capture_ != nullptr) {
    node.programs = {state.fragment, state.vertex};
    node.params = params;
  }
  std::erase_if(canvas.targets, [](const Target& target) { return !target.image; });
  if (canvas.area.size.x == 0) canvas.area.size = canvas.targets.at(0).image.size();
  if (canvas.viewport.size.x == 0) canvas.viewport = canvas.area;
  node.kind = Graph::Node::Kind::Draw;
  node.work = lengthOf(state.fragment) * canvas.area.size.x * canvas.area.size.y + lengthOf(state.vertex) * vertices;
  for (const Target& target : canvas.targets) {
    const bool whole = target.load != gpu::Load::Keep && canvas.area.size == target.image.size();
    node.uses.emplace_back(target.image.id(), whole ? Graph::Access::Overwrite : Graph::Access::Write);
  }
  if (indirect.buffer) node.uses.emplace_back(indirect.buffer.id(), Graph::Access::Read);
  node.record = [=, graph = graph_, params = std::move(params)](gpu::Commands& commands) {
    gpu::Canvas resolved{.area = canvas.area, .viewport = canvas.viewport};
    for (const Target& target : canvas.targets) {
      resolved.attachments.push_back({graph->resources_[target.image.id()].image, target.load});
    }
    if (indirect.buffer) {
      commands.draw(state, params, resolved, gpu::IndirectArguments{graph->memoryOf(indirect.buffer), indirect.offset});
    } else {
      commands.draw(state, params, resolved, vertices);
    }
  };
}

void Pass::fill(Buffer buffer, uint word, std::size_t bytes) {
  Graph::Node& node = graph_->nodes_[index_];
  node.uses.emplace_back(buffer.id(), bytes == 0 ? Graph::Access::Overwrite : Graph::Access::Write);
  node.record = [=, graph = graph_](gpu::Commands& commands) {
    commands.fill(graph->memoryOf(buffer), word, bytes == 0 ? buffer.size() : bytes);
  };
}

void Pass::upload(Buffer buffer, ByteSpan bytes) {
  Graph::Node& node = graph_->nodes_[index_];
  node.uses.emplace_back(buffer.id(), bytes.size() == buffer.size() ? Graph::Access::Overwrite : Graph::Access::Write);
  node.record = [buffer, graph = graph_, copy = Bytes(bytes.begin(), bytes.end())](gpu::Commands& commands) {
    commands.upload(graph->memoryOf(buffer), copy);
  };
}

void Pass::onHost(Buffer from, Buffer to, std::function<void(ByteSpan, std::span<std::uint8_t>)> work) {
  Graph::Node& node = graph_->nodes_[index_];
  node.kind = Graph::Node::Kind::Fence;
  node.uses = {{from.id(), Graph::Access::Read}, {to.id(), Graph::Access::Write}};
  node.record = [=, graph = graph_, work = std::move(work)](gpu::Commands& commands) {
    commands.use(graph->memoryOf(from), gpu::Use::HostRead);
    commands.finish();
    work(graph->memoryOf(from)->mapped(), graph->memoryOf(to)->mapped());
  };
}

void Pass::runAside() { graph_->nodes_[index_].aside = true; }

void Pass::endSubmission() { graph_->nodes_[index_].endsSubmission = true; }

void Pass::build(std::vector<gpu::StructureBuild> builds) {
  Graph::Node& node = graph_->nodes_[index_];
  node.kind = Graph::Node::Kind::Fence;
  node.alwaysKept = true;
  node.record = [builds = std::move(builds)](gpu::Commands& commands) { commands.build(builds); };
}

void Pass::publish(std::vector<Buffer> buffers) {
  Graph::Node& node = graph_->nodes_[index_];
  node.kind = Graph::Node::Kind::Fence;
  for (const Buffer buffer : buffers) node.uses.emplace_back(buffer.id(), Graph::Access::Write);
  node.record = [graph = graph_, buffers = std::move(buffers)](gpu::Commands& commands) {
    for (const Buffer buffer : buffers) commands.publish(graph->memoryOf(buffer));
  };
}

void Pass::copy(Buffer from, std::size_t offset, Image to, std::vector<gpu::Rect> rects) {
  Graph::Node& node = graph_->nodes_[index_];
  node.uses = {{from.id(), Graph::Access::Read}, {to.id(), Graph::Access::Write}};
  node.record = [=, graph = graph_, rects = std::move(rects)](gpu::Commands& commands) {
    commands.copy(graph->memoryOf(from), graph->resources_[to.id()].image, rects, offset);
  };
}

void Pass::copy(Image from, std::vector<gpu::Rect> rects, Buffer to, std::size_t offset) {
  Graph::Node& node = graph_->nodes_[index_];
  node.uses = {{from.id(), Graph::Access::Read}, {to.id(), Graph::Access::Write}};
  node.record = [=, graph = graph_, rects = std::move(rects)](gpu::Commands& commands) {
    commands.copy(graph->resources_[from.id()].image, graph->memoryOf(to), rects, offset);
  };
}

}  // namespace kerare
