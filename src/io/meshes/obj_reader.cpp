#include <charconv>
#include <unordered_map>

#include "core/limits.hpp"
#include "io/meshes/mesh_readers.hpp"
#include "io/meshes/mtl_reader.hpp"
#include "io/meshes/polygons.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

/// Numbers names in the order in which they first come.
struct NameList {
  std::vector<std::string> names;
  std::unordered_map<std::string, uint> numbers;

  uint numberOf(std::string_view name) {
    const auto [entry, isNew] = numbers.try_emplace(std::string(name), names.size());
    if (isNew) names.emplace_back(name);
    return entry->second;
  }
};

class ObjReader {
 public:
  ObjReader(ByteSpan bytes, ModelFolder& folder) : text_(bytes), folder_(folder) {}

  Model read() {
    while (text_.nextLine()) readStatement(text_.word());
    if (polygons_.parts.empty()) listAllAsPoints();
    checkIndices();
    assignColors();
    polygons_.objects = objects_.names;
    std::vector<Material> materials = findMaterials();
    Model model = modelOf(std::move(polygons_), std::move(materials));
    omissions_.report(textOf(folder_.model()));
    return model;
  }

 private:
  void readStatement(std::string_view keyword) {
    if (keyword == "v") return readPosition();
    if (keyword == "f" || keyword == "fo") return readFace(Topology::Triangles);
    if (keyword == "vt") {
      const double u = text_.anyNumber();
      polygons_.uvs.emplace_back(u, 1 - (text_.atEndOfLine() ? 0 : text_.anyNumber()));
    } else if (keyword == "vn") {
      polygons_.normals.emplace_back() = {text_.anyNumber(), text_.anyNumber(), text_.anyNumber()};
    } else if (keyword == "l" || keyword == "p") {
      readFace(keyword == "l" ? Topology::Lines : Topology::Points);
    } else if (keyword == "o" || keyword == "g") {
      // Within objects, groups only repeat the materials or the vertex groups.
      hasObjects_ = hasObjects_ || keyword == "o";
      if (keyword == "o" || !hasObjects_) object_ = text_.rest();
      part_ = nullptr;
    } else if (keyword == "usemtl") {
      material_ = text_.rest();
      part_ = nullptr;
    } else if (keyword == "mtllib") {
      libraries_.numberOf(text_.rest());
    } else if (keyword == "s") {
      const std::string_view group = text_.word();
      smoothing_ = group == "off" || group == "0" || group.empty() ? 0 : smoothingGroups_.numberOf(group) + 1;
    } else if (keyword == "#MRGB") {
      readPolypaint(text_.word());
    } else if (!keyword.starts_with('#')) {
      omissions_.add(excerpt(keyword));
    }
  }

  /// After the position may come a weight, which only curves use, or a colour.
  void readPosition() {
    polygons_.positions.emplace_back() = {text_.number(), text_.number(), text_.number()};
    std::array<double, 4> more{};
    std::size_t count = 0;
    for (; count < more.size() && !text_.atEndOfLine(); ++count) more[count] = text_.anyNumber();
    if (count < 3) return;
    colors_.resize(polygons_.positions.size(), vec3(-1));
    colors_.back() = {more[0], more[1], more[2]};
  }

  /// ZBrush's: a mask and a colour for each vertex in turn, as eight hexadecimal digits.
  void readPolypaint(std::string_view digits) {
    for (; digits.size() >= 8; digits.remove_prefix(8)) {
      uint value = 0;
      std::from_chars(std::to_address(digits.begin()), std::to_address(digits.begin() + 8), value, 16);
      colors_.push_back(vec3(value >> 16U & 255U, value >> 8U & 255U, value & 255U) / 255.0F);
    }
  }

  Polygons::Part& partFor(Topology topology) {
    if (part_ != nullptr && part_->topology == topology) return *part_;
    const Polygons::Part part{objects_.numberOf(object_), materials_.numberOf(material_), topology};
    const auto [entry, isNew] =
        partNumbers_.try_emplace({part.object, part.material, topology}, polygons_.parts.size());
    if (isNew) polygons_.parts.push_back(part);
    if (polygons_.parts.size() > limits::instances) text_.fail("there are more than {} meshes", limits::instances);
    if (materials_.names.size() > limits::materials) text_.fail("there are more than {} materials", limits::materials);
    return *(part_ = &polygons_.parts[entry->second]);
  }

  /// Takes one index off the front of "v/vt/vn". Those below 0 count back from the latest of `count`.
  uint takeIndex(std::string_view& rest, std::string_view whole, std::size_t count) const {
    std::int64_t index = 0;
    const char* end = std::to_address(rest.end());
    const char* stop = std::from_chars(std::to_address(rest.begin()), end, index).ptr;
    if (stop != end && *stop != '/') text_.fail("{} is not a corner", excerpt(whole));
    rest = {stop == end ? end : stop + 1, end};
    if (index < -static_cast<std::int64_t>(count) || index >= noIndex)
      text_.fail("{} names a vertex that is not there", excerpt(whole));
    // Some tools write 0 for an attribute that is missing.
    if (index == 0) return noIndex;
    return static_cast<uint>(index < 0 ? static_cast<std::int64_t>(count) + index : index - 1);
  }

