#include "io/exr.hpp"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfOutputFile.h>
#include <ImfPartType.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>

#include <algorithm>
#include <cstring>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/bitmap_reader.hpp"
#include "io/exr_layers.hpp"
#include "io/primaries.hpp"

namespace kerare {
namespace {

class MemoryStream : public Imf::IStream {
 public:
  explicit MemoryStream(ByteSpan bytes) : Imf::IStream("input"), bytes_(bytes) {}

  bool read(char* to, int count) override {
    const auto size = static_cast<std::size_t>(count);
    if (at_ > bytes_.size() || size > bytes_.size() - at_) throw Iex::InputExc("The file is cut off.");
    std::memcpy(to, bytes_.data() + at_, size);
    at_ += size;
    return at_ < bytes_.size();
  }
  std::uint64_t tellg() override { return at_; }
  void seekg(std::uint64_t position) override { at_ = position; }

 private:
  ByteSpan bytes_;
  std::uint64_t at_ = 0;
};

uvec2 sizeOfWindow(const Imath::Box2i& window) {
  const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
  const std::int64_t height = std::int64_t{window.max.y} - window.min.y + 1;
  checkPictureSize(width, height);
  return {width, height};
}

/// Deep parts have none.
std::vector<ExrLayer> layersOfFile(const Imf::MultiPartInputFile& file) {
  std::vector<ExrLayer> layers;
  for (int part = 0; part < file.parts(); ++part) {
    const Imf::Header& header = file.header(part);
    if (header.hasType() && Imf::isDeepData(header.type())) continue;
    std::vector<std::string> names;
    for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel)
      names.emplace_back(channel.name());
    std::ranges::move(layersOfPart(part, header.hasName() && file.parts() > 1 ? header.name() : "", names),
                      std::back_inserter(layers));
  }
  return layers;
}

/// One channel of the data window, which may hold only every so many columns and rows.
struct ExrPlane {
  uvec2 step{1};
  uvec2 size{};
  std::vector<float> values{};

