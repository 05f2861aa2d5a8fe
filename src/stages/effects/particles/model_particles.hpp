#pragma once

#include <deque>
#include <map>

#include "core/extended_table.hpp"
#include "frame/frame.hpp"
#include "stages/effects/particles/simulation.hpp"
#include "world/procedural_mesh.hpp"

namespace kerare {

/// The particles of the emitters that have a model, as procedural meshes: one for each part of each model. So they are
/// culled, shaded and shadowed as any object is.
class ModelParticles {
 public:
  /// The content with their materials and instances.
  Content populate(Content content, const ParticleSettings& settings, Uploader& uploader);
  /// Boxes around those that have moved since the last call.
  std::vector<Box> takeChanges() { return std::exchange(changes_, {}); }
  /// The rows of those instances.
  [[nodiscard]] std::vector<uint> rows() const;
  /// Moves the particles, and writes the vertices of those instances.
  void add(const Frame& frame);

 private:
  struct Part {
    ProceduralMemory::Ref memory;
    std::shared_ptr<const ProceduralMesh> mesh;
    PlaceModelsParams params{};
    uint material = noIndex, instance = noIndex;
  };
  struct Swarm {
    std::shared_ptr<const Plant> model;
    uint slots = 0;
    dvec3 origin{0};
    Box bounds;
    std::deque<std::pair<double, Box>> wake;  // where the emitter has reached, and until when that matters
    std::vector<Part> parts;
    EffectRef source;
  };

  Swarm makeSwarm(const PlacedEffect& placed, uint slots, const gpu::Device& device);
  void bound(Swarm& swarm, const PlacedEffect& placed, const Content& content) const;
  void show(Swarm& swarm, const PlacedEffect& placed, bool anew);

  ProceduralMemory memory_;
  std::map<std::uint64_t, Swarm> swarms_;
  ExtendedTable<Material> materials_;
  ExtendedTable<Instance> instances_;
  std::optional<double> floor_;  // the lowest point of all that stands still
  double time_ = 0;
  bool warned_ = false;
  std::vector<Box> changes_;
};

}  // namespace kerare
