#pragma once

// Private to src/gpu: enough of the SPIR-V specification to rewrite Kerare's own shaders.

#include <set>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace kerare::gpu::spirv {

enum Op : uint {
  Undef = 1,
  EntryPoint = 15,
  TypeVoid = 19,
  TypeInt = 21,
  TypeFloat = 22,
  TypeVector = 23,
  TypeArray = 28,
  TypeRuntimeArray = 29,
  TypeStruct = 30,
  TypePointer = 32,
  TypeFunction = 33,
  TypeForwardPointer = 39,
  Constant = 43,
  ConstantNull = 46,
  Function = 54,
  Variable = 59,
  Load = 61,
  AccessChain = 65,
  Decorate = 71,
  CompositeExtract = 81,
  CopyObject = 83,
  Bitcast = 124,
  IAdd = 128,
  IMul = 132,
  BitwiseAnd = 199,
  Label = 248
};

/// The opcode, and then the operands.
using Instruction = std::vector<uint>;

struct Module {
  explicit Module(std::span<const uint> code) : header(code.begin(), code.begin() + 5) {
    constexpr uint block = 2, physicalStorage = 5349;
    std::set<uint> blocks;
    for (std::size_t at = header.size(); at < code.size(); at += code[at] >> 16U) {
      const auto words = code.subspan(at, code[at] >> 16U);
      Instruction& one = instructions.emplace_back(words.begin(), words.end());
      one[0] &= 0xffffU;
      if (one[0] == Decorate && one[2] == block) blocks.insert(one[1]);
      if (one[0] == TypePointer && one[2] == physicalStorage && blocks.contains(one[3])) references.insert(one[1]);
    }
  }

  uint newId() { return header[3]++; }

  /// The id of a type with these operands; 0 if there is none.
  [[nodiscard]] uint findType(Op op, const std::vector<uint>& operands) const {
    for (const Instruction& one : instructions) {
      if (one[0] == op && Instruction(one.begin() + 2, one.end()) == operands) return one[1];
    }
    return 0;
  }

  [[nodiscard]] std::vector<uint> codeOf(const std::vector<Instruction>& all) const {
    std::vector<uint> code = header;
    for (const Instruction& one : all) {
      code.push_back(one[0] | static_cast<uint>(one.size()) << 16U);
      code.insert(code.end(), one.begin() + 1, one.end());
    }
    return code;
  }

  std::vector<uint> header;
  std::vector<Instruction> instructions;
  std::set<uint> references;  ///< the types that `POINTER` declares
};

}  // namespace kerare::gpu::spirv
