#include <fmt/format.h>

#include <stdexcept>

#include "gpu/types.hpp"

namespace kerare::gpu {

void Program::set(std::string_view constant, uint value) {
  for (uint i = 0; i < shader_->constantCount; ++i) {
    if (shader_->constants[i].name != constant) continue;
    if ((setBits_ >> i & 1U) != 0) throw std::logic_error(fmt::format("{}: {} is set twice", shader_->file, constant));
    setBits_ |= 1U << i;
    values_[i] = value;
    return;
  }
  throw std::logic_error(fmt::format("{}: there is no constant {}", shader_->file, constant));
}

std::span<const uint> Program::values() const {
  for (uint i = 0; i < shader_->constantCount; ++i) {
    if ((setBits_ >> i & 1U) == 0)
      throw std::logic_error(fmt::format("{}: {} is not set", shader_->file, shader_->constants[i].name));
  }
  return std::span(values_).first(shader_->constantCount);
}

}  // namespace kerare::gpu
