#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <numeric>
#include <utility>

#include "commands.hpp"
#include "film.hpp"
#include "layers.hpp"
#include "names.hpp"
#include "progress.hpp"
#include "values.hpp"

namespace kerare::cli {
namespace {

using Path = std::filesystem::path;

constexpr unsigned defaultTurnFrames = 120;

/// What is left to do for an output once the device has been given its work.
using Rest = std::function<void()>;

bool isBlack(const Picture& picture) {
  const auto black = [](const auto& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (i % 4 != 3 && values[i] > 0) return false;
    }
    return true;
  };
  return black(picture.srgb8) && black(picture.linear) && black(picture.hdr10) && black(picture.srgb16);
}

bool isEverTransparent(const Job& job) {
  Settings settings = job.settings;
  const auto isTransparent = [&] { return settings.get("background.mode") == "transparent"; };
  return isTransparent() || std::ranges::any_of(job.file.keyframes, [&](const SceneFile::Keyframe& keyframe) {
           job.file.animate(settings, keyframe.time);
           return isTransparent();
         });
}

/// Which frames a film has, as far as the flags say.
struct Schedule {
  std::optional<FrameRange> frames;
  unsigned turnFrames = 0;
  unsigned inBetween = 0;

  explicit Schedule(const Options& options) {
    if (options.inBetween) inBetween = parseCount("--in-between", *options.inBetween, 0, 15);
    if (inBetween > 0 && !isFilm(options))
      throw Error(Error::Kind::Usage, "--in-between is for a film, and this is a still");
    if (options.frames) frames = parseFrames(*options.frames);
    if (!options.turntable) return;
    if (!options.turntable->empty()) {
      turnFrames = parseCount("--turntable", *options.turntable, 1, FrameRange::most);
    } else if (options.frames && options.frames->find(':') != std::string::npos) {
      throw Error(Error::Kind::Usage, "with a range of frames, say how long a turn takes: --turntable=FRAMES");
    } else {
      turnFrames = frames ? frames->count() : defaultTurnFrames;
    }
    if (!frames) frames = {0, turnFrames - 1};
  }

  [[nodiscard]] FrameRange framesOf(const Job& job) const {
    if (frames) return *frames;
    const double count = std::ceil((job.duration - job.start) * job.fps - 1e-3);
    if (job.duration > 0 && count >= 1 && count <= FrameRange::most) return {0, static_cast<unsigned>(count) - 1};
    throw Error(Error::Kind::Usage, "the inputs give the video no length; add --frames or --turntable");
  }
};

/// Turns jobs into files, all on one device.
class Studio {
 public:
  explicit Studio(const Options& options)
      : options_(options), schedule_(options), layers_(options), recipe_(options), device_(options) {}

  void renderMerged() const {
    const NamePattern output = outputName(options_);
    checkOutput(output);
    if (isDone(output.path())) return;
    if (!options_.output) protectNeighbour(options_.inputs[0], output.path());
    begin(recipe_.load(options_.inputs), output)();
  }

  [[nodiscard]] bool renderEach() const {
    const std::vector<NamePattern> outputs = batchOutputNames(options_);
    std::vector<std::size_t> due;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      if (!isDone(outputs[i].path())) due.push_back(i);
    }
    if (due.empty()) return true;
    const auto startLoading = [&](std::size_t input) {
      return std::async(std::launch::async, [this, input] { return recipe_.load({options_.inputs[input]}); });
    };
    // What would fail for every input ends the batch.
    makeFolderFor(outputs[due[0]].path());
    checkOutput(outputs[due[0]]);
    recipe_.awaitShared();
    std::future<Job> next = startLoading(due[0]);
    static_cast<void>(device_.renderer());

