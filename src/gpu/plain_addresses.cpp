#include "gpu/plain_addresses.hpp"

#include <map>
#include <set>
#include <utility>

namespace kerare::gpu {
namespace {

/// From the SPIR-V specification.
enum SpirvOp : uint {
  Undef = 1,
  TypeVoid = 19,
  TypeInt = 21,
  TypeVector = 23,
  TypeArray = 28,
  TypeRuntimeArray = 29,
  TypeStruct = 30,
  TypePointer = 32,
  TypeFunction = 33,
  TypeForwardPointer = 39,
  ConstantNull = 46,
  Function = 54,
  AccessChain = 65,
  Decorate = 71,
  CopyObject = 83,
  Bitcast = 124
};
constexpr uint blockDecoration = 2, restrictPointer = 5355, aliasedPointer = 5356, physicalStorage = 5349;
constexpr std::size_t spirvHeaderWords = 5, spirvBoundAt = 3;

/// The opcode, and then the operands.
using Instruction = std::vector<uint>;

class AddressRewriter {
 public:
  explicit AddressRewriter(std::span<const uint> code) : out_(code.begin(), code.begin() + spirvHeaderWords) {
    for (std::size_t at = spirvHeaderWords; at < code.size(); at += code[at] >> 16U) {
      const auto words = code.subspan(at, code[at] >> 16U);
      all_.emplace_back(words.begin(), words.end())[0] &= 0xffffU;
      survey(all_.back());
    }
    if (word_ == 0) word_ = newId();
    if (pair_ == 0) pair_ = newId();
  }

  std::vector<uint> rewrite() {
    bool inTypes = false;
    bool inFunctions = false;
    for (Instruction& one : all_) {
      if (!inTypes && one[0] >= TypeVoid && one[0] <= TypeForwardPointer) {
        inTypes = true;
        emit({TypeInt, word_, 32, 0});
        emit({TypeVector, pair_, word_, 2});
      }
      inFunctions = inFunctions || one[0] == Function;
      inFunctions ? rewriteOperation(one) : rewriteDeclaration(one);
    }
    return out_;
  }

 private:
  void survey(const Instruction& one) {
    if (one[0] == Decorate && one[2] == blockDecoration) blocks_.insert(one[1]);
    if (one[0] == TypeInt && one[2] == 32 && one[3] == 0) word_ = one[1];
    if (one[0] == TypeVector && one[2] == word_ && one[3] == 2) pair_ = one[1];
    // Pointers to the insides of a block come from access chains, and are followed at once.
    if (one[0] == TypePointer && one[2] == physicalStorage && blocks_.contains(one[3])) references_.insert(one[1]);
  }

  void rewriteDeclaration(Instruction& one) {
    const bool hoisted = (one[0] == TypeInt && one[1] == word_) || (one[0] == TypeVector && one[1] == pair_);
    const bool ofPointers = one[0] == Decorate && (one[2] == restrictPointer || one[2] == aliasedPointer);
    if (hoisted || ofPointers || one[0] == TypeForwardPointer) return;
    if (one[0] == Undef || one[0] == ConstantNull) retype(one);
    const bool namesTypes = one[0] == TypeArray || one[0] == TypeRuntimeArray || one[0] == TypeStruct ||
                            one[0] == TypeFunction || one[0] == TypePointer;
    for (std::size_t i = one[0] == TypePointer ? 3 : 2; namesTypes && i < one.size(); ++i) {
      if (references_.contains(one[i])) one[i] = pair_;
    }
    emit(one);
  }

  void rewriteOperation(Instruction& one) {
    retype(one);
    if (one[0] == Bitcast && one[1] == pair_ && addresses_.contains(one[3])) one[0] = CopyObject;
    if (one[0] == AccessChain && addresses_.contains(one[3])) {
      const uint pointer = newId();
      emit({Bitcast, addresses_[one[3]], pointer, one[3]});
      one[3] = pointer;
    }
    emit(one);
  }

  /// For an instruction whose first operand is an id: if that is a type, it is the result's.
  void retype(Instruction& one) {
    if (one.size() > 2 && references_.contains(one[1])) addresses_[one[2]] = std::exchange(one[1], pair_);
  }

  uint newId() { return out_[spirvBoundAt]++; }

  void emit(const Instruction& one) {
    out_.push_back(one[0] | static_cast<uint>(one.size()) << 16U);
    out_.insert(out_.end(), one.begin() + 1, one.end());
  }

  std::vector<uint> out_;
  std::vector<Instruction> all_;
  std::set<uint> blocks_, references_;
  std::map<uint, uint> addresses_;  ///< values, with the type of pointer that each was
  uint word_ = 0, pair_ = 0;
};

}  // namespace

std::vector<uint> withPlainAddresses(std::span<const uint> code) { return AddressRewriter(code).rewrite(); }

}  // namespace kerare::gpu
