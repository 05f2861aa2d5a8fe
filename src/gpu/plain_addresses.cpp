#include <map>
#include <set>
#include <utility>

#include "gpu/shader_rewrites.hpp"
#include "gpu/spirv.hpp"

namespace kerare::gpu {
namespace spirv {
namespace {

class AddressRewriter {
 public:
  explicit AddressRewriter(std::span<const uint> code)
      : module_(code), word_(module_.findType(TypeInt, {32, 0})), pair_(module_.findType(TypeVector, {word_, 2})) {
    if (word_ == 0) word_ = module_.newId();
    if (pair_ == 0) pair_ = module_.newId();
  }

  std::vector<uint> rewrite() {
    markCopiedValuesNonUniform();
    bool inTypes = false;
    bool inFunctions = false;
    for (Instruction& one : module_.instructions) {
      if (!inTypes && one[0] >= TypeVoid && one[0] <= TypeForwardPointer) {
        inTypes = true;
        out_.push_back({TypeInt, word_, 32, 0});
        out_.push_back({TypeVector, pair_, word_, 2});
      }
      inFunctions = inFunctions || one[0] == Function;
      inFunctions ? rewriteOperation(one) : rewriteDeclaration(one);
    }
    return module_.codeOf(out_);
  }

 private:
  /// The compiler marks only a copy of a sampled image. SwiftShader looks at the original, and so would give all lanes
  /// the texture of the first, even if that one does not run.
  void markCopiedValuesNonUniform() {
    constexpr uint nonUniform = 5300, sampledImage = 86;
    std::set<uint> sampled;
    std::map<uint, uint> originals;
    for (const Instruction& one : module_.instructions) {
      if (one[0] == sampledImage) sampled.insert(one[2]);
      if (one[0] == CopyObject && sampled.contains(one[3])) originals[one[2]] = one[3];
    }
    std::vector<Instruction> marked;
    for (const Instruction& one : module_.instructions) {
      marked.push_back(one);
      if (one[0] == Decorate && one[2] == nonUniform && originals.contains(one[1]))
        marked.push_back({Decorate, originals[one[1]], nonUniform});
    }
    module_.instructions = std::move(marked);
  }

  void rewriteDeclaration(Instruction& one) {
    constexpr uint restrictPointer = 5355, aliasedPointer = 5356;
    const bool hoisted = (one[0] == TypeInt && one[1] == word_) || (one[0] == TypeVector && one[1] == pair_);
    const bool ofPointers = one[0] == Decorate && (one[2] == restrictPointer || one[2] == aliasedPointer);
    if (hoisted || ofPointers || one[0] == TypeForwardPointer) return;
    if (one[0] == Undef || one[0] == ConstantNull) retype(one);
    const bool namesTypes = one[0] == TypeArray || one[0] == TypeRuntimeArray || one[0] == TypeStruct ||
                            one[0] == TypeFunction || one[0] == TypePointer;
    for (std::size_t i = one[0] == TypePointer ? 3 : 2; namesTypes && i < one.size(); ++i) {
      if (module_.references.contains(one[i])) one[i] = pair_;
    }
    out_.push_back(one);
  }

  void rewriteOperation(Instruction& one) {
    retype(one);
    if (one[0] == Bitcast && one[1] == pair_ && addresses_.contains(one[3])) one[0] = CopyObject;
    if (one[0] == AccessChain && addresses_.contains(one[3])) {
      const uint pointer = module_.newId();
      out_.push_back({Bitcast, addresses_[one[3]], pointer, one[3]});
      one[3] = pointer;
    }
    out_.push_back(one);
  }

  /// For an instruction whose first operand is an id: if that is a type, it is the result's.
  void retype(Instruction& one) {
    if (one.size() > 2 && module_.references.contains(one[1])) addresses_[one[2]] = std::exchange(one[1], pair_);
  }

  Module module_;
  std::vector<Instruction> out_;
  std::map<uint, uint> addresses_;  ///< values, with the type of pointer that each was
  uint word_, pair_;
};

}  // namespace
}  // namespace spirv

std::vector<uint> withPlainAddresses(std::span<const uint> code) { return spirv::AddressRewriter(code).rewrite(); }

}  // namespace kerare::gpu
