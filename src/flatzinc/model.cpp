#include "flatzinc/model.hh"

#include <cctype>
#include <ostream>
#include <sstream>
#include <string>
#include <unordered_map>

#include "flatzinc/source.hh"

namespace postpone::flatzinc {
namespace {

class Scratch final : public Gecode::Space {
 public:
  Space* copy() override { return new Scratch; }
};

bool is_digit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }

/// Replaces each float, such as `2.0`, by that entry of `values`. No other text has such a point.
std::string with_values(const std::string& text, const Point& values) {
  std::string result;
  std::size_t copied = 0;
  for (std::size_t point = 0; (point = text.find(".0", point + 1)) != std::string::npos;) {
    std::size_t first = point;
    while (is_digit(text[first - 1])) {
      --first;
    }
    if (first < point) {
      result.append(text, copied, first - copied);
      result.append(float_text(values.at(std::stoul(text.substr(first, point - first)))));
      copied = point + 2;
    }
  }
  return result.append(text, copied);
}

}  // namespace

Model::Model() : loading_(std::make_unique<Loading>()), floats_(std::make_shared<FloatSystem>()) {}

// Only a model with floats pays for the count of their sharers, which all threads would contend
// for.
Model::Model(Model& other) : FlatZincSpace(other), senses_(other.senses_) {
  if (has_goals()) {
    goals_.update(*this, other.goals_);
  }
  if (other.has_floats()) {
    floats_ = other.floats_;
    settled_ = other.settled_;
    all_floats.update(*this, other.all_floats);
    float_controls.update(*this, other.float_controls);
  }
}

void Model::finish_loading(Propagation propagation) {
  for (const auto& post : loading_->deferred) {
    post(propagation);
  }
  loading_.reset();
  if (!failed()) {
    floats_->finish(*this, all_floats, float_controls);
  }
}

void Model::set_goals(const std::vector<detail::Criterion>& goals) {
  _method = goals.front().sense == Sense::minimize ? MIN : MAX;
  _optVarIsInt = true;
  _optVar = iv.size();
  iv = Gecode::IntVarArray(*this, Gecode::IntVarArgs(iv) << goals.front().x);
  iv_introduced.resize(2 * static_cast<std::size_t>(iv.size()), true);
  if (goals.size() == 1) {
    return;
  }
  Gecode::IntVarArgs x;
  for (const detail::Criterion& goal : goals) {
    x << goal.x;
    senses_.push_back(goal.sense);
  }
  goals_ = Gecode::IntVarArray(*this, x);
}

std::vector<detail::Criterion> Model::goals_of(const Gecode::Space& model) {
  const auto& own = static_cast<const Model&>(model);
  std::vector<detail::Criterion> all;
  all.reserve(own.senses_.size());
  for (int k = 0; k < static_cast<int>(own.senses_.size()); ++k) {
    all.push_back({own.goals_[k], own.senses_[k]});
  }
  return all;
}

void Model::constrain(const Gecode::Space& best) {
  if (!has_goals()) {
    FlatZincSpace::constrain(best);
    return;
  }
  Gecode::IntVarArgs lesser;
  Gecode::IntVarArgs greater;
  for (int k = 0; k < goals_.size(); ++k) {
    const int value = static_cast<const Model&>(best).goals_[k].val();
    (senses_[k] == Sense::minimize ? lesser : greater) << goals_[k];
    (senses_[k] == Sense::minimize ? greater : lesser) << Gecode::IntVar(*this, value, value);
  }
  Gecode::rel(*this, lesser, Gecode::IRT_LE, greater);
}

double Model::objective() const {
  if (optVarIsInt()) {
    return method() == MIN ? iv[optVar()].min() : iv[optVar()].max();
  }
  if (settled_) {
    return (*settled_)[optVar()];
  }
  return method() == MIN ? fv[optVar()].min() : fv[optVar()].max();
}

void Model::settle_floats() {
  const std::optional<Point> point =
      floats_->settle(all_floats, float_controls, optimizes() ? cost() : 0);
  if (!point) {
    fail();
    return;
  }
  std::unordered_map<const void*, double> values;
  for (int i = 0; i < all_floats.size(); ++i) {
    values.emplace(all_floats[i].varimp(), (*point)[i]);
  }
  Point shown;
  for (const Gecode::FloatVar& x : fv) {
    shown.push_back(values.at(x.varimp()));
  }
  settled_ = std::make_shared<const Point>(std::move(shown));
}

/// Gecode prints a float with too few digits, and an exponent wrongly. So it prints the position of
/// each in its place.
void Model::write(std::ostream& out, const Gecode::FlatZinc::Printer& printer) const {
  Scratch scratch;
  Gecode::FloatVarArray positions(scratch, fv.size());
  for (int i = 0; i < fv.size(); ++i) {
    positions[i] = Gecode::FloatVar(scratch, i, i);
  }
  std::ostringstream printed;
  printed.exceptions(std::ios::badbit);  // Or a want of memory would cut the solution short.
  printer.print(printed, iv, bv, sv, positions);
  std::string text = settled_ ? with_values(printed.str(), *settled_) : printed.str();
  for (std::size_t at = 0; (at = text.find(keyword_suffix, at)) != std::string::npos;) {
    text.erase(at, keyword_suffix.size());
  }
  out << text;
}

}  // namespace postpone::flatzinc
