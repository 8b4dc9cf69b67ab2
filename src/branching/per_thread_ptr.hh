/// \file
/// Shared ownership that threads can copy at every node.
#pragma once

#include <memory>
#include <utility>

namespace postpone::detail {

/// Like `std::shared_ptr<const T>`, but a copy that is made on another thread starts a reference
/// count of its own. With one count, its cache line would cross between cores on every clone.
template <class T>
class PerThreadPtr {
 public:
  explicit PerThreadPtr(T value) : PerThreadPtr(std::make_shared<const T>(std::move(value))) {}

  PerThreadPtr(const PerThreadPtr& other)
      : value_(other.value_),
        counted_(
            other.counted_->thread == this_thread()
                ? std::shared_ptr<const Counted>(other.counted_)
                : std::make_shared<const Counted>(Counted{other.counted_->value, this_thread()})) {}
  PerThreadPtr& operator=(const PerThreadPtr&) = delete;

  const T* operator->() const { return value_; }
  const T& operator*() const { return *value_; }

  /// Makes this pointer, and none of its copies, point to another value.
  void reset(T value) {
    PerThreadPtr other(std::move(value));
    value_ = other.value_;
    counted_ = std::move(other.counted_);
  }

  /// Gecode never runs a brancher's destructor, so its `dispose` calls this.
  void release() { counted_.reset(); }

 private:
  struct Counted {
    std::shared_ptr<const T> value;
    const void* thread;
  };

  explicit PerThreadPtr(const std::shared_ptr<const T>& value)
      : value_(value.get()),
        counted_(std::make_shared<const Counted>(Counted{value, this_thread()})) {}

  static const void* this_thread() {
    thread_local char mark = 0;
    return &mark;
  }

  const T* value_;
  std::shared_ptr<const Counted> counted_;
};

}  // namespace postpone::detail
