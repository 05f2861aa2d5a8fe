#include "io/meshes/model_folder.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "io/bitmap_reader.hpp"
#include "io/gltf/uri.hpp"
#include "platform/paths.hpp"

namespace kerare {

std::filesystem::path ModelFolder::find(const std::string& name, const std::filesystem::path& subfolder) const {
  const auto resolve = [this](const std::filesystem::path& uri) {
    return gltf::resolveUri(textOf(uri), model_.parent_path(), confine_);
  };
  const std::filesystem::path given = pathOf(name);
  const std::filesystem::path bare = pathOf(name.substr(name.find_last_of("/\\") + 1));
  for (const std::filesystem::path& uri :
       {subfolder / given, given, subfolder / bare, bare, std::filesystem::path("textures") / bare}) {
    try {
      std::error_code ignored;
      if (std::filesystem::path file = resolve(uri); std::filesystem::is_regular_file(file, ignored)) return file;
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the last line tells why the name as given will not do
    }
  }
  return resolve(subfolder / given);
}

Bytes ModelFolder::read(const std::filesystem::path& file) {
  files_.push_back(file);
  return readFile(file);
}

void ModelFolder::warnOfTexture(const std::string& cause) const {
  warn("{}: {}; drawing without this texture", textOf(model_), cause);
}

std::shared_ptr<const Bitmap> ModelFolder::picture(const std::string& name, const std::filesystem::path& subfolder) {
  std::filesystem::path file = pathOf(name);
  std::string refusal;
  try {
    file = find(name, subfolder);
  } catch (const Error& error) {
    refusal = error.what();
  }
  return pictureAt(file, [&] {
    if (!refusal.empty()) failInput("{}", refusal);
    return read(file);
  });
}

std::shared_ptr<const Bitmap> ModelFolder::embeddedPicture(const std::string& name,
                                                           const std::function<Bytes()>& content) {
  return pictureAt(pathOf("its picture " + name), content);
}

std::shared_ptr<const Bitmap> ModelFolder::pictureAt(const std::filesystem::path& file,
                                                     const std::function<Bytes()>& content) {
  const auto [entry, isNew] = pictures_.try_emplace(file);
  if (!isNew) return entry->second.bitmap;
  try {
    Bytes bytes = content();
    const uvec2 size = within(textOf(file), [&] { return bitmapSize(bytes); });
    decodedBytes_ += std::size_t{4} * size.x * size.y;
    entry->second.bytes = std::move(bytes);
  } catch (const Error& error) {
    warnOfTexture(error.what());
  }
  if (decodedBytes_ > limits::decodedBytes) failInput("its pictures come to more than {} bytes", limits::decodedBytes);
  return entry->second.bitmap;
}

void ModelFolder::decodePictures() {
  std::vector<std::pair<const std::filesystem::path, Pending>*> waiting;
  for (auto& entry : pictures_) {
    if (!entry.second.bytes.empty()) waiting.push_back(&entry);
  }
  parallelFor(waiting.size(), [&](std::size_t i) {
    auto& [file, pending] = *waiting[i];
    try {
      *pending.bitmap = decodeBitmap(std::exchange(pending.bytes, {}));
    } catch (const Error& error) {
      warnOfTexture(fmt::format("{}: {}", textOf(file), error.what()));
    }
  });
}

}  // namespace kerare
