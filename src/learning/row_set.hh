/// \file
/// A set of a table's rows, as bits.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace postpone::learning {

/// It keeps only the words that are not empty. Its operands are whole arrays of words.
class RowSet {
 public:
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;

  struct Entry {
    std::size_t at;
    Word bits;
  };

  void assign(const Word* rows, std::size_t words) {
    entries_.clear();
    for (std::size_t at = 0; at < words; ++at) {
      if (rows[at] != 0) {
        entries_.push_back({at, rows[at]});
      }
    }
  }

  const std::vector<Entry>& entries() const { return entries_; }
  bool empty() const { return entries_.empty(); }

  bool meets(const Word* rows) const {
    return std::any_of(entries_.begin(), entries_.end(),
                       [&](const Entry& entry) { return (entry.bits & rows[entry.at]) != 0; });
  }

  void keep(const Word* rows) { mask(rows, 0); }
  void remove(const Word* rows) { mask(rows, ~Word{0}); }

 private:
  void mask(const Word* rows, Word flip) {
    auto kept = entries_.begin();
    for (const auto [at, bits] : entries_) {
      *kept = {at, bits & (rows[at] ^ flip)};
      kept += kept->bits != 0 ? 1 : 0;
    }
    entries_.erase(kept, entries_.end());
  }

  std::vector<Entry> entries_;
};

}  // namespace postpone::learning
