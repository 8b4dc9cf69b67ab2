/// \file
/// Gives each thread its own memory for `Gecode::Region`. Include it in any source file of a
/// program that searches with threads. postpone.hh leaves it out, because it affects all of Gecode.
///
/// Gecode 6.2.0 takes every region from one pool under one lock, and `distinct`, `circuit` and many
/// others make a region each time they run. Two threads can then be slower than one.
///
/// This header defines the function that names the pool, and the dynamic linker prefers that
/// definition to Gecode's. With another release, a static Gecode or no ELF linker it does nothing.
#pragma once

#include <gecode/kernel.hh>

#include <utility>

#if GECODE_VERSION_NUMBER == 600200 && defined(__ELF__) && !defined(GECODE_STATIC_LIBS)

// NOLINTNEXTLINE(misc-definitions-in-headers): it is weak, so any number of files may define it
[[gnu::weak]] Gecode::Region::Pool& Gecode::Region::pool() {
  // A plain pointer outlasts the thread's destructors, which may still need a region.
  thread_local Pool* own = nullptr;
  if (own == nullptr) {
    struct Release {
      ~Release() { delete std::exchange(own, nullptr); }
    };
    thread_local const Release at_exit;
    own = new Pool;
  }
  return *own;
}

#endif
