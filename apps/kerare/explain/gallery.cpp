#include "explain/gallery.hpp"

#include <fmt/format.h>
#include <webp/encode.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <span>
#include <thread>

#include "kerare/error.hpp"
#include "text.hpp"

namespace kerare::cli {
namespace {

std::string toBase64(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - first);
    unsigned group = 0;
    for (std::size_t i = 0; i < count; ++i) group |= unsigned{bytes[first + i]} << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) text += i <= count ? digits[(group >> (18 - 6 * i)) & 63U] : '=';
  }
  return text;
}

/// Small pictures are shown enlarged, where any loss would be taken for data.
std::string toWebp(const Picture& picture) {
  WebPConfig config;
  WebPPicture source;
  WebPMemoryWriter file;
  WebPMemoryWriterInit(&file);
  bool encoded = WebPConfigInit(&config) != 0 && WebPPictureInit(&source) != 0;
  config.lossless = source.use_argb = picture.width * picture.height <= 400 * 300 ? 1 : 0;
  config.quality = config.lossless != 0 ? 20 : 88;
  config.method = 2;
  source.width = static_cast<int>(picture.width);
  source.height = static_cast<int>(picture.height);
  source.writer = WebPMemoryWrite;
  source.custom_ptr = &file;
  encoded = encoded && WebPPictureImportRGBA(&source, picture.srgb8.data(), 4 * source.width) != 0 &&
            WebPEncode(&config, &source) != 0;
  WebPPictureFree(&source);
  std::string text = toBase64({file.mem, file.size});
  WebPMemoryWriterClear(&file);
  if (!encoded)
    throw Error(Error::Kind::Output,
                fmt::format("cannot encode a picture of {}x{} as WebP", picture.width, picture.height));
  return text;
}

}  // namespace

Gallery::Exhibit Gallery::add(Picture picture) {
  const std::vector<std::uint8_t>& bytes = picture.srgb8;
  const auto same = std::ranges::find_if(pictures_, [&](const Stored& stored) {
    return stored.picture.width == picture.width && stored.picture.srgb8 == bytes;
  });
  const Exhibit exhibit{static_cast<std::size_t>(same - pictures_.begin()), picture.width, picture.height,
                        std::equal(bytes.begin() + 4, bytes.end(), bytes.begin())};
  if (same == pictures_.end()) pictures_.push_back({std::move(picture)});
  return exhibit;
}

Gallery::Exhibit Gallery::add(const Contents& contents, Contents::Look look) {
  look.largestSide = largestSide;
  for (const Known& known : known_) {
    if (known.contents == contents && known.look == look) return known.exhibit;
  }
  Contents::Shown shown = contents.show(look);
  Exhibit exhibit = add(std::move(shown.picture));
  exhibit.range = shown.range;
  known_.push_back({contents, look, exhibit});
  return exhibit;
}

std::string Gallery::element(const Exhibit& exhibit, const std::string& label, const char* classes) {
  pictures_[exhibit.number].used = true;
  return fmt::format(R"(<span class="picture p{} {}" role="img" aria-label="{}"></span>)", exhibit.number, classes,
                     escapeHtml(label));
}

std::string Gallery::css() const {
  std::vector<std::string> rules(pictures_.size());
  std::atomic<std::size_t> next = 0;
  const auto encodeSome = [&] {
    for (std::size_t i = next++; i < rules.size(); i = next++) {
      const Picture& picture = pictures_[i].picture;
      if (!pictures_[i].used) continue;
      rules[i] =
          fmt::format(".p{}{{--shape:calc({}/{});--crisp:{};background-image:url(data:image/webp;base64,{})}}\n", i,
                      picture.width, picture.height, picture.width <= 400 ? "pixelated" : "auto", toWebp(picture));
    }
  };
  std::vector<std::future<void>> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
  for (auto& worker : workers) worker = std::async(std::launch::async, encodeSome);
  for (auto& worker : workers) worker.get();
  std::string all;
  for (const std::string& rule : rules) all += rule;
  return all;
}

}  // namespace kerare::cli