  void readFace(Topology topology) {
    Polygons::Part& part = partFor(topology);
    uint count = 0;
    for (; !text_.atEndOfLine(); ++count) {
      const std::string_view whole = text_.word();
      std::string_view rest = whole;
      Polygons::Corner& corner = part.corners.emplace_back();
      corner.position = takeIndex(rest, whole, polygons_.positions.size());
      corner.uv = takeIndex(rest, whole, polygons_.uvs.size());
      corner.normal = takeIndex(rest, whole, polygons_.normals.size());
      if (corner.position == noIndex) text_.fail("{} is not a corner: vertices count from 1", excerpt(whole));
      // A face may come before its vertices.
      if (corner.position >= std::max(polygons_.positions.size(), positionsNeeded_)) {
        positionsNeeded_ = std::size_t{corner.position} + 1;
        neededOnLine_ = text_.line();
      }
    }
    if (topology == Topology::Triangles && count < 3) omissions_.add("faces of fewer than three corners");
    part.faces.push_back({count, smoothing_});
  }

  /// A file with no faces is a cloud of points.
  void listAllAsPoints() {
    Polygons::Part& part = partFor(Topology::Points);
    const auto count = static_cast<uint>(polygons_.positions.size());
    for (uint i = 0; i < count; ++i) part.corners.push_back({i, polygons_.normals.size() == count ? i : noIndex});
    part.faces.push_back({count});
  }

  void checkIndices() {
    if (positionsNeeded_ > polygons_.positions.size())
      failInput("line {}: a face has vertex {}, but there are {}", neededOnLine_, positionsNeeded_,
                polygons_.positions.size());
    const auto dropIfAbsent = [&](uint& index, std::size_t count, const char* what) {
      if (index == noIndex || index < count) return;
      omissions_.add(what);
      index = noIndex;
    };
    for (Polygons::Part& part : polygons_.parts) {
      for (Polygons::Corner& corner : part.corners) {
        dropIfAbsent(corner.uv, polygons_.uvs.size(), "texture coordinates that faces name and the file lacks");
        dropIfAbsent(corner.normal, polygons_.normals.size(), "normals that faces name and the file lacks");
      }
    }
  }

  void assignColors() {
    if (colors_.empty()) return;
    const bool inBytes = std::ranges::any_of(colors_, [](vec3 color) { return maxComponent(color) >= 2; });
    for (const vec3& color : colors_) polygons_.colors.push_back(linearColor({color / (inBytes ? 255.0F : 1.0F), 1}));
    for (Polygons::Part& part : polygons_.parts) {
      for (Polygons::Corner& corner : part.corners) {
        if (corner.position < colors_.size() && colors_[corner.position] != vec3(-1)) corner.color = corner.position;
      }
    }
  }

  [[nodiscard]] bool exists(const std::string& name) const {
    try {
      std::error_code ignored;
      return std::filesystem::is_regular_file(folder_.find(name), ignored);
    } catch (const Error&) {
      return false;
    }
  }

  /// A line may hold one name with spaces in it, or several names. A file that was renamed keeps the old one.
  [[nodiscard]] std::vector<std::string> libraryFiles() const {
    NameList files;
    for (std::string line : libraries_.names) {
      std::erase(line, '"');
      std::string name;
      for (const std::string_view word : exists(line) ? std::vector<std::string_view>{line} : split(line, ' ')) {
        name.append(name.empty() ? "" : " ").append(word);
        if (lowerCase(name).ends_with(".mtl")) files.numberOf(std::exchange(name, {}));
      }
      if (!name.empty()) files.numberOf(name);
    }
    const std::string namesake = textOf(folder_.model().stem()) + ".mtl";
    const bool found = std::ranges::any_of(files.names, [this](const std::string& name) { return exists(name); });
    return !found && exists(namesake) ? std::vector{namesake} : files.names;
  }

  std::vector<Material> findMaterials() {
    std::map<std::string, MtlMaterial> known;
    bool whole = true;
    for (std::string name : libraryFiles()) {
      std::ranges::replace(name, '\\', '/');
      std::filesystem::path file;
      Bytes bytes;
      try {
        bytes = folder_.read(file = folder_.find(name));
      } catch (const Error& error) {
        warn("{}: its materials are missing: {}", textOf(folder_.model()), error.what());
        whole = false;
      }
      const std::filesystem::path subfolder = pathOf(name).parent_path();
      for (MtlMaterial& material : within(textOf(file), [&] { return decodeMtl(bytes, subfolder, omissions_); }))
        known.try_emplace(material.name, material);
    }

    std::vector<const MtlMaterial*> used;
    for (const std::string& name : materials_.names) {
      const auto [entry, isNew] = known.try_emplace(name, MtlMaterial{name});
      if (isNew && whole && !name.empty() && name != "None" && name != "(null)")
        omissions_.add(fmt::format("the material {}, which no library has", excerpt(name)));
      if (!colors_.empty()) entry->second.values.try_emplace("kd", 1);
      used.push_back(&entry->second);
    }
    return materialsOf(used, folder_, omissions_);
  }

  TextCursor text_;
  ModelFolder& folder_;
  Omissions omissions_;
  Polygons polygons_;
  std::vector<vec3> colors_;  // as the file gives them; -1 for a vertex that has none
  NameList objects_, materials_, libraries_, smoothingGroups_;
  std::map<std::tuple<uint, uint, Topology>, std::size_t> partNumbers_;
  std::string object_, material_;
  Polygons::Part* part_ = nullptr;
  uint smoothing_ = 0;
  bool hasObjects_ = false;
  std::size_t positionsNeeded_ = 0, neededOnLine_ = 0;
};

}  // namespace

Model decodeObj(ByteSpan bytes, ModelFolder& folder) { return ObjReader(bytes, folder).read(); }

}  // namespace kerare
