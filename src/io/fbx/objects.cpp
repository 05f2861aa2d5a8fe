#include "io/fbx/objects.hpp"

#include <unordered_map>

#include "core/text.hpp"

namespace kerare::fbx {
namespace {

/// Text has "Class::Name", and binary "Name\0\1Class".
std::string_view nameOf(const Record& record) {
  const std::string_view full = record.text(1);
  const std::size_t colons = record.isText ? full.find("::") : std::string_view::npos;
  return colons == std::string_view::npos ? full.substr(0, full.find('\0')) : full.substr(colons + 2);
}

}  // namespace

Object::Object(const Record& source, const Object* fallback)
    : record(&source), kind(source.name), subclass(source.text(2)), name(nameOf(source)), defaults(fallback) {
  for (const Record& entry : source["Properties70"].children) properties[entry.text(0)] = &entry;
}

const Record& Object::property(std::string_view key) const {
  static const Record absent;
  if (const auto found = properties.find(key); found != properties.end()) return *found->second;
  return defaults != nullptr ? defaults->property(key) : absent;
}

dvec3 Object::vector(std::string_view key, dvec3 fallback) const {
  const Record& entry = property(key);
  return {entry.number(4, fallback.x), entry.number(5, fallback.y), entry.number(6, fallback.z)};
}

std::vector<const Object*> Object::parts(std::string_view partKind, std::string_view partSubclass) const {
  std::vector<const Object*> found;
  for (const auto& [source, key] : links) {
    if (key.empty() && source->kind == partKind && (partSubclass.empty() || source->subclass == partSubclass))
      found.push_back(source);
  }
  return found;
}

const Object* Object::linkedTo(std::string_view key, std::string_view sourceKind) const {
  for (const Link& link : links) {
    if (link.property == key && link.source->kind == sourceKind) return link.source;
  }
  return nullptr;
}

Objects::Objects(ByteSpan bytes) {
  if (!isBinary(bytes)) text_ = decodeText(asText(bytes));
  file_ = isBinary(bytes) ? parseBinaryRecords(bytes) : parseTextRecords(text_);
  const Record& header = file_["FBXHeaderExtension"];
  if (const std::int64_t version = header["FBXVersion"].integer(0, 7000); version < 7000)
    header["FBXVersion"].fail("{} is older than FBX 2011 (7000); export it again in a newer version", version);
  for (const char* needed : {"Objects", "Connections"}) {
    if (!file_[needed]) failInput("cut off, or no FBX file: it has no {}", needed);
  }
  fromBlender_ = header["Creator"].text(0).starts_with("Blender") || file_["Creator"].text(0).starts_with("Blender");
  settings_ = Object(file_["GlobalSettings"], nullptr);
  for (const Record& type : file_["Definitions"].children)
    templates_.try_emplace(type.text(0), type["PropertyTemplate"], nullptr);
  connect();
}

void Objects::connect() {
  std::unordered_map<std::int64_t, Object*> byId{{0, &all_.emplace_back(file_, nullptr)}};
  for (const Record& record : file_["Objects"].children) {
    const auto found = templates_.find(record.name);
    const Object* defaults = found == templates_.end() ? nullptr : &found->second;
    // Cameras and lights are one kind, and its template is for only one of them.
    if (defaults != nullptr && record.name == "NodeAttribute" && !defaults->record->text(0).ends_with(record.text(2)))
      defaults = nullptr;
    byId.try_emplace(record.integer(0, 0), &all_.emplace_back(record, defaults));
  }
  for (const Record& connection : file_["Connections"].children) {
    if (connection.text(0) != "OO" && connection.text(0) != "OP") continue;
    const auto source = byId.find(connection.integer(1, 0));
    const auto target = byId.find(connection.integer(2, 0));
    if (source != byId.end() && target != byId.end())
      target->second->links.push_back({source->second, connection.text(3)});
  }
}

double Objects::metresPerUnit() const {
  const double centimetres = settings_.number("UnitScaleFactor", 1);
  return (centimetres > 0 ? centimetres : 1) / 100;
}

dmat3 Objects::axes() const {
  const auto axis = [&](const std::string& key, double fallback) {
    dvec3 direction(0);
    direction[static_cast<int>(glm::clamp(settings_.number(key, fallback), 0.0, 2.0))] =
        settings_.number(key + "Sign", 1) < 0 ? -1 : 1;
    return direction;
  };
  const dvec3 up = axis("UpAxis", 1);
  dvec3 right = axis("CoordAxis", 0);
  if (glm::dot(up, right) != 0) right = dvec3(up.z, up.x, up.y);
  // Some files state only which way is up.
  dvec3 front = axis("FrontAxis", 2);
  if (glm::dot(front, up) != 0 || glm::dot(front, right) != 0) front = glm::cross(right, up);
  return glm::transpose(dmat3(right, up, front));
}

}  // namespace kerare::fbx
