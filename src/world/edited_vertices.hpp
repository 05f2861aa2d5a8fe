#pragma once

#include "scene/vertex_edits.hpp"
#include "world/mesh_store.hpp"

namespace kerare {

/// One object's copy of its mesh's vertices at rest, into which only the runs that it edits are uploaded.
class EditedVertices {
 public:
  EditedVertices(Uploader& uploader, const MeshStore::Entry& mesh);

  /// `edits` may be null, for none.
  void update(Uploader& uploader, const Geometry& mesh, const VertexEdits* edits);
  [[nodiscard]] gpu::Address address() const { return buffer_->address(); }

 private:
  gpu::BufferRef buffer_;
  Table<VertexEdits::Run> runs_;
};

}  // namespace kerare
