#include "kerare/video.hpp"
#include "core/build_options.hpp"
#include "io/video_reader.hpp"

// NOLINTBEGIN(performance-unnecessary-value-param): the signatures are those of the real functions
namespace kerare {

class Ffmpeg {};
struct VideoReader::Decoder {};

VideoFile probeVideo(const std::filesystem::path&) { failWithout("KERARE_VIDEO"); }
VideoReader::VideoReader(VideoFile) { failWithout("KERARE_VIDEO"); }
VideoReader::~VideoReader() = default;
const Bytes& VideoReader::frame(uint) { failWithout("KERARE_VIDEO"); }

VideoWriter::VideoWriter(const std::filesystem::path&, const VideoOptions&) { failWithout("KERARE_VIDEO"); }
VideoWriter::VideoWriter(VideoWriter&&) noexcept = default;
VideoWriter& VideoWriter::operator=(VideoWriter&&) noexcept = default;
VideoWriter::~VideoWriter() = default;
void VideoWriter::add(const Picture&) { failWithout("KERARE_VIDEO"); }
void VideoWriter::finish() { failWithout("KERARE_VIDEO"); }

}  // namespace kerare
// NOLINTEND(performance-unnecessary-value-param)
