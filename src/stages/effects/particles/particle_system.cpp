#include "stages/effects/particles/particle_system.hpp"

#include <algorithm>
#include <utility>

#include "core/convert.hpp"
#include "scene/shapes.hpp"
#include "world/triangle_soup.hpp"

namespace kerare {
namespace {

vec3 curveValue(const Color& color) { return toGlm(color); }
float curveValue(float value) { return value; }

template <typename Value>
auto interpolateCurve(const std::vector<Value>& curve, double fraction) {
  const double along = static_cast<double>(curve.size() - 1) * fraction;
  const auto first = static_cast<std::size_t>(along + 1e-9);
  return glm::mix(curveValue(curve[first]), curveValue(curve[std::min(first + 1, curve.size() - 1)]),
                  std::max(static_cast<float>(along - static_cast<double>(first)), 0.0F));
}

std::vector<vec4> tabulateCurves(const ParticleEmitter& emitter) {
  std::vector<vec4> table;
  for (int entry = 0; entry <= CURVE_SPANS; ++entry) {
    const double fraction = 1.0 * entry / CURVE_SPANS;
    table.emplace_back(curveAt(emitter.color, fraction), curveAt(emitter.opacity, fraction));
    table.emplace_back(curveAt(emitter.emission, fraction) * emitter.emissionStrength,
                       curveAt(emitter.diameter, fraction) / 2);
  }
  return table;
}

/// The one whose alpha is a sprite's shape; null for a soft dot.
const std::shared_ptr<const Bitmap>& shapeOf(const ParticleEmitter& emitter) {
  return emitter.texture ? emitter.texture : emitter.rightTopBackTexture;
}

/// Sprites are cut down to that, and so fill fewer pixels (Persson 2009, "Particle trimming").
vec2 trimOf(const ParticleEmitter& emitter) {
  const Bitmap& bitmap = *shapeOf(emitter);
  const vec2 frame = vec2(bitmap.width, bitmap.height) / vec2(emitter.columns, emitter.rows);
  vec2 reach(0);
  for (uint i = 0; i < bitmap.width * bitmap.height; ++i) {
    const vec2 texel = vec2(i % bitmap.width, i / bitmap.width) + 0.5F;
    if (bitmap.rgba[std::size_t{4} * i + 3] > 0)
      reach = glm::max(reach, glm::abs(2.0F * glm::fract(texel / frame) - 1.0F));
  }
  // Filtering spreads a texel, and the more so in a small sprite.
  return glm::min(reach + 2.0F / frame + 0.05F, 1.0F);
}

/// A cube with its corners pushed about.
GeometryRef chipOfStone() {
  MeshData mesh = shapes::cube();
  mesh.normals.clear();
  for (std::size_t i = 0; i < mesh.positions.size(); i += 3) {
    const vec3 corner(mesh.positions[i], mesh.positions[i + 1], mesh.positions[i + 2]);
    const vec3 moved = corner * (0.28F + 0.12F * glm::sin(vec3(2, 3, 5) * glm::dot(corner, vec3(1, 2.3, 4.1))));
    std::copy_n(&moved.x, 3, &mesh.positions[i]);
  }
  return finishGeometry(makeGeometry(std::move(mesh)), nullptr);
}

}  // namespace

float curveAt(const std::vector<float>& curve, double fraction) { return interpolateCurve(curve, fraction); }
vec3 curveAt(const std::vector<Color>& curve, double fraction) { return interpolateCurve(curve, fraction); }

vec4 coverageOf(const ParticleEmitter& emitter) {
  constexpr float ofASoftDot = pi / 12;
  // As much as a ball covers.
  if (emitter.form == ParticleEmitter::Form::Mesh) return {1, 1, 1, 3};
  const std::shared_ptr<const Bitmap>& bitmap = shapeOf(emitter);
  if (!bitmap || bitmap->rgba.empty()) return vec4(1);
  const std::size_t texels = bitmap->rgba.size() / 4;
  const std::size_t stride = texels / 16384 * 2 + 1;
  vec4 sum(0);
  for (std::size_t i = 0; i < texels; i += stride) {
    const vec4 texel =
        vec4(bitmap->rgba[4 * i], bitmap->rgba[4 * i + 1], bitmap->rgba[4 * i + 2], bitmap->rgba[4 * i + 3]) / 255.0F;
    sum += vec4(emitter.texture ? glm::pow(vec3(texel), vec3(2.2F)) : vec3(1), 1) * texel.w;
  }
  return {vec3(sum) / (sum.w + 1e-20F), sum.w / static_cast<float>(divideUp(texels, stride)) / ofASoftDot};
}

void ParticleAssets::update(const EffectRef& effect, Uploader& uploader, TextureStore& textures) {
  if (effect == source) return;
  const EffectRef before = std::exchange(source, effect);
  const auto& emitter = std::get<ParticleEmitter>(effect->effect);
  const ParticleEmitter* old = before ? &std::get<ParticleEmitter>(before->effect) : nullptr;
  curves = uploader.buffer(gpu::bytesOf(tabulateCurves(emitter)));
  if (old == nullptr || old->field != emitter.field)
    vectors = emitter.field ? uploader.buffer(gpu::bytesOf(emitter.field->xyz)) : nullptr;
  if (old == nullptr || old->texture != emitter.texture || old->columns != emitter.columns ||
      old->rows != emitter.rows || old->cutoff != emitter.cutoff || shapeOf(*old) != shapeOf(emitter) ||
      old->form != emitter.form) {
    texture = emitter.texture
                  ? textures.acquire(uploader.device(), emitter.texture, true, AlphaUse::cutAt(emitter.cutoff))
                  : nullptr;
    trim = shapeOf(emitter) ? trimOf(emitter) : vec2(1);
    coverage = coverageOf(emitter);
  }
  const auto data = [&](const std::shared_ptr<const Bitmap>& bitmap) {
    return bitmap ? textures.acquire(uploader.device(), bitmap, false) : nullptr;
  };
  details = {data(emitter.flowTexture ? emitter.flowTexture : emitter.motionTexture),
             emitter.normalTexture ? textures.acquireNormals(uploader.device(), emitter.normalTexture)
                                   : data(emitter.rightTopBackTexture),
             data(emitter.leftBottomFrontTexture)};
  textures.upload(uploader);
  if (emitter.form != ParticleEmitter::Form::Mesh || emitter.model) {
    corners = nullptr;
  } else if (!corners || before->geometry != effect->geometry) {
    const GeometryRef geometry = effect->geometry ? effect->geometry : chipOfStone();
    corners = uploadTriangleSoup(uploader, *geometry);
    meshReach = static_cast<float>(glm::length(geometry->bounds.center()) + geometry->bounds.radius());
  }
}

GpuParticleSystem ParticleSystem::read(Pass& pass) const {
  return {pass.read(particles), assets.curves->address(),   anchor - eye,       count,
          emitter.variation,    glm::radians(emitter.spin), emitter.anisotropy, isLit(emitter) ? 1U : 0U};
}

bool isLit(const ParticleEmitter& emitter) {
  return emitter.blend != ParticleEmitter::Blend::Haze && !emitter.model &&
         std::ranges::any_of(emitter.color, [](const Color& color) { return color != Color(); });
}

}  // namespace kerare
