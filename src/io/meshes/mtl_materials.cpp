// What the statements of an MTL material mean in glTF's terms.

#include "core/convert.hpp"
#include "io/meshes/mapped_material.hpp"
#include "io/meshes/mtl_reader.hpp"
#include "io/meshes/polygons.hpp"

namespace kerare {
namespace {

class MtlConverter {
 public:
  MtlConverter(const MtlMaterial& source, ModelFolder& folder, Omissions& omissions)
      : source_(source), folder_(folder), omissions_(omissions) {
    material.name = source.name;
    convertColors();
    source.fromBlender ? convertBlenderGloss() : convertPhongGloss();
    convertPbr();
    convertMaps();
  }

  Material material = plainMaterial(false, 0.6F);
  MaterialMaps maps;

 private:
  [[nodiscard]] bool has(const char* key) const { return source_.values.contains(key); }
  [[nodiscard]] vec3 color(const char* key, vec3 missing) const {
    return has(key) ? glm::max(source_.values.at(key), 0.0F) : missing;
  }
  [[nodiscard]] float number(const char* key, float missing) const { return color(key, vec3(missing)).x; }
  [[nodiscard]] float fraction(const char* key, float missing) const { return std::min(number(key, missing), 1.0F); }
  [[nodiscard]] bool illuminationIs(std::initializer_list<float> models) const {
    return std::ranges::count(models, number("illum", 2)) > 0;
  }

  /// `meaning` turns a value from 0 to 1 into another.
  template <typename Meaning = std::identity>
  ScalarMap scalarMap(const char* key, const Meaning& meaning = {}) {
    const auto found = source_.maps.find(key);
    if (found == source_.maps.end()) return {};
    const MtlMaterial::Map& map = found->second;
    ScalarMap scalar{map.placement, map.channel};
    scalar.texture.bitmap = folder_.picture(map.file, source_.folder);
    scalar.remap([&](float value) { return meaning(glm::clamp(map.base + map.gain * value, 0.0F, 1.0F)); });
    return scalar;
  }

  Texture texture(const char* key) {
    ScalarMap map = scalarMap(key);
    if (map.table != ScalarMap::identity()) omissions_.add("-mm on a colour");
    return map.texture;
  }

  void convertColors() {
    material.baseColor = toColor(glm::min(color("kd", vec3(0.6F)), 1.0F));
    // Exporters disagree on which way opacity runs, and nobody means a material to be invisible.
    const float opacity = fraction("d", 1 - fraction("tr", 0));
    material.alpha = opacity > 0 ? opacity : 1;
    vec3 glow = color("ke", vec3(0));
    if (source_.maps.contains("map_ke") && glow == vec3(0)) glow = vec3(1);
    setEmission(material, glow);
  }

  void makeGlass(float transmission) {
    material.transmission = transmission;
    material.ior = glm::clamp(number("ni", 1.5F), 1.0F, 10.0F);
  }

  /// Blender writes its Principled BSDF into Phong's keywords.
  void convertBlenderGloss() {
    if (has("ns")) material.roughness = 1 - std::sqrt(std::min(number("ns", 0) / 1000, 1.0F));
    if (illuminationIs({3, 6})) material.metallic = fraction("ka", 0);
    if (!source_.maps.contains("map_ks"))
      material.specularColor = toColor(2.0F * glm::min(color("ks", vec3(0.5F)), 1.0F));
    if (fraction("tf", 0) > 0) makeGlass(fraction("tf", 0));
    maps.roughness = scalarMap("map_ns");
    maps.metallic = scalarMap(source_.maps.contains("refl") ? "refl" : "map_refl");
  }

  void convertPhongGloss() {
    const vec3 specular = color("ks", vec3(0.5F));
    if (has("ns")) material.roughness = roughnessOfExponent(number("ns", 0));
    if ((specular == vec3(0) && !source_.maps.contains("map_ks")) || illuminationIs({0})) material.roughness = 1;
    const bool mirrors = illuminationIs({3, 5, 8}) && !source_.maps.contains("map_kd") &&
                         maxComponent(specular) > 4 * maxComponent(toGlm(material.baseColor));
    if (mirrors) {
      material.baseColor = toColor(glm::min(specular, 1.0F));
      material.metallic = 1;
    } else if (illuminationIs({6, 7})) {
      const vec3 filter = glm::min(color("tf", vec3(1)), 1.0F);
      material.baseColor = toColor(filter == vec3(0) ? vec3(1) : filter);
      material.alpha = 1;
      makeGlass(1);
    }
    maps.roughness = scalarMap("map_ns", [&](float gloss) { return roughnessOfExponent(gloss * number("ns", 1000)); });
    if (source_.maps.contains("refl") || source_.maps.contains("map_refl")) omissions_.add("'refl'");
  }

  void convertPbr() {
    material.roughness = fraction("pr", material.roughness);
    material.metallic = fraction("pm", material.metallic);
    material.sheenColor = toColor(glm::min(color("ps", vec3(source_.maps.contains("map_ps") ? 1 : 0)), 1.0F));
    if (material.sheenColor != Color()) material.sheenRoughness = 0.5F;
    material.clearcoat = fraction("pc", 0);
    if (material.clearcoat > 0) material.clearcoatRoughness = fraction("pcr", 0);
    material.anisotropyStrength = fraction("aniso", 0);
    if (material.anisotropyStrength > 0) material.anisotropyRotation = 2 * pi * fraction("anisor", 0);
    if (source_.maps.contains("map_pr")) maps.roughness = scalarMap("map_pr");
    if (source_.maps.contains("map_pm")) maps.metallic = scalarMap("map_pm");
  }

  void convertMaps() {
    const auto& given = source_.maps;
    material.baseColorTexture = texture("map_kd");
    material.emissiveTexture = texture("map_ke");
    material.specularColorTexture = texture("map_ks");
    material.sheenColorTexture = texture("map_ps");
    material.normalTexture = texture("norm");
    maps.opacity =
        given.contains("map_d") ? scalarMap("map_d") : scalarMap("map_tr", [](float clear) { return 1 - clear; });
    maps.bump = scalarMap(given.contains("bump") ? "bump" : "disp");
    for (const char* key : {"disp", "bump", "norm"}) {
      if (given.contains(key)) material.normalScale = glm::clamp(given.at(key).bumpScale, -1000.0F, 1000.0F);
    }
    if (given.contains("bump") && given.contains("disp")) omissions_.add("'disp' beside 'bump'");
    // Most tools repeat the colour's picture here.
    if (given.contains("map_ka") && (!given.contains("map_kd") || given.at("map_ka").file != given.at("map_kd").file))
      omissions_.add("'map_Ka'");
  }

  const MtlMaterial& source_;
  ModelFolder& folder_;
  Omissions& omissions_;
};

}  // namespace

std::vector<Material> materialsOf(const std::vector<const MtlMaterial*>& sources, ModelFolder& folder,
                                  Omissions& omissions) {
  std::vector<MappedMaterial> mapped;
  for (const MtlMaterial* source : sources) {
    const MtlConverter converted(*source, folder, omissions);
    mapped.push_back({converted.material, converted.maps});
  }
  std::vector<Material> materials = packMaterials(std::move(mapped), folder, omissions);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (sources[i]->fromBlender && materials[i].specularColorTexture.bitmap) materials[i].specularColor = {2, 2, 2};
  }
  return materials;
}

}  // namespace kerare