    Progress progress(due.size(), "files", options_.quiet);
    std::size_t failures = 0;
    // One input is loaded while the one before is drawn, and the one before that is written.
    Rest unfinished = [] {};
    for (std::size_t i = 0; i < due.size(); ++i) {
      next.wait();
      auto job = std::exchange(next, i + 1 < due.size() ? startLoading(due[i + 1]) : std::future<Job>());
      const std::string& input = options_.inputs[due[i]];
      Rest rest = beginOrFail(job, input, outputs[due[i]]);
      std::exchange(unfinished, [&, input, rest = std::move(rest)] {
        failures += tryToFinish(rest, input) ? 0U : 1U;
        progress.advance();
      })();
    }
    unfinished();
    if (failures > 0) printMessage(std::to_string(failures) + " of " + std::to_string(due.size()) + " inputs failed");
    return failures == 0;
  }

 private:
  static void makeFolderFor(const Path& output) {
    std::error_code reportedOnWriting;
    std::filesystem::create_directories(output.parent_path(), reportedOnWriting);
  }

  [[nodiscard]] bool isSequence(const Path& output) const { return isFilm(options_) && !VideoWriter::writes(output); }

  [[nodiscard]] bool isSkipped(const Path& file) const {
    std::error_code ignored;
    return options_.skipExisting && std::filesystem::is_regular_file(file, ignored);
  }

  [[nodiscard]] bool isDone(const Path& output) const { return !isSequence(output) && isSkipped(output); }

  /// Fails now as writing would fail later.
  void checkOutput(const NamePattern& name) const {
    const Path output = name.path();
    layers_.check(output);
    if (VideoWriter::writes(output)) return;
    if (isSequence(output) && !name.isNumbered() && (!schedule_.frames || schedule_.frames->count() > 1)) {
      failUsage("-o", output.string(), "a video, or a name with #### for the frame's number");
    }
    Picture::formatFor(isSequence(output) ? name.numbered(schedule_.frames ? schedule_.frames->first : 0) : output);
    if (options_.aov && options_.cameras &&
        (output.stem() == "transforms" || output.stem() == Path(*options_.cameras).stem()))
      failUsage("-o", output.string(), "a name whose .json is not that of --cameras");
    if (std::error_code ignored; std::filesystem::equivalent(output, options_.environment.value_or(""), ignored)) {
      failUsage("-o", output.string(), "another file than --environment");
    }
  }

  /// A failure is left for the rest, so that inputs are reported in their order.
  [[nodiscard]] Rest beginOrFail(std::future<Job>& job, const std::string& input, const NamePattern& output) const {
    try {
      protectNeighbour(input, output.path());
      makeFolderFor(output.path());
      return begin(job.get(), output);
    } catch (const std::exception&) {
      return [failure = std::current_exception()] { std::rethrow_exception(failure); };
    }
  }

  [[nodiscard]] static bool tryToFinish(const Rest& rest, const std::string& input) {
    try {
      rest();
      return true;
    } catch (const std::exception& error) {
      const std::string message = error.what();
      printMessage(message.starts_with(input) ? message : Error(Error::Kind::Input, input + ": " + message).what());
      return false;
    }
  }

  [[nodiscard]] Rest begin(Job job, const NamePattern& name) const {
    const Path output = name.path();
    if (VideoWriter::writes(output)) {
      renderVideo(std::move(job), output);
    } else if (isSequence(output)) {
      renderSequence(std::move(job), name);
    } else {
      job.shot.format = job.formatFor(output);
      const PendingPicture still = startStill(job);
      DataLayers data =
          layers_.any() ? Film(device_.renderer(), job, 0).dataLayers(0, layers_.labelling()) : DataLayers();
      return [=, this, job = std::move(job), data = std::move(data)] {
        layers_.save(collectStill(still, job), data, output);
      };
    }
    return [] {};
  }

