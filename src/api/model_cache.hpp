#pragma once

#include <functional>

#include "kerare/scene.hpp"
#include "scene/model.hpp"

namespace kerare {

/// The model that some scene already holds for this file and these options, if none of its files has changed since;
/// otherwise what `read` gives. Nothing is kept alive for the sake of a later load.
std::shared_ptr<const Model> sharedModel(const std::filesystem::path& path, const LoadOptions& options,
                                         const std::function<Model()>& read);

}  // namespace kerare
