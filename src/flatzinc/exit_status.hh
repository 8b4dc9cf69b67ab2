/// \file
/// How the process, or that of one run of a comparison, ends.
#pragma once

#include <exception>
#include <iostream>
#include <new>

#include "flatzinc/error.hh"

namespace postpone::flatzinc {

constexpr int input_error_status = 2;

/// The status that `action` returns, or that of its exception, whose cause it prints.
template <class Action>
int exit_status_of(const Action& action) {
  const auto fail = [](const char* cause, int status) {
    std::cerr << "fzn-postpone: " << cause << '\n';
    return status;
  };
  try {
    const int status = action();
    return std::cout.flush() ? status : fail("cannot write to standard output", 1);
  } catch (const InputError& error) {
    return fail(error.what(), input_error_status);
  } catch (const std::bad_alloc&) {
    return fail("out of memory", 1);
  } catch (const std::exception& error) {
    return fail(error.what(), 1);
  }
}

}  // namespace postpone::flatzinc
