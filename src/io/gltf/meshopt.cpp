#include "io/gltf/meshopt.hpp"

#include <meshoptimizer.h>

#include "core/limits.hpp"
#include "io/gltf/meshopt_vertices.hpp"

namespace kerare::gltf {
namespace {

// meshoptimizer only asserts what it needs of its arguments, so each is checked here.

void applyFilter(const Json& filter, Bytes& bytes, std::size_t count, std::size_t stride) {
  const std::string_view name = filter.text("NONE");
  if (name == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
    meshopt_decodeFilterOct(bytes.data(), count, stride);
  } else if (name == "QUATERNION" && stride == 8) {
    meshopt_decodeFilterQuat(bytes.data(), count, stride);
  } else if (name == "EXPONENTIAL" && stride % 4 == 0) {
    meshopt_decodeFilterExp(bytes.data(), count, stride);
  } else if (name == "COLOR" && (stride == 4 || stride == 8)) {
    decodeColorFilter(bytes, stride);
  } else if (name != "NONE") {
    filter.fail("'{}' is not a filter for a stride of {}", name, stride);
  }
}

}  // namespace

std::size_t meshoptDecodedSize(const Json& extension) {
  const std::size_t count = extension["count"].count();
  const std::size_t stride = extension["byteStride"].count();
  if (count == 0 || count > limits::accessorElements)
    extension["count"].fail("{} is outside 1 to {}", count, limits::accessorElements);
  if (stride == 0 || stride > 256) extension["byteStride"].fail("{} is outside 1 to 256", stride);
  return count * stride;
}

Bytes decodeMeshopt(const Json& extension, ByteSpan packed) {
  const std::size_t size = meshoptDecodedSize(extension);
  // No mode packs as tightly as this.
  if (size / 2048 > packed.size()) extension.fail("{} bytes cannot hold {} compressed", packed.size(), size);
  Bytes bytes(size);
  const std::size_t count = extension["count"].count();
  const std::size_t stride = size / count;
  const std::string_view mode = extension["mode"].text();
  const bool indexStride = stride == 2 || stride == 4;
  int result = 0;
  if (mode == "ATTRIBUTES" && stride % 4 == 0 && !packed.empty() && packed[0] == vertexCodecVersion1) {
    result = decodeVerticesVersion1(bytes, stride, packed) ? 0 : -1;
  } else if (mode == "ATTRIBUTES" && stride % 4 == 0) {
    result = meshopt_decodeVertexBuffer(bytes.data(), count, stride, packed.data(), packed.size());
  } else if (mode == "TRIANGLES" && indexStride && count % 3 == 0) {
    result = meshopt_decodeIndexBuffer(bytes.data(), count, stride, packed.data(), packed.size());
  } else if (mode == "INDICES" && indexStride) {
    result = meshopt_decodeIndexSequence(bytes.data(), count, stride, packed.data(), packed.size());
  } else {
    extension["mode"].fail("'{}' is not a mode for {} elements of {} bytes", mode, count, stride);
  }
  if (result != 0) extension.fail("the compressed data is damaged or cut off");
  applyFilter(extension["filter"], bytes, count, stride);
  return bytes;
}

}  // namespace kerare::gltf
