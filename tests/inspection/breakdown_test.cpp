#include "inspection/breakdown.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <bit>

#include "shaders.hpp"
#include "stages/camera/accumulate/params.h"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

template <typename Item>
const Item& named(const std::vector<Item>& items, const std::string& name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  if (found == items.end()) throw std::out_of_range("there is no '" + name + "'");
  return *found;
}

const Breakdown::Use& outputOf(const Breakdown& frame, const std::string& pass, const std::string& resource) {
  for (const Breakdown::Use& use : named(frame.passes, pass).outputs) {
    if (frame.resources[use.resource].name == resource) return use;
  }
  throw std::out_of_range(pass + " does not write " + resource);
}

vec3 middleOf(const Contents& contents, const Contents::Look& look) { return centerOf(contents.show(look).picture); }

TEST(Inspection, AStageThatNobodyDescribedAppearsWithItsPicturesAndParameters) {
  const gpu::Device device({.validate = true});
  gpu::Commands commands(device);
  GraphResources resources(device);
  Capture capture;
  Graph graph(resources, &capture);
  const Buffer volume = graph.buffer("volume", 16 * sizeof(float));
  graph.layOut(volume, Format::R32f, {2, 2, 4});
  graph.pass("fill").fill(volume, std::bit_cast<uint>(0.2F));
  Image image = graph.image("first", uvec2(4), Format::R32f);
  graph.pass("spread").copy(volume, image, {.size = uvec2(4)});
  graph.pass("refill").fill(volume, std::bit_cast<uint>(0.8F));
  // The last of these gets the memory of the first image, whose copy must be older than that.
  for (const char* name : {"second", "third"}) {
    const Image next = graph.image(name, uvec2(4), Format::R32f);
    Pass pass = graph.pass(name);
    pass.fullscreen(shaders::accumulate, AccumulateParams{pass.read(image), pass.read(image), 0.25F}, next);
    image = next;
  }
  graph.pass("patch").copy(volume, image, {.size = uvec2(4)});
  graph.pass("unwanted").fill(graph.buffer("unread", 4), 0);
  graph.readback(image);
  graph.run(commands);

  const Breakdown frame = breakDown(capture, Guide());
  EXPECT_EQ(middleOf(outputOf(frame, "spread", "first").contents, {}), vec3(51));
  EXPECT_EQ(middleOf(outputOf(frame, "patch", "third").contents, {}), vec3(204));
  EXPECT_EQ(middleOf(*outputOf(frame, "patch", "third").before, {.range = Contents::Range{0, 0.2}}), vec3(255));
  EXPECT_EQ(outputOf(frame, "fill", "volume").contents.show({}).picture.width, 5U);
  EXPECT_EQ(named(named(frame.passes, "second").parameters, "weight").value, "0.25");
  EXPECT_EQ(named(frame.stages, "unwanted").skipped, "nothing uses its results");
  EXPECT_EQ(frame.passes.back().name, "read back");

  // The layer sees the labels as a debugger would.
  Graph faulty(resources);
  Pass pass = faulty.pass("too wide");
  pass.write(faulty.import("words", device.createBuffer(16)));
  pass.dispatch(shaders::scanSlots, 0U, uvec2(~0U, 0));
  EXPECT_THAT(errorOf([&] { faulty.run(commands); }), HasSubstr("in 'too wide'"));
}

TEST(Inspection, ChangesNothingAndDescribesEveryPass) {
  Scene scene;
  scene.load("demo:lights");
  scene.setEnvironment(Environment::studio());
  scene.addSun({0.3, 1, 0.2}, 3);
  add(scene, shapes::cube(), {.baseColor = {1, 0, 0}, .transmission = 1}, {{0, 1, 0}, {}, {0.3, 0.3, 0.3}});
  Shot shot{.camera = scene.frame(1), .width = 48, .height = 32, .cut = true};
  const auto secondFrame = [&](const auto& draw) {
    shot.cut = true;
    renderer().frame(scene, shot);
    shot.cut = false;
    return draw();
  };
  const Picture plain = secondFrame([&] { return renderer().frame(scene, shot); });
  const Breakdown frame = secondFrame([&] { return inspect(renderer(), scene, shot, {}, {.redrawShadows = true}); });
  EXPECT_EQ(differingPixels(plain, frame.picture), 0U);
  for (const Breakdown::Pass& pass : frame.passes) EXPECT_NE(pass.description, "") << pass.name;
  EXPECT_GT(named(frame.passes, "shadow large triangles").commands, 1U);
  EXPECT_EQ(named(named(frame.passes, "g-buffer").parameters, "pixels").value, "at visibility");
  EXPECT_EQ(named(frame.resources, "light cells").slices, 48U);
  EXPECT_EQ(outputOf(frame, "transparency", "layered color").before, outputOf(frame, "shade", "color").contents);
  EXPECT_THAT(named(inspect(renderer(), scene, shot, {}, {.only = "color"}).stages, "shadows").skipped,
              HasSubstr("still hold"));
}

