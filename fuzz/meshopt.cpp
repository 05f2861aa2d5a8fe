// An input is the stride in fours, the count in two bytes, the mode and the filter in one, and then the stream.

#include "io/gltf/meshopt.hpp"

#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerare;
  if (size < 4) return 0;
  constexpr std::array modes{"ATTRIBUTES", "TRIANGLES", "INDICES"};
  constexpr std::array filters{"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"};
  const std::size_t stride = data[0] == 0 ? 2 : 4U * data[0];
  const std::size_t count = data[1] + 256U * data[2];
  const Json extension = Json::parse(fmt::format(R"({{"byteStride": {}, "count": {}, "mode": "{}", "filter": "{}"}})",
                                                 stride, count, modes[data[3] % 16 % 3], filters[data[3] / 16 % 5]));
  return fuzz::attempt(
      [&] { fuzz::require(gltf::decodeMeshopt(extension, {data + 4, size - 4}).size() == count * stride); });
}
