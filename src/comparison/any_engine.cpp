#include <postpone/detail/any_engine.hh>
#include <postpone/exception.hh>
#include <postpone/rebranch.hh>

#include <limits>
#include <optional>

namespace postpone::detail {
namespace {

using Gecode::Space;

/// An engine that has no waves.
template <class Search>
class Adapter : public EngineCore {
 public:
  explicit Adapter(std::unique_ptr<Search> search) : search_(std::move(search)) {}

  Space* next() override {
    Space* solution = search_->next();
    solutions_ += solution != nullptr ? 1 : 0;
    exhausted_ = solution == nullptr && !search_->stopped();
    return solution;
  }

  std::uint64_t count() override {
    while (const std::unique_ptr<Space> discarded{next()}) {
    }
    return solutions_;
  }

  void reset(Space* root) override {
    exhausted_ = false;
    search_->reset(root);
  }

  Gecode::Search::Statistics statistics() const override { return search_->statistics(); }
  bool stopped() const override { return search_->stopped(); }
  void constrain(const Space& best) override { search_->constrain(best); }
  Gecode::NoGoods& nogoods() override { return search_->nogoods(); }

  std::uint64_t solutions() const override { return solutions_; }
  std::uint64_t discrepancy() const override { return 0; }
  bool complete() const override { return exhausted_; }
  bool resumable() const override { return !exhausted_; }
  double bound() const override { return -std::numeric_limits<double>::infinity(); }
  TieProfile profile() const override { return {}; }

  Space* first_solution() override { refuse(); }
  void save(std::ostream& /*out*/) override { refuse(); }
  void load(std::istream& /*in*/) override { refuse(); }

 protected:
  std::unique_ptr<Search> search_;

 private:
  [[noreturn]] static void refuse() { throw InvalidOption("this engine stores no paths"); }

  std::uint64_t solutions_ = 0;
  bool exhausted_ = false;
};

class AutoAdapter final : public Adapter<AutoCore> {
 public:
  using Adapter::Adapter;

  std::uint64_t discrepancy() const override { return search_->discrepancy(); }
  bool complete() const override { return search_->complete(); }
  TieProfile profile() const override { return search_->profile(); }

  /// It bounds the declared objective in its own sense.
  double bound() const override {
    const std::optional<int> known = search_->bound();
    return known ? *known : Adapter::bound();
  }
};

}  // namespace

std::unique_ptr<EngineCore> as_engine(std::unique_ptr<AutoCore> search) {
  return std::make_unique<AutoAdapter>(std::move(search));
}

std::unique_ptr<EngineCore> make_any_engine(Space* root, const SearchOrder& order, Goal goal,
                                            const AutoOptions& options) {
  if (order == automatic_engine()) {
    return as_engine(make_auto(root, goal, options));
  }
  if (order != gecode_engine()) {
    return make_engine(root, order, goal, options);
  }
  if (options.discrepancy_limit) {
    const std::unique_ptr<Space> owned(options.clone ? nullptr : root);
    throw InvalidOption("Gecode's engine takes no discrepancy limit");
  }
  using Stock = Gecode::Search::Engine;
  const auto make = goal == Goal::best ? Gecode::Search::babengine : Gecode::Search::dfsengine;
  return std::make_unique<Adapter<Stock>>(std::unique_ptr<Stock>(make(root, options)));
}

}  // namespace postpone::detail
