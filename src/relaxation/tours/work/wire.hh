/// \file
/// Values as bytes, for another rank of the same program. Nothing in this form is ever stored.
///
/// A value is trivially copyable, a string, a vector or optional of values, or a struct whose
/// static `fields(self)` ties its members.
#pragma once

#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

namespace postpone::relaxation::tours {

class WireWriter {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    (write(values), ...);
  }

  std::string take() { return std::move(bytes_); }

 private:
  template <class Value>
  void write(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof(Value));
    } else {
      std::apply(*this, Value::fields(value));
    }
  }

  void write(const std::string& text) {
    write(text.size());
    bytes_ += text;
  }

  template <class Item>
  void write(const std::vector<Item>& items) {
    write(items.size());
    for (const Item& item : items) {
      write(item);
    }
  }

  template <class Item>
  void write(const std::optional<Item>& item) {
    write(item.has_value());
    if (item) {
      write(*item);
    }
  }

  std::string bytes_;
};

template <class... Values>
std::string encoded(const Values&... values) {
  WireWriter writer;
  writer(values...);
  return writer.take();
}

/// Throws std::out_of_range at the end of its bytes, which must outlive it.
class WireReader {
 public:
  explicit WireReader(std::string_view bytes) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  template <class... Values>
  void operator()(Values&... values) {
    (read(values), ...);
  }

 private:
  std::string_view next(std::size_t size) {
    const std::string_view bytes = rest_.substr(0, size);
    rest_ = rest_.substr(size);
    return bytes;
  }

  template <class Value>
  Value get() {
    Value value{};
    read(value);
    return value;
  }

  template <class Value>
  void read(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      std::memcpy(&value, next(sizeof(Value)).data(), sizeof(Value));
    } else {
      std::apply(*this, Value::fields(value));
    }
  }

  void read(std::string& text) { text = next(get<std::size_t>()); }

  template <class Item>
  void read(std::vector<Item>& items) {
    items.resize(get<std::size_t>());
    for (Item& item : items) {
      read(item);
    }
  }

  template <class Item>
  void read(std::optional<Item>& item) {
    item = get<bool>() ? std::optional(get<Item>()) : std::nullopt;
  }

  std::string_view rest_;
};

}  // namespace postpone::relaxation::tours
