// A close view of one mesh of 20 million triangles, against the same surface in 2 million. Fails if the frame takes
// over 1.3 times as long, or is more than 1 dB further from a converged still than a frame at full detail is. It also
// fails unless the cooked mesh shows its first frame 10 times as soon as the glTF, in a quarter of the memory.
// cmake --build build --target kerare_scan && build/kerare_scan FOLDER [MILLIONS [frames]]
// The files in FOLDER are used again. `frames` leaves out the first frames.

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>

#include "timing.hpp"

namespace {

using namespace kerare;
using Path = std::filesystem::path;
using Point = std::array<float, 3>;

constexpr double fullCircle = 2 * std::numbers::pi;

/// Value noise that repeats after `cells` by `cells / 2`, over a unit square.
double noise(double u, double v, unsigned cells) {
  const auto corner = [&](double x, double y) {
    unsigned bits = (static_cast<unsigned>(x) % cells) * 0x9e3779b1U +
                    (static_cast<unsigned>(y) % (cells / 2)) * 0x85ebca77U + cells;
    bits = (bits ^ bits >> 15U) * 0x2c1b3c6dU;
    return ((bits ^ bits >> 13U) * 0x297a2d39U) * 0x1p-31 - 1;
  };
  const double x = u * cells;
  const double y = v * cells / 2;
  const auto ease = [](double at) { return std::pow(at - std::floor(at), 2) * (3 - 2 * (at - std::floor(at))); };
  return std::lerp(std::lerp(corner(x, y), corner(x + 1, y), ease(x)),
                   std::lerp(corner(x, y + 1), corner(x + 1, y + 1), ease(x)), ease(y));
}

/// A ring of rock, 3 m across, that is as rough at 5 mm as at half a metre.
Point rockAt(double u, double v) {
  double thickness = 0.5;
  for (unsigned cells = 16; cells <= 1024; cells *= 2) thickness += 0.8 * noise(u, v, cells) / cells;
  const double reach = 1 + thickness * std::cos(fullCircle * v);
  return {static_cast<float>(reach * std::cos(fullCircle * u)),
          static_cast<float>(thickness * std::sin(fullCircle * v)),
          static_cast<float>(reach * std::sin(fullCircle * u))};
}

Point normalOf(const Point& left, const Point& right, const Point& below, const Point& above) {
  Point normal{};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::size_t a = (k + 1) % 3;
    const std::size_t b = (k + 2) % 3;
    normal[k] = (above[a] - below[a]) * (right[b] - left[b]) - (above[b] - below[b]) * (right[a] - left[a]);
  }
  const float length = std::hypot(normal[0], normal[1], normal[2]);
  return {normal[0] / length, normal[1] / length, normal[2] / length};
}

void writeRock(const Path& path, double triangles) {
  const auto rows = static_cast<unsigned>(std::ceil(std::sqrt(triangles / 4)));
  const unsigned columns = 2 * rows;
  const auto at = [&](unsigned x, unsigned y) { return y % rows * columns + x % columns; };
  std::vector<Point> positions;
  std::vector<Point> normals;
  std::vector<unsigned> indices;
  for (unsigned i = 0; i < rows * columns; ++i) {
    const unsigned row = i / columns;
    positions.push_back(rockAt(1.0 * (i % columns) / columns, 1.0 * row / rows));
  }
  for (unsigned i = 0; i < rows * columns; ++i) {
    const unsigned x = i % columns + columns;
    const unsigned y = i / columns + rows;
    normals.push_back(
        normalOf(positions[at(x - 1, y)], positions[at(x + 1, y)], positions[at(x, y - 1)], positions[at(x, y + 1)]));
    indices.insert(indices.end(), {i, at(x, y + 1), at(x + 1, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)});
  }
  const auto text = [](std::size_t number) { return std::to_string(number); };
  const std::size_t size = positions.size() * sizeof(Point);
  const Path data = Path(path).replace_extension(".bin");
  std::ofstream binary(data, std::ios::binary);
  binary.write(reinterpret_cast<const char*>(positions.data()), static_cast<std::streamsize>(size));
  binary.write(reinterpret_cast<const char*>(normals.data()), static_cast<std::streamsize>(size));
  binary.write(reinterpret_cast<const char*>(indices.data()), static_cast<std::streamsize>(2 * size));
  const std::string vertices = R"("bufferView":0,"componentType":5126,"type":"VEC3","count":)" + text(positions.size());
  std::ofstream(path) << R"({"asset":{"version":"2.0"},"nodes":[{"mesh":0}],"meshes":[{"primitives":[{"indices":2,)"
                      << R"("material":0,"attributes":{"POSITION":0,"NORMAL":1}}]}],"materials":[{)"
                      << R"("pbrMetallicRoughness":{"baseColorFactor":[0.5,0.45,0.4,1],"metallicFactor":0}}],)"
                      << R"("accessors":[{)" << vertices << "},{" << vertices << R"(,"byteOffset":)" << size
                      << R"(},{"bufferView":0,"componentType":5125,"type":"SCALAR","count":)" << indices.size()
                      << R"(,"byteOffset":)" << 2 * size << R"(}],"bufferViews":[{"buffer":0,"byteLength":)" << 4 * size
                      << R"(}],"buffers":[{"uri":)" << data.filename() << R"(,"byteLength":)" << 4 * size << "}]}";
}

Scene sceneOf(const Path& path) {
  Scene scene;
  scene.load(path);
  scene.addSun({1, 1, -0.5}, 3);
  scene.setEnvironment({.color = {0.3F, 0.35F, 0.45F}});
  return scene;
}

