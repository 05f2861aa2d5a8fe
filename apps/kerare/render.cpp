#include "commands.hpp"
#include "job.hpp"

namespace kerare::cli {
namespace {

std::filesystem::path defaultOutput(const std::string& input) {
  if (input.starts_with("demo:")) return std::filesystem::path(input.substr(5) + ".png").filename();
  return std::filesystem::path(input).stem() += ".png";
}

}  // namespace

void runRender(const Options& options) {
  const std::filesystem::path output =
      options.output ? std::filesystem::path(*options.output) : defaultOutput(options.inputs[0]);
  const PixelFormat format = Picture::formatFor(output);
  Job job = loadJob(options);
  job.shot.format = format;
  Renderer(rendererOptionsFrom(options)).still(job.scene, job.shot, job.settings).save(output);
}

}  // namespace kerare::cli
