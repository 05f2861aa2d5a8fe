#include "io/gltf/draco.hpp"

#include <draco/compression/decode.h>

namespace kerare::gltf {

DracoMesh::DracoMesh(Document& document, Json extension) : extension_(std::move(extension)) {
  const ByteSpan bytes = document.view(extension_["bufferView"]);
  draco::DecoderBuffer buffer;
  buffer.Init(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
  if (!decoded.ok()) extension_.fail("damaged Draco data: {}", decoded.status().error_msg_string());
  mesh_ = std::move(decoded).value();
  document.reserve(std::size_t{mesh_->num_points()} * 64 + std::size_t{mesh_->num_faces()} * 12, extension_);
}

DracoMesh::~DracoMesh() = default;

std::vector<float> DracoMesh::floats(std::string_view attribute, const AccessorShape& shape) const {
  const Json id = extension_["attributes"][attribute];
  const draco::PointAttribute* source = mesh_->GetAttributeByUniqueId(static_cast<uint>(id.count()));
  if (source == nullptr) id.fail("the Draco data has no attribute {}", id.count());
  if (source->num_components() != shape.components) {
    id.fail("it has {} components, and its accessor {}", source->num_components(), shape.components);
  }
  const float scale = source->data_type() == draco::DT_FLOAT32 || source->normalized() ? 1 : shape.scale();
  std::vector<float> values(mesh_->num_points() * shape.components);
  for (uint point = 0; point < mesh_->num_points(); ++point) {
    const draco::AttributeValueIndex index = source->mapped_index(draco::PointIndex(point));
    if (index.value() >= source->size() || !source->ConvertValue(index, &values[point * shape.components])) {
      id.fail("damaged Draco data: vertex {} has no value", point);
    }
  }
  for (float& value : values) value *= scale;
  return values;
}

std::vector<uint> DracoMesh::indices() const {
  std::vector<uint> indices;
  for (uint face = 0; face < mesh_->num_faces(); ++face) {
    for (const draco::PointIndex& corner : mesh_->face(draco::FaceIndex(face))) indices.push_back(corner.value());
  }
  return indices;
}

}  // namespace kerare::gltf