/// From 40 cm over the ring, along it and across to its far side. The camera moves 3 mm a frame.
Shot shotOfRock(int frame) {
  return {.camera = {.eye = {1.1, 0.9, 0.6 - 0.003 * frame}, .target = {0.55, 0.2, -0.3}, .fov = 50},
          .cut = frame == 0,
          .timings = true};
}

struct Cost {
  double seconds, gigabytes;
};

/// Of this program, run again with these arguments.
Cost costOf(std::vector<std::string> words) {
  words.insert(words.begin(), "/proc/self/exe");
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  const bench::Stopwatch stopwatch;
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  if (posix_spawn(&child, pointers[0], nullptr, nullptr, pointers.data(), environ) != 0 ||
      wait4(child, &status, 0, &usage) < 0 || status != 0)
    throw std::runtime_error(words[1] + " failed");
  return {stopwatch.milliseconds() / 1000, static_cast<double>(usage.ru_maxrss) * 1024 / 1e9};
}

bool compareFirstFrames(const Path& gltf, const Path& cooked) {
  costOf({"--first", cooked, "auto"});  // so that the driver has cached its shaders
  const Cost fast = costOf({"--first", cooked, "auto"});
  std::printf("first frame, cooked: %.2f s in %.2f GB\n", fast.seconds, fast.gigabytes);
  const auto compare = [&](const char* levels) {
    const Cost slow = costOf({"--first", gltf, levels});
    std::printf("  glTF with lod.build=%s: %.1f s in %.2f GB; cooked is %.1f times as soon, in %.2f of the memory\n",
                levels, slow.seconds, slow.gigabytes, slow.seconds / fast.seconds, fast.gigabytes / slow.gigabytes);
    return slow.seconds >= 10 * fast.seconds && fast.gigabytes <= slow.gigabytes / 4;
  };
  // For comparison: with no levels at all, which starts sooner and then draws every triangle in every frame.
  compare("repeated");
  return compare("auto");
}

bool compareFrames(const std::array<Path, 2>& files, const Settings& settings) {
  constexpr int frames = 16;
  const std::array scenes{sceneOf(files[0]), sceneOf(files[1])};
  std::array<Renderer, 2> renderers{Renderer(), Renderer()};
  std::array<std::vector<double>, 2> times;
  Picture last;
  for (int frame = 0; frame <= frames; ++frame) {
    for (const std::size_t i : {0U, 1U}) {
      const bench::Stopwatch stopwatch;
      last = renderers[i].frame(scenes[i], shotOfRock(frame), settings);
      times[i].push_back(stopwatch.milliseconds());
    }
  }
  const double ratio = bench::median(times[1]) / bench::median(times[0]);
  std::printf("frame: %.1f ms and %.1f ms, %.2f times\n", bench::median(times[0]), bench::median(times[1]), ratio);
  for (const Renderer& renderer : renderers) {
    for (const PassInfo& pass : renderer.report().passes) {
      if (pass.milliseconds > 3) std::printf("  %s %.1f", pass.name.c_str(), pass.milliseconds);
    }
    std::printf("\n");
  }
  Settings whole = settings;
  whole.set("lod.error", "0");
  Picture full;
  for (int frame = 0; frame <= frames; ++frame) full = renderers[1].frame(scenes[1], shotOfRock(frame), whole);
  whole.set("samples", "16");
  const Picture converged = renderers[1].still(scenes[1], shotOfRock(frames), whole);
  last.save(Path(files[1]).replace_extension(".png"));
  std::printf("from a converged still: %.2f dB, and %.2f dB at full detail\n", bench::psnr(last, converged),
              bench::psnr(full, converged));
  return ratio <= 1.3 && bench::psnr(last, converged) >= bench::psnr(full, converged) - 1;
}

}  // namespace

int main(int count, char** arguments) try {
  const std::vector<std::string> words(arguments + 1, arguments + count);
  Settings settings;
  settings.set("exposure.auto", "false");
  if (words.size() == 3 && words[0] == "--first") {
    settings.set("lod.build", words[2]);
    Renderer().frame(sceneOf(words[1]), shotOfRock(0), settings);
    return 0;
  }
  const auto cookedOf = [](Path gltf) { return gltf.replace_extension(".kcook"); };
  if (words.size() == 3 && words[0] == "--cook") {
    if (!std::filesystem::exists(words[1])) writeRock(words[1], std::stod(words[2]));
    const bench::Stopwatch stopwatch;
    cook(words[1], cookedOf(words[1]));
    std::printf("%s: cooked in %.1f s\n", words[1].c_str(), stopwatch.milliseconds() / 1000);
    return 0;
  }
  if (words.empty()) throw std::runtime_error("usage: kerare_scan FOLDER [MILLIONS [frames]]");
  const long triangles = std::lround(1e6 * (words.size() > 1 ? std::stod(words[1]) : 20));
  std::filesystem::create_directories(words[0]);
  std::array<Path, 2> files;
  for (const std::size_t i : {0U, 1U}) {
    const std::string size = std::to_string(i == 0 ? triangles / 10 : triangles);
    files[i] = Path(words[0]) / ("rock-" + size + ".gltf");
    // A child starts with its parent's peak of memory, so that must stay small.
    if (!std::filesystem::exists(cookedOf(files[i]))) costOf({"--cook", files[i], size});
  }
  bool met = (words.size() > 2 && words[2] == "frames") || compareFirstFrames(files[1], cookedOf(files[1]));
  for (const char* scale : {"1", "0"}) {
    std::printf("resolution.scale=%s\n", scale);
    settings.set("resolution.scale", scale);
    met = compareFrames({cookedOf(files[0]), cookedOf(files[1])}, settings) && met;
    std::fflush(stdout);
  }
  return met ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
