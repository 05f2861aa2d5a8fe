// Two classes with the same members, so that one function can give the order of a page for writing and for reading.
#pragma once

#include <algorithm>
#include <cstring>
#include <map>
#include <memory>
#include <optional>
#include <typeindex>

#include "core/bytes.hpp"
#include "core/error.hpp"
#include "core/math.hpp"

namespace kerare::cooked {

class Encoder {
 public:
  static constexpr bool reads = false;

  /// Numbers, with no padding between them.
  template <typename... Values>
  void values(const Values&... all) {
    (append(&all, sizeof all), ...);
  }
  /// A flag or an enumerator, which is at most `last`.
  template <typename Choice>
  void choice(const Choice& chosen, Choice /*last*/) {
    values(static_cast<std::uint8_t>(chosen));
  }
  /// A string, or a vector of what `values` takes.
  template <typename List>
  void list(const List& items) {
    count(items.size());
    append(items.data(), items.size() * sizeof items[0]);
  }
  /// An attribute of vertices, in meshoptimizer's lossless code.
  template <typename Value>
  void attribute(const std::vector<Value>& items) {
    count(items.size());
    if (!items.empty()) packVertices(items.data(), items.size(), sizeof(Value));
  }
  void indices(const std::vector<uint>& items);

  template <typename Item, typename Transfer>
  void each(const std::vector<Item>& items, const Transfer& transfer) {
    count(items.size());
    for (const Item& item : items) transfer(item);
  }
  template <typename Item, typename Transfer>
  void maybe(const std::optional<Item>& item, const Transfer& transfer) {
    choice(item.has_value(), true);
    if (item) transfer(*item);
  }
  /// Its number from 1 among those of its type, or 0 for null; and the first time, its content.
  template <typename Item, typename Transfer>
  void shared(const std::shared_ptr<const Item>& item, const Transfer& transfer) {
    if (!item) return count(0);
    auto& numbers = numbers_[typeid(Item)];
    const auto [known, isNew] = numbers.try_emplace(item.get(), numbers.size() + 1);
    count(known->second);
    if (isNew) transfer(*item);
  }

  Bytes bytes;

 private:
  void count(std::size_t number);
  void append(const void* data, std::size_t size);
  void packVertices(const void* data, std::size_t items, std::size_t stride);

  std::map<std::type_index, std::map<const void*, std::size_t>> numbers_;
};

/// It allocates no more than the bytes that are left could fill.
class Decoder {
 public:
  static constexpr bool reads = true;

  explicit Decoder(ByteSpan bytes) : rest_(bytes) {}

  template <typename... Values>
  void values(Values&... all) {
    (std::memcpy(static_cast<void*>(&all), take(sizeof all).data(), sizeof all), ...);
  }
  template <typename Choice>
  void choice(Choice& chosen, Choice last) {
    const std::uint8_t number = take(1)[0];
    if (number > static_cast<std::uint8_t>(last)) failInput("{} is not one of the choices", number);
    chosen = static_cast<Choice>(number);
  }
  template <typename List>
  void list(List& items) {
    const ByteSpan stored = take(count() * sizeof items[0]);
    items.resize(stored.size() / sizeof items[0]);
    std::ranges::copy(stored, reinterpret_cast<std::uint8_t*>(items.data()));
  }
  template <typename Value>
  void attribute(std::vector<Value>& items) {
    const std::size_t size = count();
    if (size == 0) return;
    const ByteSpan stored = takePacked(size * sizeof(Value));
    items.resize(size);
    unpackVertices(stored, items.data(), size, sizeof(Value));
  }
  void indices(std::vector<uint>& items);

  template <typename Item, typename Transfer>
  void each(std::vector<Item>& items, const Transfer& transfer) {
    for (std::size_t left = count(); left > 0; --left) transfer(items.emplace_back());
  }
  template <typename Item, typename Transfer>
  void maybe(std::optional<Item>& item, const Transfer& transfer) {
    bool present = false;
    choice(present, true);
    if (present) transfer(item.emplace());
  }
  template <typename Item, typename Transfer>
  void shared(std::shared_ptr<const Item>& item, const Transfer& transfer) {
    auto& known = known_[typeid(Item)];
    const std::size_t number = count();
    if (number > known.size() + 1) failInput("item {} is used before it is given", number);
    if (number > known.size()) {
      const auto made = std::make_shared<Item>();
      transfer(*made);
      known.push_back(made);
    }
    item = number == 0 ? nullptr : std::static_pointer_cast<const Item>(known[number - 1]);
  }

  void expectEnd() const;

 private:
  std::size_t count();
  ByteSpan take(std::size_t size);
  ByteSpan takePacked(std::size_t unpacked);
  static void unpackVertices(ByteSpan stored, void* data, std::size_t items, std::size_t stride);

  ByteSpan rest_;
  std::map<std::type_index, std::vector<std::shared_ptr<const void>>> known_;
};

/// What any mesh has, and all that a rigid one does.
template <typename Stream, typename Mesh>
void transferSurface(Stream& stream, Mesh& mesh) {
  stream.attribute(mesh.positions), stream.attribute(mesh.normals), stream.attribute(mesh.tangents);
  stream.attribute(mesh.uv0), stream.attribute(mesh.uv1), stream.attribute(mesh.colors);
  stream.indices(mesh.indices);
}

}  // namespace kerare::cooked
