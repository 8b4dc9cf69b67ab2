/// \file
/// The flags that a comparison varies: one Method is one column of the table.
#pragma once

#include <postpone/order.hh>
#include <postpone/rebranch.hh>

namespace postpone::driver {

enum class Preset { fast, paper };
enum class Branching { partition, label, label_random, gecode, safe };
enum class SubproblemMethod { dfs, local, mip };

struct Method {
  Preset preset = Preset::fast;
  Branching branching = Branching::partition;
  SearchOrder search = Strategy::lds;
  Ties ties;
  SubproblemMethod subproblem = SubproblemMethod::dfs;
};

}  // namespace postpone::driver
