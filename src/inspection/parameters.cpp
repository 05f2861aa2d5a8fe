#include "inspection/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <sstream>

#include "core/text.hpp"

namespace kerare {
namespace {

/// A line of `gpu::Shader::parameters`.
struct ShaderField {
  std::string name, kind;
  std::size_t count = 0, offset = 0;
};

std::string printScalar(const std::string& kind, uint word) {
  if (kind == "float") return fmt::format("{:.5g}", std::bit_cast<float>(word));
  if (kind == "bool") return word != 0 ? "true" : "false";
  return kind == "int" ? std::to_string(std::bit_cast<int>(word)) : std::to_string(word);
}

std::string printAddress(gpu::Address address, const Capture& capture) {
  if (address == 0) return "none";
  for (const auto& [id, resource] : capture.resources) {
    if (resource.address != 0 && address - resource.address < resource.bytes) return "at " + resource.name;
  }
  return "in the scene's data";
}

std::optional<std::string> printParameter(const ShaderField& field, ByteSpan params, const Capture& capture) {
  std::vector<uint> words(field.kind == "address" ? 2 : field.count);
  if (field.offset + words.size() * sizeof(uint) > params.size()) return std::nullopt;
  std::memcpy(words.data(), &params[field.offset], words.size() * sizeof(uint));
  // Arrays have room for the most there can be, and their unused rows would bury the rest.
  const bool unused = field.name.find('[') != std::string::npos && std::ranges::max(words) == 0;
  if (unused || field.name.find("padding") != std::string::npos) return std::nullopt;
  if (field.kind == "address") return printAddress(gpu::Address{words[1]} << 32U | words[0], capture);
  std::vector<std::string> scalars(words.size());
  std::ranges::transform(words, scalars.begin(), [&](uint word) { return printScalar(field.kind, word); });
  return join(scalars, ", ");
}

}  // namespace

std::vector<Breakdown::Parameter> parametersOf(const Capture::Step& step, const Capture& capture) {
  std::vector<Breakdown::Parameter> parameters;
  const auto isNew = [&](std::string_view name) {
    return std::ranges::count(parameters, name, &Breakdown::Parameter::name) == 0;
  };
  for (const gpu::Program& program : step.programs) {
    if (program.shader() == nullptr) continue;
    const std::span values = program.values();
    for (std::size_t i = 0; i < values.size(); ++i) {
      const gpu::Shader::Constant& constant = program.shader()->constants[i];
      if (isNew(constant.name))
        parameters.push_back({std::string(constant.name), printScalar(constant.kind, values[i]), true});
    }
    std::istringstream lines(program.shader()->parameters);
    for (ShaderField field; lines >> field.name >> field.kind >> field.count >> field.offset;) {
      if (!isNew(field.name)) continue;
      if (const auto value = printParameter(field, step.params, capture)) parameters.push_back({field.name, *value});
    }
  }
  std::ranges::stable_partition(parameters, &Breakdown::Parameter::isConstant);
  return parameters;
}

}  // namespace kerare