  [[nodiscard]] PendingPicture startStill(Job& job) const {
    // Beyond these, levels of detail take longer to build than they save.
    constexpr std::size_t manyTriangles = 400'000;
    constexpr int fewSamples = 32;
    if (job.settings.get("lod.build") == "auto" && job.scene.statistics().uniqueTriangles > manyTriangles &&
        std::stoi(job.settings.get("samples")) <= fewSamples)
      job.settings.set("lod.build", "repeated");
    return Film(device_.renderer(), job, 0).still(0, job.settings);
  }

  [[nodiscard]] Picture collectStill(const PendingPicture& still, Job job) const {
    Picture picture = still.get().picture;
    if (!job.litByGuess || !isBlack(picture)) return picture;
    printMessage("warning: the input's lights reach nothing in view, so the studio lights it; --environment chooses");
    job.scene.setEnvironment(turned(Environment::studio(), options_, job.file));
    return startStill(job).get().picture;
  }

  void renderSequence(Job job, const NamePattern& pattern) const {
    const FrameRange frames = schedule_.framesOf(job);
    job.shot.format = job.formatFor(pattern.numbered(frames.first));
    std::vector<unsigned> due;
    for (unsigned frame = frames.first; frame <= frames.last; ++frame) {
      if (!isSkipped(pattern.numbered(frame))) due.push_back(frame);
    }
    renderFrames(std::move(job), due, [&](unsigned frame, const Picture& picture, const DataLayers& data) {
      layers_.save(picture, data, pattern.numbered(frame));
    });
  }

  void renderVideo(Job job, const Path& output) const {
    const FrameRange frames = schedule_.framesOf(job);
    std::vector<unsigned> due(frames.count());
    std::iota(due.begin(), due.end(), frames.first);
    job.shot.format = job.formatFor(output);
    const std::optional<Intrinsics> lens = job.director.cameraAt(job.scene).intrinsics;
    if (std::exchange(job.sizedByCamera, false) && lens && lens->width > 0)
      std::tie(job.shot.width, job.shot.height) = std::tie(lens->width, lens->height);
    VideoWriter video(output, {job.shot.width, job.shot.height, job.fps, isEverTransparent(job), job.shot.format});
    renderFrames(std::move(job), due, [&](unsigned, const Picture& picture, const DataLayers&) { video.add(picture); });
    video.finish();
  }

  /// Frames are recorded, drawn and written side by side.
  void renderFrames(Job job, const std::vector<unsigned>& frames,
                    const std::function<void(unsigned, const Picture&, const DataLayers&)>& write) const {
    Film film(device_.renderer(), std::move(job), schedule_.turnFrames, schedule_.inBetween);
    Progress progress(frames.size(), "frames", options_.quiet || options_.each);
    std::future<void> written;
    struct Started {
      unsigned frame;
      DataLayers data;
      PendingPicture picture;
    };
    // The same however many are in flight, so that a frame that must be drawn again is so at the same point.
    constexpr std::size_t framesAhead = 2;
    std::deque<Started> started;
    const auto collectAllBut = [&](std::size_t left) {
      for (; started.size() > left; started.pop_front()) {
        Started& oldest = started.front();
        Picture picture = oldest.picture.get().picture;
        if (written.valid()) written.get();
        written = std::async(std::launch::async,
                             [&, frame = oldest.frame, picture = std::move(picture), data = std::move(oldest.data)] {
                               write(frame, picture, data);
                               progress.advance();
                             });
      }
    };
    for (const unsigned frame : frames) {
      started.push_back(
          {frame, layers_.any() ? film.dataLayers(frame, layers_.labelling()) : DataLayers(), film.draw(frame)});
      collectAllBut(framesAhead);
    }
    collectAllBut(0);
    if (written.valid()) written.get();
  }

  const Options& options_;
  Schedule schedule_;
  LayerChoice layers_;
  Recipe recipe_;
  Device device_;
};

}  // namespace

bool runRender(const Options& options) {
  const Studio studio(options);
  if (options.each) return studio.renderEach();
  studio.renderMerged();
  return true;
}

}  // namespace kerare::cli
