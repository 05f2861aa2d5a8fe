#include "stages/camera/bloom/wide_glow.hpp"

#include <glm/packing.hpp>

namespace kerare {
namespace {

/// As in bloom_bright.frag.
vec3 brightPartOf(vec3 color, float threshold) {
  const float peak = std::max(maxComponent(color), 1e-9F);
  const float excess = std::max(peak - threshold, 0.0F);
  const float over = excess * excess / (excess + threshold + 1e-9F);
  return color * (over / (1 + over / 200) / peak);
}

/// A Gaussian on the sphere (Fisher 1953, "Dispersion on a Sphere").
float glowSpreadAt(float cosine, float deviation) {
  const float sharpness = 1 / (deviation * deviation);
  return sharpness * std::exp(sharpness * (cosine - 1)) / (2 * pi * (1 - std::exp(-2 * sharpness)));
}

}  // namespace

void addGlowSources(const Picture& face, const dmat3& axes, float gain, float threshold,
                    std::vector<GlowSource>& sources) {
  constexpr std::size_t cells = 16;
  std::vector<GlowSource> sums(cells * cells);
  const std::size_t side = face.width;
  const float pitch = 2 / static_cast<float>(side);
  for (std::size_t i = 0; i < side * side; ++i) {
    const uvec2 at(i % side, i / side);
    const vec3 ray(((vec2(at) + 0.5F) * pitch - 1.0F) * vec2(1, -1), -1);
    const float length = glm::length(ray);
    const float solidAngle = pitch * pitch / (length * length * length);
    const vec3 color(face.linear[4 * i], face.linear[4 * i + 1], face.linear[4 * i + 2]);
    const vec3 power = brightPartOf(color * gain, threshold) * solidAngle;
    GlowSource& sum = sums[at.y * cells / side * cells + at.x * cells / side];
    sum.way += ray * (maxComponent(power) / length);
    sum.power += power;
  }
  for (const auto& [way, power] : sums) {
    if (glm::length(way) > 1e-12F && isFinite(power)) sources.push_back({mat3(axes) * glm::normalize(way), power});
  }
}

Image addWideGlow(Graph& graph, const Viewpoint& view, uvec2 size, const std::vector<GlowSource>& sources,
                  float scatter) {
  // A level blurs over about one of its texels.
  const auto finest = static_cast<float>(2 * view.halfPlane.y / size.y);
  const vec3 shares(1 - scatter, scatter * (1 - scatter), scatter * scatter);
  std::vector<uvec2> texels;
  texels.reserve(std::size_t{size.x} * size.y);
  for (uint i = 0; i < size.x * size.y; ++i) {
    const dvec2 place = (dvec2(uvec2(i % size.x, i / size.x)) + 0.5) / dvec2(size);
    const vec3 way = glm::normalize(view.axes * dvec3((place - 0.5) * dvec2(2, -2) * view.halfPlane, -1));
    vec3 glow(0);
    for (const GlowSource& source : sources) {
      const float cosine = glm::dot(way, source.way);
      glow += source.power * glm::dot(shares, vec3(glowSpreadAt(cosine, finest), glowSpreadAt(cosine, 2 * finest),
                                                   glowSpreadAt(cosine, 4 * finest)));
    }
    texels.emplace_back(glm::packHalf2x16({glow.r, glow.g}), glm::packHalf2x16({glow.b, 0}));
  }
  const Buffer uploaded = graph.upload("glow from all round", gpu::bytesOf(texels));
  const Image image = graph.image("bloom", size, Format::Rgba16f);
  graph.pass("bloom").copy(uploaded, image, {.size = size});
  return image;
}

}  // namespace kerare
