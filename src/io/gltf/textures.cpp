#include "io/gltf/textures.hpp"

#include "core/parallel.hpp"
#include "io/bitmap_reader.hpp"
#include "io/gltf/uri.hpp"
#include "io/texture_files.hpp"

namespace kerare::gltf {
namespace {

Texture::Wrap readWrap(const Json& wrap) {
  if (wrap.count(0) == 33071) return Texture::Wrap::Clamp;
  return wrap.count(0) == 33648 ? Texture::Wrap::Mirror : Texture::Wrap::Repeat;
}

void readSampler(const Json& sampler, Texture& texture) {
  // OpenGL's codes: the even ones are nearest within a level.
  constexpr std::size_t linear = 9729;
  constexpr std::size_t firstWithMips = 9984;
  constexpr std::size_t trilinear = 9987;
  const auto filter = [](std::size_t code) {
    return code % 2 == 0 ? Texture::Filter::Nearest : Texture::Filter::Linear;
  };
  const std::size_t minify = sampler["minFilter"].count(trilinear);
  texture.wrapU = readWrap(sampler["wrapS"]);
  texture.wrapV = readWrap(sampler["wrapT"]);
  texture.magnify = filter(sampler["magFilter"].count(linear));
  texture.minify = filter(minify);
  texture.mips = minify < firstWithMips + 2 ? Texture::Mips::Nearest : Texture::Mips::Linear;
  if (minify < firstWithMips) texture.mips = Texture::Mips::None;
}

void readPlacement(const Document& document, const Json& info, Texture& texture) {
  const Json transform = info["extensions"]["KHR_texture_transform"];
  const std::size_t set = transform["texCoord"].count(info["texCoord"].count(0));
  if (set > 1) document.warn(info, fmt::format("UV set {} is beyond the two that are read; using set 0", set));
  const vec2 offset = transform["offset"].vector(vec2(0));
  const vec2 scale = transform["scale"].vector(vec2(1));
  texture.uvSet = set == 1 ? 1 : 0;
  texture.offset = {offset.x, offset.y};
  texture.rotation = transform["rotation"].real(0);
  texture.scale = {scale.x, scale.y};
}

/// An image's place, with the name that its author knows it by.
std::string labelOf(const Json& image) {
  const std::string_view uri = image["uri"].text("data:");
  const std::string_view name = isDataUri(uri) ? image["name"].text("") : uri;
  return name.empty() ? image.path() : fmt::format("{} ({})", image.path(), name.substr(0, 200));
}

}  // namespace

std::shared_ptr<Bitmap> Textures::open(const Json& index) {
  const auto [entry, added] = sources_.try_emplace(index.indexInto(document_["images"]));
  Source& source = entry->second;
  if (!added) return source.bitmap;
  source.image = index.itemOf(document_["images"]);
  if (source.image["uri"]) {
    try {
      source.bytes = source.owned = document_.readUri(source.image["uri"]);
    } catch (const Error& error) {
      document_.warn({}, fmt::format("{}; drawing without this texture", error.what()));
      return nullptr;
    }
  } else {
    source.bytes = document_.view(source.image["bufferView"]);
  }
  if (!isBitmap(source.bytes)) {
    document_.warn(
        {}, fmt::format("{}: not a {} picture; drawing without this texture", labelOf(source.image), bitmapFormats));
    return nullptr;
  }
  const uvec2 size = within(labelOf(source.image), [&] { return bitmapSize(source.bytes); });
  document_.reserve(std::size_t{4} * size.x * size.y, source.image);
  return source.bitmap = std::make_shared<Bitmap>(Bitmap{size.x, size.y});
}

Texture Textures::read(const Json& info) {
  Texture texture;
  if (!info) return texture;
  const Json entry = info["index"].itemOf(document_["textures"]);
  for (const Json& source :
       {entry["extensions"]["EXT_texture_webp"]["source"], entry["source"],
        entry["extensions"]["KHR_texture_basisu"]["source"], entry["extensions"]["MSFT_texture_dds"]["source"]}) {
    if (source && !texture.bitmap) texture.bitmap = open(source);
  }
  if (entry["sampler"]) readSampler(entry["sampler"].itemOf(document_["samplers"]), texture);
  readPlacement(document_, info, texture);
  return texture;
}

void Textures::decode() {
  std::vector<Source*> pending;
  for (auto& [index, source] : sources_) {
    if (source.bitmap) pending.push_back(&source);
  }
  parallelFor(pending.size(), [&](std::size_t i) {
    Source& source = *pending[i];
    if (!isKtx2(source.bytes) && !isDds(source.bytes)) {
      *source.bitmap = within(labelOf(source.image), [&] { return decodeBitmap(source.bytes); });
      return;
    }
    try {
      *source.bitmap = decodeBitmap(source.bytes);
    } catch (const Error& error) {
      document_.warn({}, fmt::format("{}: {}; drawing without this texture", labelOf(source.image), error.what()));
    }
  });
  for (const auto& [glossiness, roughness] : roughness_) {
    *roughness = *glossiness.first;
    for (std::size_t i = 0; i < roughness->rgba.size(); i += 4) {
      const float gloss = glossiness.second * static_cast<float>(roughness->rgba[i + 3]);
      std::fill_n(&roughness->rgba[i], 4, 255);
      roughness->rgba[i + 1] = static_cast<std::uint8_t>(std::lround(255 - gloss));
    }
  }
}

Texture Textures::roughnessFrom(Texture glossiness, float factor) {
  std::shared_ptr<Bitmap>& roughness = roughness_[{glossiness.bitmap, factor}];
  if (!roughness) {
    const Bitmap& size = *glossiness.bitmap;
    document_.reserve(std::size_t{4} * size.width * size.height, document_["materials"]);
    roughness = std::make_shared<Bitmap>();
  }
  glossiness.bitmap = roughness;
  return glossiness;
}

}  // namespace kerare::gltf
