// thread_regions.hh. It changes all of a program, so it has a test program of its own.

#include <dlfcn.h>
#include <gtest/gtest.h>
#include <postpone/thread_regions.hh>

#include <gecode/int.hh>

#include <thread>

#include "library/problem.hh"

namespace postpone::test {
namespace {

#if GECODE_VERSION_NUMBER == 600200 && defined(__ELF__) && !defined(GECODE_STATIC_LIBS)

const void* next_region() { return Gecode::Region().ralloc(1); }

TEST(ThreadRegions, AThreadNeverGetsTheMemoryOfAnother) {
  const void* mine = next_region();
  const void* theirs = nullptr;
  std::thread([&] { theirs = next_region(); }).join();
  EXPECT_NE(theirs, mine);
  EXPECT_EQ(next_region(), mine);
}

TEST(ThreadRegions, GecodesLibrariesFindThePool) {
  Dl_info pool;
  Dl_info program;
  ASSERT_NE(dladdr(dlsym(RTLD_DEFAULT, "_ZN6Gecode6Region4poolEv"), &pool), 0);
  ASSERT_NE(dladdr(reinterpret_cast<void*>(&next_region), &program), 0);
  EXPECT_EQ(pool.dli_fbase, program.dli_fbase);
}

#endif

TEST(ThreadRegions, DistinctCountsThePermutationsOnFourThreads) {
  Model model(Problem(7, 7), [](Model& m) {
    distinct(m, m.x, Gecode::IPL_DOM);
    Gecode::branch(m, m.x, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
  });
  Options options;
  options.threads = 4;
  EXPECT_EQ(LDS<Model>(&model, options).count(), 5040U);
}

}  // namespace
}  // namespace postpone::test
