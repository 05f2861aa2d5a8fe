#include <cstring>

#include "core/limits.hpp"
#include "io/fbx/records.hpp"
#include "io/inflate.hpp"

namespace kerare::fbx {
namespace {

class BinaryParser {
 public:
  explicit BinaryParser(ByteSpan bytes) : bytes_(bytes) {}

  Record parse() {
    take(23);
    const auto version = read<std::uint32_t>();
    if (version > 0xffff) failInput("byte 23: {} is no version of FBX; it is damaged, or big-endian", version);
    wide_ = version >= 7500;
    Record root;
    readChildren(root, bytes_.size(), 0);
    return root;
  }

 private:
  ByteSpan take(std::size_t count) {
    if (count > bytes_.size() - at_)
      failInput("byte {}: cut off: {} bytes are needed, and {} are left", at_, count, bytes_.size() - at_);
    return bytes_.subspan(std::exchange(at_, at_ + count), count);
  }

  template <typename Number>
  Number read() {
    Number number{};
    std::memcpy(&number, take(sizeof number).data(), sizeof number);
    return number;
  }

  std::size_t readSize() { return wide_ ? read<std::uint64_t>() : read<std::uint32_t>(); }

  void reserve(std::size_t bytes) {
    decoded_ += bytes;
    if (decoded_ > limits::decodedBytes)
      failInput("byte {}: the file expands to more than {} bytes", at_, limits::decodedBytes);
  }

  template <typename Number>
  void readArray(Record& record) {
    constexpr std::size_t bestDeflation = 1040;
    const std::size_t count = read<std::uint32_t>();
    const bool deflated = read<std::uint32_t>() != 0;
    ByteSpan stored = take(read<std::uint32_t>());
    const std::size_t size = count * sizeof(Number);
    if (count > limits::accessorElements || size > stored.size() * (deflated ? bestDeflation : 1))
      record.fail("{} bytes cannot hold its {} numbers", stored.size(), count);
    reserve(count * sizeof(double));
    Bytes inflated(deflated ? size : 0);
    if (!inflated.empty()) {
      if (!inflateInto(inflated, stored)) record.fail("its compressed numbers are damaged");
      stored = inflated;
    }
    record.array.resize(count);
    for (std::size_t i = 0; i < count; ++i) {
      Number number{};
      std::memcpy(&number, &stored[i * sizeof number], sizeof number);
      record.array[i] = static_cast<double>(number);
    }
  }

  void readValue(Record& record) {
    const auto add = [&](Record::Value value) {
      reserve(2 * sizeof value);
      record.values.push_back(value);
    };
    switch (const auto type = read<std::uint8_t>()) {
      case 'B':
      case 'C':
      case 'Z': return add(std::int64_t{read<std::uint8_t>()});
      case 'Y': return add(std::int64_t{read<std::int16_t>()});
      case 'I': return add(std::int64_t{read<std::int32_t>()});
      case 'L': return add(read<std::int64_t>());
      case 'F': return add(double{read<float>()});
      case 'D': return add(read<double>());
      case 'R':
      case 'S': return add(asText(take(read<std::uint32_t>())));
      case 'b':
      case 'c': return readArray<std::uint8_t>(record);
      case 'i': return readArray<std::int32_t>(record);
      case 'l': return readArray<std::int64_t>(record);
      case 'f': return readArray<float>(record);
      case 'd': return readArray<double>(record);
      default: failInput("byte {}: {:#04x} is not the type of a value", at_ - 1, type);
    }
  }

  /// Up to `end`, or to a record of zeros.
  void readChildren(Record& parent, std::size_t end, std::size_t depth) {
    while (at_ < end) {
      if (depth > deepestRecord) failInput("byte {}: records are nested more than {} deep", at_, deepestRecord);
      Record record{.place = at_};
      const std::size_t recordEnd = readSize();
      const std::size_t count = readSize();
      readSize();
      record.name = asText(take(read<std::uint8_t>()));
      if (recordEnd == 0) return;
      if (recordEnd > end)
        failInput("byte {}: cut off: the record ends at byte {}, beyond {}", record.place, recordEnd, end);
      reserve(2 * sizeof record);
      for (std::size_t i = 0; i < count; ++i) readValue(record);
      readChildren(record, recordEnd, depth + 1);
      if (at_ > recordEnd) failInput("byte {}: the record runs past its end at byte {}", record.place, recordEnd);
      at_ = recordEnd;
      parent.children.push_back(std::move(record));
    }
  }

  ByteSpan bytes_;
  std::size_t at_ = 0;
  std::size_t decoded_ = 0;
  bool wide_ = false;
};

}  // namespace

Record parseBinaryRecords(ByteSpan bytes) { return BinaryParser(bytes).parse(); }

}  // namespace kerare::fbx
