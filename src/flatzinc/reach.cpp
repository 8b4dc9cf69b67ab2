#include "flatzinc/reach.hh"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <utility>

#include "flatzinc/reach_rules.hh"
#include "flatzinc/tokens.hh"

namespace postpone::flatzinc {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr Reach::Interval anything{-infinity, infinity};

bool exceeds_limits(Reach::Interval x) { return x.least < -largest_int || x.most > largest_int; }

}  // namespace

/// It passes over what is malformed, which Gecode's parser then names.
class Reach::Reader {
 public:
  explicit Reader(Reach& reach) : reach_(reach) {}

  void read(const Token* first, const Token* end) {
    if (*first == "constraint") {
      read_constraint(first + 1, end);
    } else if (*first == "solve") {
      const auto is_sense = [](Token token) { return token == "minimize" || token == "maximize"; };
      if (const Token* const sense = std::find_if(first, end, is_sense); sense != end) {
        const Argument objective = operands(sense + 1, end);
        reach_.objective_ = objective.empty() ? add(anything) : objective.front();
        reach_.minimizes_ = *sense == "minimize";
      }
    } else if (*first != "predicate") {
      read_declaration(first, end);
    }
  }

 private:
  std::size_t add(Interval x) {
    reach_.bounds_.push_back(x);
    return reach_.bounds_.size() - 1;
  }

  /// A set gives its numbers, and so its bounds.
  Argument operands(const Token* at, const Token* end) {
    Argument all;
    for (; at != end; ++at) {
      if (is_number(*at) || *at == "true" || *at == "false") {
        const double value = is_number(*at) ? value_of(*at) : *at == "true" ? 1 : 0;
        all.push_back(add({value, value}));
      } else if (const auto named = names_.find(*at); named == names_.end()) {
        continue;
      } else if (const Argument& x = named->second; end - at > 3 && at[1] == "[") {
        const double index = value_of(at[2]) - 1;
        const bool inside = index >= 0 && index < static_cast<double>(x.size());
        all.push_back(inside ? x[static_cast<std::size_t>(index)] : add(anything));
        at += 3;
      } else {
        all.insert(all.end(), x.begin(), x.end());
      }
    }
    return all;
  }

  void read_constraint(const Token* name, const Token* end) {
    std::vector<const Token*> separators;
    int depth = 0;
    for (const Token* at = name; at != end && (depth > 0 || separators.empty()); ++at) {
      depth += *at == "(" || *at == "[" || *at == "{" ? 1 : 0;
      if (depth == 1 && (*at == "(" || *at == "," || *at == ")")) {
        separators.push_back(at);
      }
      depth -= *at == ")" || *at == "]" || *at == "}" ? 1 : 0;
    }
    const Rule rule = separators.empty() ? nullptr : reach_rule(*name, separators.size() - 1);
    Arguments arguments;
    for (std::size_t k = 1; rule != nullptr && k < separators.size(); ++k) {
      if (arguments.emplace_back(operands(separators[k - 1], separators[k])).empty()) {
        return;
      }
    }
    if (rule != nullptr) {
      reach_.constraints_.push_back({rule, std::move(arguments)});
    }
  }

  void read_declaration(const Token* first, const Token* end) {
    const Token* const colon = std::find(first, end, ":");
    const Token* const equals = std::find(colon, end, "=");
    if (end - colon < 2) {
      return;
    }
    const Token* const var = std::find(first, colon, "var");
    Argument named = operands(equals, end);
    if (var != colon) {
      const Interval domain = domain_of(var + 1, colon);
      const Argument sizes = *first == "array" ? operands(first, var) : Argument();
      const double size = sizes.size() == 2 ? reach_.bounds_[sizes[1]].most : 1;
      while (equals == end && static_cast<double>(named.size()) < size) {
        named.push_back(add(anything));
        const bool whole = var[1] == "int" || var[1] == "{" || is_integer(var[1]);
        if (whole && exceeds_limits(domain)) {
          reach_.wide_.push_back(
              {named.back(), var[1] == "int" ? Beyond::unbounded : Beyond::declared});
        }
      }
      for (const std::size_t place : named) {
        restrict(reach_.bounds_[place], domain);
      }
    }
    names_[colon[1]] = std::move(named);
  }

  static Interval domain_of(const Token* type, const Token* end) {
    Interval domain{infinity, -infinity};
    std::for_each(type, end, [&](Token token) {
      if (is_number(token)) {
        domain = {std::min(domain.least, value_of(token)), std::max(domain.most, value_of(token))};
      }
    });
    return *type == "bool" ? Interval{0, 1} : domain.least <= domain.most ? domain : anything;
  }

  Reach& reach_;
  std::unordered_map<Token, Argument> names_;
};

std::unique_ptr<Reach> Reach::beyond_limits(const std::string& flatzinc) {
  auto reach = std::make_unique<Reach>();
  Reader reader(*reach);
  Items items(flatzinc);
  for (std::vector<Token> item; items.next(item);) {
    if (!item.empty()) {
      reader.read(item.data(), item.data() + item.size());
    }
  }
  reach->beyond_ = reach->narrow(reach->bounds_);
  return reach->beyond_ == Beyond::nothing ? nullptr : std::move(reach);
}

Reach::Beyond Reach::beyond_if_better(int objective) const {
  Bounds bounds = bounds_;
  if (objective_) {
    restrict(bounds[*objective_], minimizes_ ? Interval{-infinity, objective - 1.0}
                                             : Interval{objective + 1.0, infinity});
  }
  return narrow(bounds);
}

/// A definition may come before its use or after, so the sweeps go both ways.
Reach::Beyond Reach::narrow(Bounds& bounds) const {
  constexpr int most_sweeps = 12;
  Beyond beyond = Beyond::nothing;
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    for (std::size_t k = 0; k < constraints_.size(); ++k) {
      const auto& [rule, arguments] =
          constraints_[sweep % 2 == 0 ? k : constraints_.size() - 1 - k];
      rule(arguments, bounds);
    }
    beyond = Beyond::nothing;
    for (const auto& [place, kind] : wide_) {
      beyond = exceeds_limits(bounds[place]) ? std::max(beyond, kind) : beyond;
    }
    // A gap that rounding cannot explain shows that there is no solution of any size.
    const auto is_empty = [](Interval x) { return x.least > x.most + 0.5; };
    if (beyond == Beyond::nothing || std::any_of(bounds.begin(), bounds.end(), is_empty)) {
      return Beyond::nothing;
    }
  }
  return beyond;
}

}  // namespace postpone::flatzinc