TEST(Inspection, UnpacksTheGBufferAndCountsWhatCullingLeaves) {
  Scene scene;
  add(scene, shapes::cube(), {.baseColor = {0.25F, 1, 0}, .metallic = 1, .roughness = 0.6F});
  add(scene, shapes::cube(), {}, {{0, 0, -9}, {}, {0.1, 0.1, 0.1}});
  add(scene, shapes::cube(), {}, {{0, 0, 50}});
  const Shot shot = shotOf({0, 0, 5});
  renderer().frame(scene, shot, rawSettings());
  const Breakdown frame = inspect(renderer(), scene, shot, rawSettings());

  const Contents& surface = outputOf(frame, "g-buffer", "surface").contents;
  const auto view = [&](const char* name) {
    const std::vector<Contents::View> views = surface.views();
    return middleOf(surface, {.view = static_cast<unsigned>(&named(views, name) - views.data())});
  };
  EXPECT_EQ(view("base colour"), vec3(128, 255, 0));
  EXPECT_LE(glm::distance(view("normal"), vec3(127.5, 127.5, 255)), 1);
  EXPECT_EQ(view("roughness"), vec3(153));
  EXPECT_NEAR(outputOf(frame, "g-buffer", "depth").contents.show({}).range->low, 4, 1e-3);
  const Contents& pyramid = outputOf(frame, "depth pyramid", "depth pyramid").contents;
  EXPECT_EQ(pyramid.show({.level = 1}).picture.width, 9U);

  std::vector<std::size_t> counts;
  for (const Breakdown::Count& left : frame.funnel) {
    if (left.unit != "clusters") counts.push_back(left.count);
  }
  EXPECT_THAT(counts, testing::ElementsAre(3, 2, 1, 36, testing::AllOf(testing::Ge(2U), testing::Le(12U)), 2));
}

TEST(ShaderReload, TakesASavedShaderAndKeepsTheLastGoodOne) {
  const Scratch scratch;
  std::filesystem::copy(shaderFolder(), scratch / "src", std::filesystem::copy_options::recursive);
  const std::string note = scratch.write("note.txt", "glslc\n" + (scratch / "src").string() + "\n");
  setenv("KERARE_SHADER_SOURCES", note.c_str(), 1);
  const std::shared_ptr<void> restore(nullptr, [](void*) { unsetenv("KERARE_SHADER_SOURCES"); });
  Renderer own({.validate = true});
  const auto seen = [&] { return vec3(centerOf(own.still(darkScene(), shotOf({0, 0, 1}, {}, 4), rawSettings()))); };
  const auto save = [&](const std::string& file, const std::string& text) {
    scratch.write("src/stages/lighting/shade/" + file, text);
    std::filesystem::last_write_time(scratch / ("src/stages/lighting/shade/" + file),
                                     std::filesystem::file_time_type::clock::now());
  };
  const auto shadeWith = [&](const std::string& value) {
    save("shade.frag", "#version 460\nlayout(location = 0) out vec4 color;\nvoid main() { color = " + value + "; }\n");
  };
  EXPECT_EQ(seen(), vec3(0));
  EXPECT_EQ(reloadShaders(own), 0U);

  shadeWith("vec4(0.5)");
  EXPECT_EQ(reloadShaders(own), 1U);
  EXPECT_EQ(seen(), vec3(0.5));
  shadeWith("purple");
  EXPECT_THAT(errorOf([&] { reloadShaders(own); }), HasSubstr("shade.frag:3: error: 'purple'"));
  EXPECT_EQ(seen(), vec3(0.5));

  save("params.h", "");
  save("shade.frag", "#include \"stages/lighting/shade/params.h\"\n");
  EXPECT_THAT(errorOf([&] { reloadShaders(own); }), HasSubstr("must be built again"));
}

}  // namespace
}  // namespace kerare::test
