// A .kcook file: models that are ready to draw, whose detail stays on disk until it is wanted.
#pragma once

#include "io/cooked/page_file.hpp"
#include "io/cooked/sources.hpp"
#include "kerare/scene.hpp"
#include "scene/model.hpp"

namespace kerare::cooked {

struct Contents {
  struct Part {
    std::string name;            ///< as the scene file spells it
    std::string scene, variant;  ///< as they were asked for
    std::shared_ptr<const Model> model;
  };

  std::vector<Source> sources;
  /// A scene file, and the way to its folder. Without one there is just one part.
  std::string sceneText, sceneFolder;
  std::vector<Part> parts;

  /// Null if it has no such model.
  [[nodiscard]] const Part* find(const std::string& name, const LoadOptions& options) const;
};

bool isCooked(const std::filesystem::path& path);

/// Writes the pages of the models' hierarchies and paged bitmaps, and returns the directory.
Bytes encodeContents(const Contents& contents, PageWriter& file);
/// All is checked but the pages, which are read from `file` later.
Contents decodeContents(ByteSpan directory, const std::shared_ptr<const PageFile>& file);

/// Refuses a file that is stale or whose directory is damaged. Errors do not name the path.
Contents readContents(const std::filesystem::path& path, bool confine,
                      std::vector<std::filesystem::path>* sources = nullptr);
/// The same for a file that holds one model, but with its name.
Model readModel(const std::filesystem::path& path, const LoadOptions& options);

}  // namespace kerare::cooked
