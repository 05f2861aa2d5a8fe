#pragma once

#include <deque>
#include <set>

#include "scene/content.hpp"
#include "world/material_store.hpp"
#include "world/mesh_store.hpp"
#include "world/movers.hpp"
#include "world/pose_store.hpp"
#include "world/regions.hpp"

namespace kerare {

inline FarPoint toFarPoint(dvec3 point) {
  // Rounding to 24 bits by arithmetic: GCC 12's vectorizer drops a cast to float and back.
  const dvec3 spread = point * (0x1p29 + 1);
  const dvec3 high = spread - (spread - point);
  return {high, point - high};
}

/// The scene's persistent mirror on the GPU. An update costs in proportion to what has changed since the last.
class World {
 public:
  void update(const Content& content, Uploader& uploader);

  /// While it is empty.
  void setPolicy(const StoragePolicy& policy) { policy_ = policy; }
  [[nodiscard]] const StoragePolicy& policy() const { return policy_; }
  /// Stores what was prepared. No frame may be under way.
  void changeLevels(const std::vector<LevelChange>& changes, Uploader& uploader);
  /// Makes a camera's texture show this picture, or without one black.
  void showPicture(Uploader& uploader, const Bitmap& texture, const gpu::ImageRef& picture);
  /// Starts a revision, in which something has changed within these boxes.
  void noteChanges(WorldChanges touched);
  /// In metres: no base of a hierarchy has been farther from its full mesh.
  [[nodiscard]] double coarsestBase() const { return coarsestBase_; }

  /// The snapshot that the GPU now shows.
  [[nodiscard]] const Content& content() const { return content_; }

  [[nodiscard]] gpu::Address instances() const { return instances_.address(); }
  /// Rows of the instance array, unused ones included.
  [[nodiscard]] uint instanceRows() const { return content_.instances.extent(); }
  [[nodiscard]] const MaterialStore& materials() const { return materials_; }
  [[nodiscard]] TextureStore& textures() { return textures_; }
  [[nodiscard]] const MeshStore& meshes() const { return meshes_; }
  [[nodiscard]] const PoseStore& poses() const { return poses_; }
  [[nodiscard]] const Movers& movers() const { return movers_; }
  [[nodiscard]] const BoundsTree& bounds() const { return regions_.tree(); }
  [[nodiscard]] const Regions& regions() const { return regions_; }

  /// The most that one view can draw, with cuts at full detail or of a limited length.
  [[nodiscard]] std::size_t maxClusters(bool whole = false) const { return maxClusters_ + (whole ? beyondCuts_ : 0); }
  [[nodiscard]] std::size_t maxTriangles() const { return maxTriangles_; }

  /// The instances whose mesh is inside out.
  [[nodiscard]] const std::set<uint>& insideOut() const { return insideOut_; }
  [[nodiscard]] bool hasLinesOrPoints() const { return linesOrPoints_ > 0; }
  /// Whether any instance is on other layers than the first alone.
  [[nodiscard]] bool hasLayers() const { return layered_ > 0; }

  /// Around all hair that is drawn.
  [[nodiscard]] Box hairBounds() const;
  /// A row of the hairs as it was before the latest change, if that came after `revision`; otherwise null.
  [[nodiscard]] const PlacedHair* hairBefore(uint row, uint revision) const;

  /// Counts the updates that changed what is where.
  [[nodiscard]] uint revision() const { return revision_; }
  /// The scene's time at a recent revision, as far as the wind cares.
  [[nodiscard]] double timeAt(uint revision) const;
  /// Boxes around all that has appeared, gone or moved since a revision.
  [[nodiscard]] std::vector<Box> changesSince(uint revision) const;
  /// The same, by their kind.
  [[nodiscard]] WorldChanges sortedChangesSince(uint revision) const;

 private:
  void updateInstances(const Content& content, Uploader& uploader, WorldChanges& touched);
  /// `before` is null unless the same instance was drawn until now.
  GpuInstance place(uint index, const Instance& instance, const Instance* before, Uploader& uploader);
  void count(const Instance& instance);
  void release(uint index, const Instance& instance);
  [[nodiscard]] GpuInstance pack(const Instance& instance, const Instance& previous) const;

  StoragePolicy policy_;
  Content content_;
  MeshStore meshes_;
  PoseStore poses_;
  Movers movers_;
  TextureStore textures_;
  MaterialStore materials_;
  GpuRows<GpuInstance> instances_;
  Regions regions_;
  std::size_t maxClusters_ = 0, beyondCuts_ = 0;
  double coarsestBase_ = 0;
  std::size_t maxTriangles_ = 0;
  std::set<uint> insideOut_;
  std::size_t linesOrPoints_ = 0, layered_ = 0;
  uint revision_ = 0;
  Table<PlacedHair> hairsBefore_;
  uint hairsChangedAt_ = 0;
  std::deque<double> recentTimes_;
  std::deque<WorldChanges> recentChanges_;  // one entry a revision, latest last
};

}  // namespace kerare
