#include "support/gltf_builder.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace kerare::test {

Gltf::Gltf(const std::vector<float>& positions) : json_(std::make_unique<nlohmann::json>()) {
  set("/asset", "{'version': '2.0'}").set("/scenes", "[{'nodes': [0]}]").set("/nodes", "[{'mesh': 0}]");
  set("attributes/POSITION", accessor("VEC3", positions));
}

Gltf::Gltf(Gltf&& other) noexcept = default;
Gltf::~Gltf() = default;

Gltf& Gltf::set(const std::string& pointer, std::string text) {
  std::ranges::replace(text, '\'', '"');
  const std::string whole = pointer.starts_with('/') ? pointer : "/meshes/0/primitives/0/" + pointer;
  (*json_)[nlohmann::json::json_pointer(whole)] = nlohmann::json::parse(text);
  return *this;
}

std::size_t Gltf::view(ByteSpan bytes) {
  binary_.resize(roundUp<std::size_t>(binary_.size(), 4));
  nlohmann::json& views = (*json_)["bufferViews"];
  views.push_back({{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", bytes.size()}});
  binary_ += asText(bytes);
  set("/buffers/0/byteLength", binary_.size());
  return views.size() - 1;
}

std::size_t Gltf::addAccessor(const std::string& type, ByteSpan bytes, std::size_t numbers, int component,
                              bool normalized) {
  const std::size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : type[3] - '0';
  const std::size_t index = view(bytes);
  nlohmann::json& accessors = (*json_)["accessors"];
  accessors.push_back({{"bufferView", index},
                       {"type", type},
                       {"componentType", component},
                       {"count", numbers / width},
                       {"normalized", normalized}});
  return accessors.size() - 1;
}

Gltf& Gltf::animate(std::size_t clip, const std::string& target, const std::vector<float>& times,
                    const std::vector<float>& values, const std::string& interpolation) {
  const std::size_t width = values.size() / times.size() / (interpolation == "CUBICSPLINE" ? 3 : 1);
  const std::size_t input = accessor("SCALAR", times);
  const std::size_t output =
      accessor(width < 2 || target.ends_with("weights") ? "SCALAR" : "VEC" + std::to_string(width), values);
  nlohmann::json named{{"path", "pointer"}, {"extensions", {{"KHR_animation_pointer", {{"pointer", target}}}}}};
  if (target.starts_with("/nodes/") && std::ranges::count(target, '/') == 3) {
    named = {{"node", std::stoi(target.substr(7))}, {"path", target.substr(target.rfind('/') + 1)}};
  }
  nlohmann::json& animation = (*json_)["animations"][clip];
  animation["channels"].push_back({{"sampler", animation["samplers"].size()}, {"target", named}});
  animation["samplers"].push_back({{"input", input}, {"output", output}, {"interpolation", interpolation}});
  return *this;
}

Gltf& Gltf::paint(ByteSpan picture) {
  set("/images/0/bufferView", view(picture)).set("/textures/0/source", "0").set("material", "0");
  return set("/materials/0/pbrMetallicRoughness/baseColorTexture/index", "0");
}

std::string Gltf::text(const std::string& uri) const {
  nlohmann::json whole = *json_;
  if (!uri.empty()) whole["buffers"][0]["uri"] = uri;
  return whole.dump();
}

std::string Gltf::glb() const {
  std::string json = text();
  json.resize(roundUp<std::size_t>(json.size(), 4), ' ');
  return glbOf({{"JSON", json}, {"BIN", binary_}});
}

Model Gltf::read(const LoadOptions& options) const { return readGltf(glb(), options); }

std::string Gltf::error(const LoadOptions& options) const {
  return errorOf([&] { std::ignore = read(options); });
}

NodeId Gltf::addTo(Scene& scene, const LoadOptions& options) const {
  return scene.load(Scratch().write("test.glb", glb()), options);
}

std::string glbOf(const std::vector<std::pair<std::string, std::string>>& chunks) {
  const auto word = [](std::size_t value) { return std::string(asText(gpu::bytesOfValue(static_cast<uint>(value)))); };
  std::string body;
  for (const auto& [type, bytes] : chunks)
    body.append(word(bytes.size())).append((type + '\0').substr(0, 4)).append(bytes);
  return "glTF" + word(2) + word(12 + body.size()) + body;
}

std::string base64Of(std::string_view bytes) {
  std::string text;
  for (std::size_t bit = 0; bit < 8 * bytes.size(); bit += 6) {
    const auto byte = [&](std::size_t i) { return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0; };
    const int digit = (byte(bit / 8) << 8 | byte(bit / 8 + 1)) >> (10 - bit % 8) & 63;
    text += "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[digit];
  }
  text.resize(roundUp<std::size_t>(text.size(), 4), '=');
  return text;
}

Model readGltf(std::string_view bytes, const LoadOptions& options) {
  return gltf::readModel(asBytes(bytes), "test.glb", options);
}

}  // namespace kerare::test
