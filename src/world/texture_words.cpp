#include "world/texture_words.hpp"

namespace kerare {
namespace {

gpu::Wrap wrapOf(Texture::Wrap wrap) {
  if (wrap == Texture::Wrap::Repeat) return gpu::Wrap::Repeat;
  return wrap == Texture::Wrap::Mirror ? gpu::Wrap::Mirror : gpu::Wrap::Clamp;
}

gpu::SamplerDesc samplerOf(const Texture& texture) {
  const bool smooth = texture.magnify == Texture::Filter::Linear && texture.minify == Texture::Filter::Linear;
  return {.linearMagnify = texture.magnify == Texture::Filter::Linear,
          .linearMinify = texture.minify == Texture::Filter::Linear,
          .linearMips = texture.mips == Texture::Mips::Linear,
          .mips = texture.mips != Texture::Mips::None,
          .wrapU = wrapOf(texture.wrapU),
          .wrapV = wrapOf(texture.wrapV),
          .anisotropic = smooth && texture.mips != Texture::Mips::None};
}

}  // namespace

uint textureWord(const Texture& texture, uint image, const gpu::Device& device) {
  gpu::SamplerDesc sampler = samplerOf(texture);
  const uint blending = device.sampler(sampler);
  sampler.linearMips = false;
  return image | blending << 14U | device.sampler(sampler) << 22U;
}

}  // namespace kerare
