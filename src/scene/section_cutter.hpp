#pragma once

#include <map>

#include "scene/content.hpp"

namespace kerare {

/// Cuts the meshes of a content along its sections and adds the caps as instances, so that nothing after it need know
/// of sections. Only what has changed since the last call is cut again.
class SectionCutter {
 public:
  Content apply(const Content& given);

  /// For a row of the latest result: that of the instance which it closes if it is a cap, and otherwise itself.
  [[nodiscard]] uint ownerOf(uint row) const;
  [[nodiscard]] const std::vector<uint>& capMaterials() const { return capMaterials_; }

 private:
  struct Cap {
    Instance instance;
    uint row = noIndex;  ///< in `made_`
  };
  /// The rows of the instances that a plane passes through, and that have one node and one place. Together they may
  /// close what each leaves open.
  using Solid = std::vector<uint>;

  /// Returns whether their rows have stayed the same.
  bool addCapMaterials(Content& made, bool sameSections);
  [[nodiscard]] std::vector<Cap> cut(const Content& given, const Solid& solid, Table<Instance>& made) const;
  void cutInstances(const Content& given, bool anew);

  std::vector<Section> sections_;
  Table<Material> materials_;
  std::vector<uint> capMaterials_;  // one for each section
  Table<Instance> given_, made_;
  std::map<Solid, std::vector<Cap>> caps_;
  std::map<uint, uint> owners_;
};

}  // namespace kerare
