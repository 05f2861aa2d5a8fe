#include "io/meshes/mtl_reader.hpp"

#include <set>

#include "core/limits.hpp"
#include "io/meshes/mapped_material.hpp"

namespace kerare {
namespace {

bool isAmong(const std::string& word, std::string_view words) {
  return std::ranges::count(split(words, ' '), word) > 0;
}

bool numberFollows(TextCursor& text) { return parseNumber(text.peek()).has_value(); }

/// One to three numbers.
vec3 readUvw(TextCursor& text, float missing) {
  vec3 uvw(text.number(), missing, missing);
  for (int i = 1; i < 3 && numberFollows(text); ++i) uvw[i] = static_cast<float>(text.number());
  return uvw;
}

/// One number stands for a grey.
std::optional<vec3> readValue(TextCursor& text, Omissions& omissions) {
  const std::string form = lowerCase(text.peek());
  if (form == "spectral") omissions.add("spectral colours");
  if (form == "-halo") omissions.add("-halo");
  if (form == "spectral" || text.atEndOfLine()) return std::nullopt;
  if (form == "xyz" || form == "-halo") text.word();
  vec3 value(static_cast<float>(text.number()));
  for (int i = 1; i < 3 && !text.atEndOfLine(); ++i) value[i] = static_cast<float>(text.number());
  const mat3 rgbFromXyz(3.2406F, -0.9689F, 0.0557F, -1.5372F, 1.8758F, -0.2040F, -0.4986F, 0.0415F, 1.0570F);
  return form == "xyz" ? rgbFromXyz * value : value;
}

MtlMaterial::Map readMap(TextCursor& text, Omissions& omissions) {
  MtlMaterial::Map map;
  vec3 scale(1);
  vec3 offset(0);
  const std::string_view options =
      "-s -o -t -bm -mm -clamp -imfchan -blendu -blendv -cc -boost -texres -type -colorspace";
  while (isAmong(lowerCase(text.peek()), options)) {
    const std::string option = lowerCase(text.word());
    if (option == "-s") {
      scale = readUvw(text, 1);
    } else if (option == "-o") {
      offset = readUvw(text, 0);
    } else if (option == "-t") {
      if (readUvw(text, 0) != vec3(0)) omissions.add("-t");
    } else if (option == "-bm") {
      map.bumpScale = static_cast<float>(text.number());
    } else if (option == "-mm") {
      const vec3 range = readUvw(text, 1);
      map.base = range.x;
      map.gain = range.y;
    } else if (const std::string value = lowerCase(text.word()); option == "-clamp" && value == "on") {
      map.placement.wrapU = map.placement.wrapV = Texture::Wrap::Clamp;
    } else if (const std::size_t channel = std::string_view("rgbml").find(value); option == "-imfchan" && channel < 5) {
      map.channel = static_cast<ScalarMap::Channel>(channel);
    }
  }
  placeTexture(map.placement, scale, 0, offset);
  const std::string_view name = text.rest();
  map.file = name.size() > 1 && name.front() == '"' && name.back() == '"' ? name.substr(1, name.size() - 2) : name;
  return map;
}

/// The one keyword for all that tools spell in several ways.
std::string usualKeyword(const std::string& keyword) {
  if (keyword == "map_bump") return "bump";
  if (isAmong(keyword, "map_norm map_normal map_kn")) return "norm";
  if (keyword == "map_disp") return "disp";
  if (keyword == "map_opacity") return "map_d";
  if (keyword == "map_emissive") return "map_ke";
  return keyword == "kt" ? "tf" : keyword;
}

}  // namespace

std::vector<MtlMaterial> decodeMtl(ByteSpan bytes, const std::filesystem::path& folder, Omissions& omissions) {
  std::vector<MtlMaterial> materials;
  bool fromBlender = false;
  for (TextCursor text(bytes); text.nextLine();) {
    if (text.atEndOfLine()) {
      fromBlender = fromBlender || (materials.empty() && text.rest().find("Blender") != std::string_view::npos);
      continue;
    }
    const std::string_view word = text.word();
    const std::string keyword = usualKeyword(lowerCase(word));
    if (keyword == "newmtl") {
      if (materials.size() == limits::materials) text.fail("there are more than {} materials", limits::materials);
      materials.push_back({std::string(text.rest()), folder, fromBlender});
    } else if (materials.empty()) {
      text.fail("{} comes before any 'newmtl'", excerpt(word));
    } else if (isAmong(keyword, "ka kd ks ke tf ns ni d tr illum pr pm ps pc pcr aniso anisor")) {
      if (const auto value = readValue(text, omissions)) materials.back().values[keyword] = *value;
    } else if (isAmong(keyword,
                       "map_ka map_kd map_ks map_ke map_ns map_d map_tr map_pr map_pm map_ps map_refl refl bump norm "
                       "disp")) {
      if (MtlMaterial::Map map = readMap(text, omissions); !map.file.empty())
        materials.back().maps[keyword] = std::move(map);
    } else {
      omissions.add(excerpt(word));
    }
  }
  return materials;
}

}  // namespace kerare
