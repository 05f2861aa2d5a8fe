#include <algorithm>
#include <set>

#include "gpu/shader_rewrites.hpp"
#include "gpu/spirv.hpp"

namespace kerare::gpu {
namespace spirv {
namespace {

/// For optimized code, which has one function.
class LaneRewriter {
 public:
  explicit LaneRewriter(std::span<const uint> code) : module_(code) {}

  std::vector<uint> rewrite() {
    const uint word = typeOf(TypeInt, {32, 0});
    const std::vector<Instruction> prologue = computeZero(word);
    std::vector<Instruction> out;
    std::set<uint> addresses;
    bool inBody = false;
    bool begun = false;
    for (Instruction one : module_.instructions) {
      if (inBody && !begun && one[0] != Variable) {
        out.insert(out.end(), prologue.begin(), prologue.end());
        begun = true;
      }
      inBody = inBody || one[0] == Label;
      if (inBody && one.size() > 2 && module_.references.contains(one[1])) addresses.insert(one[2]);
      // Its operands are the type, the result, the pointer, the member `at` and the index.
      if (one[0] == AccessChain && one.size() > 5 && addresses.contains(one[3])) {
        out.push_back({IAdd, word, module_.newId(), one[5], prologue.back()[2]});
        one[5] = out.back()[2];
      }
      out.push_back(std::move(one));
    }
    return module_.codeOf(out);
  }

 private:
  /// x (x + 1) is even, which Mesa's compiler does not know.
  std::vector<Instruction> computeZero(uint word) {
    constexpr uint vertexModel = 0, fragmentModel = 4, fragCoord = 15, localInvocationIndex = 29, vertexIndex = 42;
    std::vector<Instruction> steps;
    const auto step = [&](Op op, uint type, std::vector<uint> operands) {
      operands.insert(operands.begin(), {op, type, module_.newId()});
      return steps.emplace_back(std::move(operands))[2];
    };
    const uint model = (*first(EntryPoint))[1];
    uint x = 0;
    if (model == fragmentModel) {
      const uint real = typeOf(TypeFloat, {32});
      const uint four = typeOf(TypeVector, {real, 4});
      x = step(Bitcast, word, {step(CompositeExtract, real, {step(Load, four, {builtIn(fragCoord, four)}), 0})});
    } else {
      const uint type = model == vertexModel ? typeOf(TypeInt, {32, 1}) : word;
      x = step(Load, type, {builtIn(model == vertexModel ? vertexIndex : localInvocationIndex, type)});
    }
    const uint one = module_.newId();
    declare({Constant, word, one, 1});
    step(BitwiseAnd, word, {step(IMul, word, {x, step(IAdd, word, {x, one})}), one});
    return steps;
  }

  uint builtIn(uint which, uint type) {
    constexpr uint decoration = 11, input = 1;
    for (const Instruction& one : module_.instructions) {
      if (one[0] == Decorate && one[2] == decoration && one[3] == which) return one[1];
    }
    const uint variable = module_.newId();
    declare({Variable, typeOf(TypePointer, {input, type}), variable, input});
    const auto types = std::ranges::find_if(module_.instructions, [](const Instruction& one) {
      return one[0] >= TypeVoid && one[0] <= TypeForwardPointer;
    });
    module_.instructions.insert(types, {Decorate, variable, decoration, which});
    first(EntryPoint)->push_back(variable);
    return variable;
  }

  uint typeOf(Op op, std::vector<uint> operands) {
    if (const uint known = module_.findType(op, operands)) return known;
    operands.insert(operands.begin(), {op, module_.newId()});
    declare(operands);
    return operands[1];
  }

  void declare(const Instruction& one) { module_.instructions.insert(first(Function), one); }

  std::vector<Instruction>::iterator first(Op op) {
    return std::ranges::find_if(module_.instructions, [op](const Instruction& one) { return one[0] == op; });
  }

  Module module_;
};

}  // namespace
}  // namespace spirv

std::vector<uint> withLoadsByLane(std::span<const uint> code) { return spirv::LaneRewriter(code).rewrite(); }

}  // namespace kerare::gpu
