// A hall with its own materials, and with 30 different shaders that between them cover every surface of it.
// Fails if they cost over 1.15 times its frame.
// cmake --build build --target kerare_shaders && build/kerare_shaders Sponza.glb [FRAMES [FOLDER]]
// With a folder, it keeps the last frames there.

#include <cstdio>
#include <filesystem>
#include <string>

#include "timing.hpp"

namespace {

using namespace kerare;

constexpr std::size_t shaderCount = 30;

/// Five kinds of work, as a game's materials do it, and no two with the same numbers.
ShaderUse numberedShader(std::size_t number) {
  const std::array bodies{
      "surface.color *= mix(vec3(1), tint, noise(point.position * scale));",
      "float wet = smoothstep(0.3, 0.6, noise(point.position * scale)); surface.color *= 1.0 - 0.4 * wet;"
      "surface.normal = mix(surface.normal, point.normal, wet);",
      "surface.emission += tint * 0.05 * step(0.9, fract(point.position.y * scale - point.time));",
      "surface.color *= textureAt(grime, point.uv * scale).rgb;",
      "surface.color = mix(surface.color, tint, pow(1.0 - abs(dot(surface.normal, point.toEye)), scale));"};
  auto grime = std::make_shared<Bitmap>(Bitmap{64, 64});
  for (unsigned i = 0; i < 64 * 64 * 4; ++i)
    grime->rgba.push_back(static_cast<std::uint8_t>(255 - i / 4 * 2654435761U % 97));
  const std::string source =
      "#pragma kerare 1\nuniform vec3 tint = vec3(0.4, 0.7, 0.3); uniform ColorTexture grime;\n"
      "const float scale = " +
      std::to_string(2 + 0.1 * static_cast<double>(number)) + ";\nvoid surface(Point point, inout Surface surface) {" +
      bodies.at(number % bodies.size()) + "}";
  return {.code = makeShader(source), .textures = {{"grime", {grime}}}};
}

struct ShadedHall : bench::Film {
  ShadedHall(const char* hall, bool shaded) {
    settings.set("exposure.auto", "false");
    std::vector<MaterialId> materials = scene.materials(scene.load(hall));
    scene.setEnvironment(Environment::studio());
    scene.addSun({0.25, 1, 0.2}, 6);
    // Panels on the floor take the shaders for which the hall has too few materials.
    const Mesh panel(
        MeshData{.positions = {0, 0, 0, 0, 0, 0.6F, 0.6F, 0, 0.6F, 0.6F, 0, 0}, .indices = {0, 1, 2, 0, 2, 3}});
    for (double x = -5; materials.size() < shaderCount; x += 0.7) {
      materials.push_back(scene.addMaterial({}));
      scene.addObject(panel, materials.back(), {{x, 0.02, 0}});
    }
    for (std::size_t i = 0; shaded && i < materials.size(); ++i) {
      Material material = scene.material(materials[i]);
      material.shader = numberedShader(i % shaderCount);
      scene.setMaterial(materials[i], material);
    }
  }
};

}  // namespace

int main(int count, char** arguments) try {
  if (count < 2) throw Error(Error::Kind::Usage, "usage: kerare_shaders HALL [FRAMES [FOLDER]]");
  const int frames = count > 2 ? std::max(std::stoi(arguments[2]), 1) : 24;
  ShadedHall plain(arguments[1], false);
  ShadedHall shaded(arguments[1], true);
  for (int frame = 0; frame < frames; ++frame) {
    const Picture without = plain.draw(frame);
    const Picture with = shaded.draw(frame);
    std::printf("frame %2d: plain %.0f ms, with shaders %.0f ms\n", frame, plain.wall.back(), shaded.wall.back());
    if (count < 4 || frame + 1 < frames) continue;
    without.save(std::filesystem::path(arguments[3]) / "plain.png");
    with.save(std::filesystem::path(arguments[3]) / "shaded.png");
  }
  const double ratio = bench::median(shaded.wall) / bench::median(plain.wall);
  std::printf("%zu shaders cost %.3f times the plain frame of %.0f ms\n", shaderCount, ratio,
              bench::median(plain.wall));
  return ratio <= 1.15 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
