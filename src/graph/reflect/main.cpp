// usage: kerare_reflect SHADER.spv OUTPUT
//
// Lists what the host gives a shader, as the last members of a `gpu::Shader`:
//   a string with a line "NAME KIND COUNT OFFSET" for each member of `params`, with structs and arrays taken apart;
//   the count of its specialization constants, and the name, kind and id of each.
// KIND is float, int, uint, bool or address.

#include <cstdint>
#include <fstream>
#include <iostream>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

// From the SPIR-V specification, section 3.
enum class Op : std::uint16_t {
  Name = 5,
  MemberName = 6,
  TypeBool = 20,
  TypeInt = 21,
  TypeFloat = 22,
  TypeVector = 23,
  TypeMatrix = 24,
  TypeArray = 28,
  TypeStruct = 30,
  TypePointer = 32,
  Constant = 43,
  SpecConstantTrue = 48,
  SpecConstantFalse = 49,
  SpecConstant = 50,
  Decorate = 71,
  MemberDecorate = 72,
};
constexpr std::uint32_t specIdDecoration = 1, arrayStrideDecoration = 6, offsetDecoration = 35;
constexpr std::size_t headerWords = 5;

/// All that the module says about one id.
struct SpirvId {
  std::string name;
  std::string kind;         // of a scalar, a vector or a matrix
  std::uint32_t count = 1;  // its scalars; for an array its elements; for a constant its value
  std::uint32_t inner = 0;  // an array's element, or a specialization constant's type
  std::vector<std::uint32_t> members;
  std::map<std::uint32_t, std::string> memberNames;
  std::map<std::uint32_t, std::uint32_t> memberOffsets, decorations;
};

class SpirvModule {
 public:
  explicit SpirvModule(std::span<const std::uint32_t> words) {
    for (words = words.subspan(headerWords); !words.empty(); words = words.subspan(words[0] >> 16U))
      note(static_cast<Op>(words[0] & 0xffffU), words.subspan(1, (words[0] >> 16U) - 1));
  }

  void list(std::ostream& out) const {
    out << "\"\"\n";
    for (const auto& [number, id] : ids_) {
      if (id.name == "ParamsBlock") listMembers(out, id.members.at(0), "", 0);
    }
    listConstants(out);
  }

 private:
  void note(Op op, std::span<const std::uint32_t> operands) {
    const auto text = [&](std::size_t first) { return std::string(reinterpret_cast<const char*>(&operands[first])); };
    const auto result = [&]() -> SpirvId& { return ids_[operands[0]]; };
    switch (op) {
      case Op::Name: result().name = text(1); break;
      case Op::MemberName: result().memberNames[operands[1]] = text(2); break;
      case Op::TypeBool: result().kind = "bool"; break;
      case Op::TypeFloat: result().kind = "float"; break;
      case Op::TypePointer: result().kind = "address"; break;
      case Op::TypeInt:
        result().kind = operands[2] != 0 ? "int" : "uint";
        result().count = operands[1] / 32;
        break;
      case Op::TypeVector:
      case Op::TypeMatrix:
        result().kind = ids_[operands[1]].kind;
        result().count = ids_[operands[1]].count * operands[2];
        break;
      case Op::TypeArray:
        result().inner = operands[1];
        result().count = ids_[operands[2]].count;
        break;
      case Op::TypeStruct: result().members.assign(operands.begin() + 1, operands.end()); break;
      case Op::Constant: ids_[operands[1]].count = operands[2]; break;
      case Op::SpecConstantTrue:
      case Op::SpecConstantFalse:
      case Op::SpecConstant: ids_[operands[1]].inner = operands[0]; break;
      case Op::Decorate: result().decorations[operands[1]] = operands.back(); break;
      case Op::MemberDecorate:
        if (operands[2] == offsetDecoration) result().memberOffsets[operands[1]] = operands[3];
        break;
    }
  }

  void listConstants(std::ostream& out) const {
    // A workgroup's size has no name, and takes that of the constant with its id.
    std::map<std::uint32_t, const SpirvId*> constants;
    for (const auto& [number, id] : ids_) {
      if (!id.decorations.contains(specIdDecoration)) continue;
      const SpirvId*& constant = constants[id.decorations.at(specIdDecoration)];
      if (!id.name.empty()) constant = &id;
    }
    out << ", " << constants.size() << ", {{\n";
    for (const auto& [specId, constant] : constants) {
      if (constant == nullptr) throw std::runtime_error("no constant names the id " + std::to_string(specId));
      out << "{\"" << constant->name << "\", \"" << ids_.at(constant->inner).kind << "\", " << specId << "},\n";
    }
    out << "}}\n";
  }

  void listMembers(std::ostream& out, std::uint32_t number, const std::string& name, std::uint32_t offset) const {
    const SpirvId& type = ids_.at(number);
    if (!type.kind.empty()) out << '"' << name << ' ' << type.kind << ' ' << type.count << ' ' << offset << "\\n\"\n";
    for (std::uint32_t i = 0; i < type.members.size(); ++i) {
      listMembers(out, type.members[i], name + (name.empty() ? "" : ".") + type.memberNames.at(i),
                  offset + type.memberOffsets.at(i));
    }
    for (std::uint32_t i = 0; type.inner != 0 && i < type.count; ++i) {
      listMembers(out, type.inner, name + "[" + std::to_string(i) + "]",
                  offset + i * type.decorations.at(arrayStrideDecoration));
    }
  }

  std::map<std::uint32_t, SpirvId> ids_;
};

}  // namespace

int main(int count, char** arguments) try {
  if (count != 3) return 2;
  std::ifstream in(arguments[1], std::ios::binary);
  std::vector<std::uint32_t> words;
  for (std::uint32_t word = 0; in.read(reinterpret_cast<char*>(&word), sizeof word);) words.push_back(word);
  if (words.size() < headerWords) return 1;
  std::ofstream out(arguments[2]);
  SpirvModule(words).list(out);
  return out.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << arguments[1] << ": " << error.what() << '\n';
  return 1;
}
