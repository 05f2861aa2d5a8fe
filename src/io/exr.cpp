#include "io/exr.hpp"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

#include <cstring>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/bitmap_reader.hpp"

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

Panorama readRgb(Imf::InputFile& file) {
  const Imath::Box2i window = file.header().dataWindow();
  const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
  const std::int64_t height = std::int64_t{window.max.y} - window.min.y + 1;
  checkPictureSize(width, height);
  const bool grey = file.header().channels().findChannel("R") == nullptr;
  if (grey && file.header().channels().findChannel("Y") == nullptr)
    failInput("the EXR has neither an R nor a Y channel");

  Panorama panorama{static_cast<unsigned>(width), static_cast<unsigned>(height),
                    std::vector<float>(static_cast<std::size_t>(3 * width * height))};
  Imf::FrameBuffer frame;
  float* first = panorama.rgb.data();
  for (const char* name : grey ? std::vector{"Y"} : std::vector{"R", "G", "B"}) {
    frame.insert(name, Imf::Slice::Make(Imf::FLOAT, first++, window, 3 * sizeof(float)));
  }
  file.setFrameBuffer(frame);
  file.readPixels(window.min.y, window.max.y);
  for (std::size_t i = 0; grey && i < panorama.rgb.size(); ++i) panorama.rgb[i] = panorama.rgb[i - i % 3];
  return panorama;
}

}  // namespace

Panorama decodeExr(ByteSpan bytes) {
  try {
    constexpr auto most = static_cast<int>(limits::pictureSide);
    Imf::Header::setMaxImageSize(most, most);
    Imf::Header::setMaxTileSize(most, most);
    MemoryStream stream(bytes);
    Imf::InputFile file(stream);
    return readRgb(file);
  } catch (const Iex::BaseExc& error) {
    failInput("damaged EXR: {}", error.what());
  }
}

Bytes encodeExr(unsigned width, unsigned height, const std::vector<ExrChannel>& channels) {
  Imf::Header header(static_cast<int>(width), static_cast<int>(height));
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
