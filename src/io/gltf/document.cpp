#include "io/gltf/document.hpp"

#include "core/choice.hpp"
#include "io/gltf/container.hpp"
#include "io/gltf/meshopt.hpp"
#include "io/gltf/uri.hpp"
#include "platform/paths.hpp"

namespace kerare::gltf {

Document::Document(ByteSpan file, std::filesystem::path path, bool confine, std::size_t mostDecodedBytes)
    : path_(std::move(path)), confine_(confine), mostDecodedBytes_(mostDecodedBytes) {
  const Container container = splitContainer(file);
  root_ = Json::parse(asText(container.json));
  binary_ = container.binary;
  const Json version = root_["asset"]["version"];
  if (!version) failInput("not a glTF file: it has no asset.version");
  if (!version.text().starts_with('2')) version.fail("glTF {} is not supported; only 2 is", version.text());
  buffers_.resize(root_["buffers"].size());
  views_.resize(root_["bufferViews"].size());
}

Bytes Document::readUri(const Json& uri) {
  const std::string_view text = uri.text();
  return within(uri.path(), [&] {
    if (isDataUri(text)) return readDataUri(text);
    const std::lock_guard lock(mutex_);
    return readFile(files_.emplace_back(resolveUri(text, path_.parent_path(), confine_)));
  });
}

void Document::reserve(std::size_t bytes, const Json& place) {
  if (bytes > mostDecodedBytes_ || reserved_.fetch_add(bytes) + bytes > mostDecodedBytes_) {
    place.fail("the file would expand to more than {} MiB, which is the limit", mostDecodedBytes_ >> 20);
  }
}

void Document::warn(const Json& place, std::string_view message) const {
  kerare::warn("{}: {}{}{}", textOf(path_), place.path(), place.path().empty() ? "" : ": ", message);
}

ByteSpan Document::buffer(const Json& index) {
  std::optional<ByteSpan>& known = buffers_[index.indexInto(root_["buffers"])];
  if (known) return *known;
  const Json buffer = index.itemOf(root_["buffers"]);
  const std::size_t length = buffer["byteLength"].count();
  ByteSpan bytes;
  if (buffer["uri"]) {
    bytes = keep(readUri(buffer["uri"]));
    reserve(bytes.size(), buffer);
  } else if (binary_ && index.count() == 0) {
    bytes = *binary_;
  } else {
    buffer.fail("it has no uri, and the file has no binary chunk for it");
  }
  // A stated length may count padding that was never written.
  if (bytes.size() + 3 < length) {
    const std::string_view uri = buffer["uri"].text("the binary chunk");
    buffer.fail("cut off: byteLength is {}, but {} has {} bytes", length,
                uri.starts_with("data:") ? "the data URI" : uri, bytes.size());
  }
  return known.emplace(bytes);
}

ByteSpan Document::range(const Json& view) {
  const ByteSpan whole = buffer(view["buffer"]);
  const std::size_t offset = view["byteOffset"].count(0);
  const std::size_t length = view["byteLength"].count();
  if (offset + length > whole.size()) {
    view.fail("bytes {} to {} lie outside its buffer of {}", offset, offset + length, whole.size());
  }
  return whole.subspan(offset, length);
}

ByteSpan Document::view(const Json& index) {
  const std::lock_guard lock(mutex_);
  std::optional<ByteSpan>& known = views_[index.indexInto(root_["bufferViews"])];
  if (known) return *known;
  const Json view = index.itemOf(root_["bufferViews"]);
  Json packed = view["extensions"]["KHR_meshopt_compression"];
  if (!packed) packed = view["extensions"]["EXT_meshopt_compression"];
  if (!packed) return known.emplace(range(view));
  reserve(meshoptDecodedSize(packed), packed);
  return known.emplace(keep(decodeMeshopt(packed, range(packed))));
}

uint findByNameOrIndex(const Json& items, const std::string& wish, std::string_view kind) {
  std::vector<std::string> names;
  for (const Json& item : items.items()) names.emplace_back(item["name"].text(""));
  return static_cast<uint>(chooseByNameOrIndex(names, wish, kind));
}

}  // namespace kerare::gltf
