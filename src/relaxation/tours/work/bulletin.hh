/// \file
/// What the ranks of one run tell each other beside the messages of their engine.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace postpone::relaxation::tours {

/// Notes on a topic go to all other ranks. They may come late or never, so they may only save work,
/// and no rank ever waits for another. Any thread may call it.
class Bulletin {
 public:
  Bulletin() = default;
  Bulletin(const Bulletin&) = delete;
  Bulletin& operator=(const Bulletin&) = delete;
  virtual ~Bulletin() = default;

  virtual int rank() const = 0;
  virtual int ranks() const = 0;

  virtual void publish(std::uint64_t topic, const std::string& note) = 0;
  /// The notes of this run that have come since the last call.
  virtual std::vector<std::string> take(std::uint64_t topic) = 0;
  /// Later notes on `topic` are dropped.
  virtual void close(std::uint64_t topic) = 0;
};

}  // namespace postpone::relaxation::tours
