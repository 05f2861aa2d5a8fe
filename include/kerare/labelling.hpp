#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "kerare/data_layers.hpp"

namespace kerare {

/// What `DataLayers` can hold. `Silhouette` is that of each object with a class, or if none has one, of all.
enum class DataLayer { Depth, Normal, Albedo, Velocity, Id, Position, Flow, Object, Class, Part, Silhouette };

/// A copy of the scene at another time, to measure motion against.
struct Moment {
  Scene scene{};
  std::vector<Camera> cameras{};  ///< one for each shot, or none if they stand still
};

/// Which labels to make.
struct Labelling {
  std::vector<DataLayer> layers{DataLayer::Depth, DataLayer::Object};
  /// The classes that are numbered 1, 2 and so on. By default, those of the scene in the order of their names.
  std::vector<std::string> classes{};
  std::optional<Moment> earlier{};  ///< which `Velocity` needs
  std::optional<Moment> later{};    ///< which `Flow` needs
};

/// A picture and the labels of the same shot.
struct LabelledPicture {
  Picture picture;
  DataLayers layers;
};

}  // namespace kerare