  [[nodiscard]] float at(uvec2 texel) const {
    if (values.empty()) return 0;
    const auto stored = [&](uint x, uint y) {
      return values[std::size_t{std::min(y, size.y - 1)} * size.x + std::min(x, size.x - 1)];
    };
    if (step == uvec2(1)) return stored(texel.x, texel.y);
    const uvec2 low = texel / step;
    const vec2 share = vec2(texel % step) / vec2(step);
    const auto inRow = [&](uint y) { return std::lerp(stored(low.x, y), stored(low.x + 1, y), share.x); };
    return std::lerp(inRow(low.y), inRow(low.y + 1), share.y);
  }
};

std::array<ExrPlane, 3> readExrPlanes(Imf::InputPart part, const ExrLayer& layer) {
  const Imath::Box2i window = part.header().dataWindow();
  std::array<ExrPlane, 3> planes;
  Imf::FrameBuffer frame;
  for (std::size_t i = 0; i < layer.channels.size(); ++i) {
    if (layer.channels[i].empty()) continue;
    const Imf::Channel& channel = part.header().channels()[layer.channels[i]];
    ExrPlane& plane = planes[i];
    plane.step = uvec2(channel.xSampling, channel.ySampling);
    plane.size = sizeOfWindow(window) / plane.step;
    plane.values.resize(std::size_t{plane.size.x} * plane.size.y);
    frame.insert(layer.channels[i],
                 Imf::Slice::Make(Imf::FLOAT, plane.values.data(), window, sizeof(float), sizeof(float) * plane.size.x,
                                  channel.xSampling, channel.ySampling));
  }
  part.setFrameBuffer(frame);
  part.readPixels(window.min.y, window.max.y);
  return planes;
}

/// A half-float file stores a sun that it cannot hold as infinity: that becomes the brightest value it does hold.
void mendPlanes(std::span<ExrPlane> planes) {
  float brightest = 0;
  for (const ExrPlane& plane : planes) {
    for (const float value : plane.values) brightest = std::isfinite(value) ? std::max(brightest, value) : brightest;
  }
  for (ExrPlane& plane : planes) {
    for (float& value : plane.values) value = std::isfinite(value) ? value : (value > 0 ? brightest : 0);
  }
}

Primaries primariesOf(const Imf::Header& header) {
  if (!Imf::hasChromaticities(header)) return rec709Primaries;
  const auto& [red, green, blue, white] = Imf::chromaticities(header);
  return {{{red.x, red.y}, {green.x, green.y}, {blue.x, blue.y}, {white.x, white.y}}};
}

/// The display window, which is black where the data window does not reach.
Panorama assemble(const std::array<ExrPlane, 3>& planes, ExrLayer::Kind kind, const Imf::Header& header) {
  const Imath::Box2i& shown = header.displayWindow();
  const Imath::Box2i& data = header.dataWindow();
  const uvec2 size = sizeOfWindow(shown);
  Panorama panorama{size.x, size.y, std::vector<float>(std::size_t{3} * size.x * size.y)};
  const bool chroma = kind == ExrLayer::Kind::LuminanceChroma;
  const vec3 weights = chroma ? vec3(glm::transpose(xyzFromRgb(primariesOf(header)))[1]) : vec3(0);
  for (int y = std::max(shown.min.y, data.min.y); y <= std::min(shown.max.y, data.max.y); ++y) {
    for (int x = std::max(shown.min.x, data.min.x); x <= std::min(shown.max.x, data.max.x); ++x) {
      const uvec2 texel(x - data.min.x, y - data.min.y);
      vec3 color(planes[0].at(texel), planes[1].at(texel), planes[2].at(texel));
      if (kind == ExrLayer::Kind::Grey) color = vec3(color.x);
      if (chroma) {  // RY is (R - Y) / Y, and BY likewise
        const vec3 ends = color.x * vec3(color.y + 1, 0, color.z + 1);
        color = {ends.r, (color.x - glm::dot(ends, weights)) / weights.g, ends.b};
      }
      const uvec2 to(x - shown.min.x, y - shown.min.y);
      std::ranges::copy(std::array{color.r, color.g, color.b}, &panorama.rgb[3 * (std::size_t{to.y} * size.x + to.x)]);
    }
  }
  return panorama;
}

void warnOfOtherLayers(const std::string& file, const std::vector<ExrLayer>& layers, const ExrLayer& chosen) {
  constexpr std::size_t mostNamed = 8;
  std::vector<std::string> others;
  for (const ExrLayer& layer : layers) {
    if (&layer != &chosen && !layer.name.empty()) others.push_back(layer.name);
  }
  if (others.size() > mostNamed) {
    others.resize(mostNamed);
    others.emplace_back("more");
  }
  if (others.empty() || file.empty()) return;
  warn("{}: only the layer '{}' is read, and not {}", file, chosen.name.empty() ? "RGB" : chosen.name,
       join(others, ", "));
}

Panorama readExr(Imf::MultiPartInputFile& file, ExrUse use, const std::string& name) {
  const std::vector<ExrLayer> layers = layersOfFile(file);
  const ExrLayer& layer = chooseLayer(layers);
  const Imf::Header& header = file.header(layer.part);
  if (Imf::hasEnvmap(header) && Imf::envmap(header) == Imf::ENVMAP_CUBE)
    failInput("header: the EXR is a cube map, and only latitude and longitude are read");
  sizeOfWindow(header.displayWindow());
  std::array<ExrPlane, 3> planes = readExrPlanes({file, layer.part}, layer);
  if (use == ExrUse::Light) mendPlanes(planes);
  Panorama panorama = assemble(planes, layer.kind, header);
  if (use == ExrUse::Light && layer.kind != ExrLayer::Kind::Grey) convertToRec709(panorama.rgb, primariesOf(header));
  warnOfOtherLayers(name, layers, layer);
  return panorama;
}

/// As a grey picture, which is empty if the finished picture's layer has none.
Panorama readExrAlpha(Imf::MultiPartInputFile& file) {
  const std::vector<ExrLayer> layers = layersOfFile(file);
  ExrLayer alpha = chooseLayer(layers);
  const std::string name = alpha.channels[0].substr(0, alpha.channels[0].rfind('.') + 1) + "A";
  const Imf::Header& header = file.header(alpha.part);
  if (header.channels().findChannel(name) == nullptr) return {};
  alpha.channels = {name};
  return assemble(readExrPlanes({file, alpha.part}, alpha), ExrLayer::Kind::Grey, header);
}

template <typename Read>
auto withExrFile(ByteSpan bytes, const Read& read) {
  try {
    constexpr auto most = static_cast<int>(limits::pictureSide);
    Imf::Header::setMaxImageSize(most, most);
    Imf::Header::setMaxTileSize(most, most);
    MemoryStream stream(bytes);
    Imf::MultiPartInputFile file(stream);
    return read(file);
  } catch (const Iex::BaseExc& error) {
    failInput("damaged EXR: {}", error.what());
  }
}

}  // namespace

Panorama decodeExr(ByteSpan bytes, ExrUse use, const std::string& name) {
  return withExrFile(bytes, [&](Imf::MultiPartInputFile& file) { return readExr(file, use, name); });
}

Picture decodeExrPicture(ByteSpan bytes) {
  const Panorama light = decodeExr(bytes, ExrUse::Light);
  const Panorama alpha = withExrFile(bytes, readExrAlpha);
  Picture picture{light.width, light.height, PixelFormat::Linear};
  picture.linear.reserve(light.rgb.size() / 3 * 4);
  for (std::size_t i = 0; i < light.rgb.size(); i += 3) {
    picture.linear.insert(picture.linear.end(),
                          {light.rgb[i], light.rgb[i + 1], light.rgb[i + 2], alpha.rgb.empty() ? 1 : alpha.rgb[i]});
  }
  return picture;
}

Bytes encodeExr(unsigned width, unsigned height, const std::vector<ExrChannel>& channels, Projection projection) {
  Imf::Header header(static_cast<int>(width), static_cast<int>(height));
  if (projection != Projection::Flat)
    Imf::addEnvmap(header, projection == Projection::CubeMap ? Imf::ENVMAP_CUBE : Imf::ENVMAP_LATLONG);
  Imf::FrameBuffer frame;
  for (const ExrChannel& channel : channels) {
    const Imf::PixelType type = channel.isInteger ? Imf::UINT : Imf::FLOAT;
    header.channels().insert(channel.name, Imf::Channel(type));
    frame.insert(channel.name, Imf::Slice::Make(type, channel.first, header.dataWindow(), channel.stride));
  }
  Imf::StdOSStream stream;
  {
    Imf::OutputFile file(stream, header);
    file.setFrameBuffer(frame);
    file.writePixels(static_cast<int>(height));
  }
  const std::string bytes = stream.str();
  return {bytes.begin(), bytes.end()};
}

}  // namespace kerare
