/// \file
/// How a brancher of the model chooses, as far as another solver can copy it.
#pragma once

namespace postpone::formula {

struct Selection {
  enum class Order { listed, least_size, greatest_size, least_value, greatest_value };

  Order order = Order::listed;
  /// Whether it tries the greatest values first, and whether half of them at a time.
  bool descends = false;
  bool splits = false;
};

}  // namespace postpone::formula
