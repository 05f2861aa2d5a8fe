#pragma once

#include <functional>
#include <map>

#include "kerare/material.hpp"
#include "platform/files.hpp"

namespace kerare {

/// The files that a model names, looked for as their authors' tools would.
class ModelFolder {
 public:
  /// With `confine`, nothing outside the model's folder is read.
  ModelFolder(std::filesystem::path model, bool confine) : model_(std::move(model)), confine_(confine) {}

  [[nodiscard]] const std::filesystem::path& model() const { return model_; }

  /// Looks in `subfolder`, then beside the model, and then for the bare name in both and in `textures`. If it is
  /// nowhere, gives where it should have been. A name that may not be read is an error.
  [[nodiscard]] std::filesystem::path find(const std::string& name, const std::filesystem::path& subfolder = {}) const;
  /// Also notes that the model depends on it, even if it is missing.
  Bytes read(const std::filesystem::path& file);

  /// The bitmap is empty until `decodePictures`, and stays so, with a warning, if it cannot be had.
  std::shared_ptr<const Bitmap> picture(const std::string& name, const std::filesystem::path& subfolder = {});
  /// The same for one that the model itself holds. `content` is called once for each name.
  std::shared_ptr<const Bitmap> embeddedPicture(const std::string& name, const std::function<Bytes()>& content);
  void decodePictures();

  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

 private:
  struct Pending {
    Bytes bytes;
    std::shared_ptr<Bitmap> bitmap = std::make_shared<Bitmap>();
  };

  std::shared_ptr<const Bitmap> pictureAt(const std::filesystem::path& file, const std::function<Bytes()>& content);
  void warnOfTexture(const std::string& cause) const;

  std::filesystem::path model_;
  bool confine_;
  std::map<std::filesystem::path, Pending> pictures_;
  std::size_t decodedBytes_ = 0;
  std::vector<std::filesystem::path> files_;
};

}  // namespace kerare
