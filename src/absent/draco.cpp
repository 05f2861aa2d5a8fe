#include "io/gltf/draco.hpp"
#include "core/build_options.hpp"

class draco::Mesh {};

namespace kerare::gltf {

DracoMesh::DracoMesh(Document&, Json extension) : extension_(std::move(extension)) { failWithout("KERARE_DRACO"); }
DracoMesh::~DracoMesh() = default;
std::vector<float> DracoMesh::floats(std::string_view, const AccessorShape&) const { failWithout("KERARE_DRACO"); }
std::vector<uint> DracoMesh::indices() const { failWithout("KERARE_DRACO"); }

}  // namespace kerare::gltf
