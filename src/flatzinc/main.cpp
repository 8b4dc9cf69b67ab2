#include <iostream>

#include "flatzinc/comparison/comparison.hh"
#include "flatzinc/exit_status.hh"
#include "flatzinc/flags.hh"
#include "flatzinc/solve.hh"

namespace {

using postpone::flatzinc::Flags;

int run(const Flags& flags) {
  switch (flags.action) {
    case Flags::Action::help:
      std::cout << postpone::flatzinc::usage();
      break;
    case Flags::Action::version:
      std::cout << "fzn-postpone " POSTPONE_RELEASE "\n";
      break;
    case Flags::Action::configure:
      std::cout << postpone::flatzinc::extra_flags();
      break;
    case Flags::Action::solve:
      if (flags.lists.compares()) {
        return postpone::flatzinc::compare(flags);
      }
      postpone::flatzinc::solve(flags, std::cerr);
      break;
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  return postpone::flatzinc::exit_status_of(
      [&] { return run(postpone::flatzinc::parse_flags(argc, argv)); });
}
