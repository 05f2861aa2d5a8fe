#pragma once

// Private to src/graph.

#include <map>

#include "graph/capture.hpp"

namespace kerare {

/// Fills a `Capture` while a graph runs. Images share memory within the frame, so each resource is copied as soon
/// as a step is done with it, and only if it has changed since its last copy.
class Recorder {
 public:
  Recorder(const Graph& graph, const std::vector<std::size_t>& kept);

  /// Records the copies that are due once this pass has been recorded.
  void after(std::size_t node, gpu::Commands& commands);
  /// Once the commands have run.
  void finish(const std::vector<PassRecord>& times, Capture& capture);

 private:
  struct Copy {
    uint resource;
    std::vector<gpu::BufferRef> buffers;  // one for each level of an image
    std::shared_ptr<Snapshot> snapshot = std::make_shared<Snapshot>();
  };

  Capture::Step& stepOf(const std::string& name);
  Capture::Use& useOf(Capture::Step& step, uint resource);
  [[nodiscard]] bool isWanted(uint resource, std::size_t node) const;
  std::shared_ptr<const Snapshot> copy(uint resource, gpu::Commands& commands);
  void unpack(const Copy& copy) const;
  [[nodiscard]] Capture::Resource describe(uint resource) const;

  const Graph& graph_;
  std::vector<Capture::Step> steps_;
  std::map<std::pair<std::string, uint>, std::size_t> lastUse_;  // of a resource by a step
  std::map<uint, std::shared_ptr<const Snapshot>> latest_;       // for resources not written since
  std::vector<Copy> copies_;
};

}  // namespace kerare
