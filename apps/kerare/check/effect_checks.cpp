#include <cmath>

#include "check/props.hpp"
#include "check/trial.hpp"

namespace kerare::cli::check {
namespace {

void checkForward(Trial& trial) {
  Scene scene = glowing({});
  for (const auto& [z, radiance] : {std::pair{0.6, 0.0F}, {0.3, 0.5F}}) {
    Material pane = glow({radiance, radiance, radiance});
    pane.alphaMode = Material::AlphaMode::Blend;
    pane.alpha = 0.5F;
    put(scene, {.z = z}, pane);
  }
  trial.expect("two panes in order", at(trial.still(scene, headOn(), only()), 0, 0), 0.375, 0.005);

  Material lambert = matte(0.5F);
  lambert.specular = 0;
  scene = emptyScene();
  put(scene, {}, lambert);
  scene.addSun({0, 0, 1}, whiteLux);
  trial.expect("a wall with no coating", at(trial.still(scene, headOn(), only()), 0, 0), 0.5, 0.005);

  const Picture edge =
      trial.still(glowing({.right = onePixel / 4}), headOn(), only({{"pipeline.kind", "forward"}, {"raw", "true"}}));
  trial.expect("a quarter of a pixel, by MSAA", at(edge, onePixel / 2, 0), 0.25, 0.005);
}

void checkFog(Trial& trial) {
  Scene scene = glowing({});
  scene.addEffect(Fog{.density = 0.5F, .color = {}});
  trial.expect("through 2 m of smoke", at(trial.still(scene, withPerspective(), only()), 0, 0), std::exp(-1), 0.02);
  scene = emptyScene(1);
  put(scene, {}, glow({}));
  scene.addEffect(Fog{.density = 0.5F});
  trial.expect("2 m of lit mist", at(trial.still(scene, withPerspective(), only()), 0, 0), 1 - std::exp(-1), 0.05);
}

void checkShafts(Trial& trial) {
  constexpr float candela = 100, mie = 0.01F;
  Scene scene = emptyScene();
  put(scene, {.z = -2}, {.baseColor = {}, .unlit = true});
  scene.addLight({.intensity = candela, .castsShadows = false, .shaft = {.mie = mie, .anisotropy = 0}});
  // Single scattering along a line that passes the lamp at this distance, from 2 m before it to 2 m behind.
  constexpr double passing = 0.5;
  const double expected =
      static_cast<double>(candela * mie) / (4 * std::numbers::pi) * 2 * std::atan(2 / passing) / passing;
  const Picture picture = trial.still(scene, headOn(), only());
  trial.expect("a lamp's halo", meanOver(picture, {0.44, 0.56, -0.06, 0.06}), expected, 0.15 * expected);
}

void checkHair(Trial& trial) {
  Strands comb;
  for (int i = 0; i < 100; ++i) {
    const float x = 0.02F * static_cast<float>(i) - 0.99F;
    comb.points.insert(comb.points.end(), {x, 1.5F, 0.5F, x, 0, 0.5F, x, -1.5F, 0.5F});
    comb.counts.push_back(3);
  }
  Scene scene = glowing({});
  scene.addHair(
      {.strands = std::make_shared<const Strands>(comb), .width = 0.005F, .tipWidth = 1, .melanin = 1, .guides = 8});
  scene.setTime(0.05);
  trial.expect("light between strands", meanOver(trial.still(scene, headOn(), only()), {-0.8, 0.8, -0.8, 0.8}), 0.75,
               0.05);
}

void checkParticles(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {.z = -1}, glow({}));
  scene.addEffect(ParticleEmitter{.rate = 0,
                                  .bursts = {{.time = 0, .count = 3}},
                                  .life = {2, 2},
                                  .direction = {1, 0, 0},
                                  .gravity = {0, -4, 0},
                                  .diameter = {0.3F},
                                  .color = {{}},
                                  .emission = {{1, 1, 1}}});
  scene.setTime(0.5);
  const Vec3 place = centroidOf(trial.still(scene, headOn(), only()));
  trial.expect("how far one is thrown", place.x, 0.5, 0.04);
  trial.expect("how far it falls", -place.y, 0.5, 0.05);
}

void checkWater(Trial& trial) {
  Scene scene = emptyScene();
  put(scene, {}, glow({1, 1, 1}), lying(-1));
  Water pool = Water::pool({}, {4, 2, 4});
  pool.absorption = {1, 0.5F, 0};
  pool.color = {};
  scene.setOutdoors({.waters = {pool}});
  const Picture picture = trial.still(scene, fromAbove(), only());
  // What lies under water is taken to be lit from above, so its light has crossed that twice.
  trial.expect("red through 1 m", meanOver(picture, {}, 0) / meanOver(picture, {}, 2), std::exp(-2), 0.03);
  trial.expect("what is not absorbed", meanOver(picture, {}, 2), 0.98, 0.03);
}

void checkRipples(Trial& trial) {
  Scene scene = emptyScene(1);
  put(scene, {}, matte(), lying());
  const NodeId rain = scene.addEffect(Wetness{.puddles = 1, .ripples = 0});
  scene.setTime(0.5);
  Shot shot = fromAbove();
  shot.camera.height = 0.25;
  const Settings normals = only({{"debug.view", "normal"}});
  const Picture calm = trial.still(scene, shot, normals);
  scene.setEffect(rain, Wetness{.puddles = 1, .ripples = 400});
  const Picture rippled = trial.still(scene, shot, normals);
  double tilted = 0;
  for (unsigned i = 0; i < side * side; ++i)
    tilted += std::abs(valueOf(rippled, i % side, i / side, 0) - valueOf(calm, i % side, i / side, 0)) > 0.004 ? 1 : 0;
  trial.expect("the share that a downpour tilts", tilted / (side * side), 0.75, 0.25);
  trial.expect("the mean slope", meanOver(rippled, {}, 0) - meanOver(calm, {}, 0), 0, 0.02);
}

void checkWakes(Trial& trial) {
  Scene scene = emptyScene();
  scene.setOutdoors({.waters = {{.waveHeight = 0}}});
  const Mesh fin({.positions = {-0.1F, -0.1F, -0.1F, 0.1F, -0.1F, 0.1F, 0, 0.1F, 0}});
  scene.setPath(scene.addObject(fin, scene.addMaterial(matte())),
                {{{0, {{-1.6, 0, 0}}}, {2, {}}}, CameraPath::Interpolation::Linear});
  scene.setTime(2);
  const DataLayers data = trial.data(scene, fromAbove(), scene);
  const auto slopeAt = [&](unsigned column) {
    double most = 0;
    for (unsigned row = 0; row < side; ++row)
      most = std::max(most, double{std::abs(data.normal[std::size_t{3} * (row * side + column)])});
    return most;
  };
  trial.expect("waves behind a swimmer", slopeAt(side / 4) > 0.005 ? 1 : 0, 1, 0);
  trial.expect("waves ahead of it, beside those", slopeAt(7 * side / 8) / slopeAt(side / 4), 0, 0.1);
}

void checkShaderPasses(Trial& trial) {
  Scene scene = glowing({});
  Material cut = glow({});
  cut.alphaMode = Material::AlphaMode::Mask;
  cut.shader.code = makeShader(R"(#pragma kerare 1
    uniform float reach = 0.5;
    void vertex(Point point, inout Vertex vertex) { vertex.position.y += reach; }
    void surface(Point point, inout Surface surface) {
      surface.opacity = float(point.position.x > 0.0);
      surface.emission = vec3(0.25);
    })");
  put(scene, {.bottom = -0.5, .z = 0.5}, cut);
  trial.expect("a sheet that a shader moves and cuts", meanOver(trial.still(scene, headOn(), only())), 0.8125, 0.005);

  const auto count = makeShader("#pragma kerare 1\nvoid compute(Pixel p) { if (idAt(p.uv) == 2u) addToWord(0, 1); }");
  const auto show = makeShader("#pragma kerare 1\nvoid pixel(Pixel p, inout vec4 c) { c.g = wordAt(0) / 4096.0; }");
  scene.setPasses({{.name = "count", .shader = {count}, .words = 1}, {.name = "show", .shader = {show}}});
  trial.expect("its pixels, counted by a pass", at(trial.still(scene, headOn(), only()), 0, 0), 0.25, 0.005);
}

}  // namespace

std::vector<Check> effectChecks() {
  return {{"forward", checkForward},     {"fog", checkFog},
          {"shafts", checkShafts},       {"hair", checkHair},
          {"particles", checkParticles}, {"water", checkWater},
          {"ripples", checkRipples},     {"shader_passes", checkShaderPasses},
          {"wakes", checkWakes}};
}

}  // namespace kerare::cli::check
