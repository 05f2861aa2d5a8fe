#include <gmock/gmock.h>

#include <map>
#include <stdexcept>

#include "graph/graph.hpp"
#include "shaders.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::map<std::string_view, uint> valuesByName(const gpu::Program& program) {
  std::map<std::string_view, uint> named;
  const std::span values = program.values();
  for (std::size_t i = 0; i < values.size(); ++i) named[program.shader()->constants[i].name] = values[i];
  return named;
}

TEST(Constants, GoByNameInAnyOrder) {
  const gpu::Program program = shaders::sortChunk.with("MOVES", true).with("DIGIT", 3);
  EXPECT_THAT(valuesByName(program), testing::ElementsAre(std::pair("DIGIT", 3), std::pair("MOVES", 1)));
  EXPECT_EQ(program, shaders::sortChunk.with("DIGIT", 3).with("MOVES", true));
  EXPECT_NE(program, shaders::sortChunk.with("DIGIT", 2).with("MOVES", true));
}

TEST(Constants, OfIncludedFilesAndTheWorkgroupSizeHaveNamesToo) {
  const gpu::Program program = shaders::cullClusters.with("GROUP_SIZE", 32)
                                   .with("LATE", true)
                                   .with("CULL", true)
                                   .with("TEST_OCCLUSION", Image())
                                   .with("TRANSPARENT", false)
                                   .with("LINES", false)
                                   .with("CUTS", false)
                                   .with("STEREO", false);
  EXPECT_EQ(valuesByName(program).at("GROUP_SIZE"), 32);
  EXPECT_EQ(valuesByName(program).at("TEST_OCCLUSION"), 0);
}

TEST(Constants, RefuseAWrongNameAndASecondValue) {
  EXPECT_THAT([] { return shaders::sortChunk.with("DIGITS", 3); },
              ThrowsMessage<std::logic_error>(HasSubstr("sort_chunk.comp: there is no constant DIGITS")));
  EXPECT_THAT([] { return shaders::sortChunk.with("DIGIT", 3).with("DIGIT", 3); },
              ThrowsMessage<std::logic_error>(HasSubstr("DIGIT is set twice")));
}

TEST(Constants, ThatAreLeftUnsetMakeNoPipeline) {
  gpu::Device device({.validate = true});
  gpu::Commands commands(device);
  GraphResources resources(device);
  Graph graph(resources);
  const Image target = graph.image("target", uvec2(4), Format::Rgba16f);
  graph.pass("incomplete").fullscreen(shaders::skyTransmittance, 0U, target);
  graph.readback(target);
  EXPECT_THAT([&] { graph.run(commands); }, ThrowsMessage<std::logic_error>(HasSubstr("SUN_ALONE is not set")));
}

}  // namespace
}  // namespace kerare::test
