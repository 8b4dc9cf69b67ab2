#include "flatzinc/annotations.hh"

#include <postpone/branch.hh>
#include <postpone/detail/seed.hh>

#include <algorithm>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

#include "flatzinc/decisions.hh"
#include "flatzinc/error.hh"
#include "flatzinc/ranking.hh"
#include "flatzinc/ready_made.hh"
#include "flatzinc/selections.hh"

namespace postpone::flatzinc {
namespace {

using namespace Gecode;

void flatten(AST::Node* annotation, Annotations& flat) {
  if (annotation->isCall("seq_search") || annotation->isCall("warm_start_array")) {
    flatten(annotation->getCall()->args, flat);
  } else if (annotation->isArray()) {
    for (AST::Node* part : annotation->getArray()->a) {
      flatten(part, flat);
    }
  } else {
    flat.push_back(annotation);
  }
}

std::string name_of(AST::Node* annotation) {
  return annotation->isAtom() ? annotation->getAtom()->id : annotation->getCall()->id;
}

bool is_ranked(AST::Node* annotation) {
  return annotation->isCall("fzn_postpone_search") || annotation->isCall("fzn_postpone_label");
}

class Reader {
 public:
  Reader(Model& model, const Flags& flags, DefaultSearch& rest, std::ostream& warnings)
      : model_(model),
        flags_(flags),
        random_(detail::rnd_from(flags.seed)),
        rest_(rest),
        warnings_(warnings) {}

  void read(AST::Node* annotation) {
    const std::string name = name_of(annotation);
    if (name == "restart_none") {
      plan_.restarts = nullptr;
    } else if (annotation->isAtom() || !read_call(*annotation->getCall())) {
      ignore(name);
    }
  }

  /// For a model with no search of its own.
  void rank_decisions(bool enumerating) {
    const auto [ints, bools] = undefined_variables(model_, enumerating);
    const auto post = [&](const auto& x, const auto& selection) {
      if (x.size() == 0) {
        return;
      }
      if (const std::optional<Ranking> ranking =
              ranking_for(x, "the default search", "indomain_min")) {
        postpone::branch(model_, rest_.take(x), selection, *ranking);
        plan_.ranked = true;
      }
    };
    post(IntVarArgs(ints.begin(), ints.end()), INT_VAR_SIZE_MIN());
    post(BoolVarArgs(bools.begin(), bools.end()), BOOL_VAR_NONE());
  }

  SearchPlan finish() { return std::move(plan_); }

 private:
  bool read_call(AST::Call& call) {
    if (is_ranked(&call)) {
      post_ranked(call);
    } else if (call.id == "int_search") {
      post_or_rank(model_.arg2intvarargs(argument(call, 0)), call, int_selections(random_));
    } else if (call.id == "bool_search") {
      post_or_rank(model_.arg2boolvarargs(argument(call, 0)), call, bool_selections(random_));
    } else if (call.id == "set_search") {
      post(model_.arg2setvarargs(argument(call, 0)), call, 1, set_selections(random_));
    } else if (call.id == "float_search") {
      post(model_.arg2floatvarargs(argument(call, 0)), call, 2, float_selections(random_));
    } else if (call.id == "int_assign" && flags_.free_search) {
      // The automatic search is complete.
      Gecode::branch(model_, rest_.take(model_.arg2intvarargs(argument(call, 0))), INT_VAR_NONE(),
                     find(int_selections(random_).values, argument(call, 1), "indomain_min"));
    } else if (call.id == "int_assign") {
      const IntVarArgs x = rest_.take(model_.arg2intvarargs(argument(call, 0)));
      assign(model_, x, find(int_assignments(random_), argument(call, 1), "indomain_min"));
      plan_.incomplete = plan_.incomplete || x.size() > 0;
    } else if (call.id == "int_default_search") {
      rest_.ints = selection(call, 0, int_selections(random_));
      rest_.merges_ints_and_bools = false;
    } else if (call.id == "bool_default_search") {
      rest_.bools = selection(call, 0, bool_selections(random_));
      rest_.merges_ints_and_bools = false;
    } else if (call.id == "set_default_search") {
      rest_.sets = selection(call, 0, set_selections(random_));
    } else if (call.id == "float_default_search") {
      rest_.floats = selection(call, 0, float_selections(random_));
    } else if (call.id == "relax_and_reconstruct") {
      read_neighbourhood(call);
    } else {
      return read_restarts(call);
    }
    return true;
  }

  static AST::Node* argument(AST::Call& call, std::size_t k) {
    const std::vector<AST::Node*>& arguments = call.args->getArray()->a;
    if (k >= arguments.size()) {
      throw InputError(call.id + " has too few arguments");
    }
    return arguments[k];
  }

  void ignore(const std::string& name) const {
    warnings_ << "Warning, ignored search annotation: " << name << '\n';
  }

  template <class Selection>
  Selection find(const Named<Selection>& known, AST::Node* name, const char* otherwise) const {
    const auto found = known.find(name_of(name));
    if (found != known.end()) {
      return found->second;
    }
    ignore(name_of(name));
    return known.at(otherwise);
  }

  /// Argument `k` names the variable selection, and the next one the value selection.
  template <class Variable, class Value>
  std::pair<Variable, Value> selection(AST::Call& call, std::size_t k,
                                       const Selections<Variable, Value>& known) const {
    return {find(known.variables, argument(call, k), "input_order"),
            find(known.values, argument(call, k + 1), "indomain_min")};
  }

  template <class Args, class Known>
  void post(const Args& x, AST::Call& call, std::size_t k, const Known& known) {
    const auto [variable, value] = selection(call, k, known);
    Gecode::branch(model_, rest_.take(x), variable, value);
  }

  /// Posts an `int_search` or a `bool_search`, by a ranking if the flags ask for one.
  template <class Args, class Known>
  void post_or_rank(const Args& x, AST::Call& call, const Known& known) {
    const std::optional<Ranking> ranking =
        flags_.ranks() ? ranking_for(x, "a " + call.id, name_of(argument(call, 2))) : std::nullopt;
    if (!ranking) {
      post(x, call, 1, known);
      return;
    }
    postpone::branch(model_, rest_.take(x), find(known.variables, argument(call, 1), "input_order"),
                     *ranking);
    plan_.ranked = true;
  }

  /// `order` is the value selection of that search.
  template <class Args>
  std::optional<Ranking> ranking_for(const Args& x, const std::string& search,
                                     const std::string& order) const {
    const auto leave = [&](const std::string& cause) {
      warnings_ << "Warning, left " << search << " as it is: " << cause << '\n';
      return std::nullopt;
    };
    if (std::any_of(x.begin(), x.end(),
                    [](const auto& v) { return detail::domain_size(v) > most_ranked_values; })) {
      return leave("a domain is too large to rank");
    }
    if (!flags_.ranking.empty()) {
      try {
        const std::optional<Ranking> ranking = ready_made(flags_.ranking, model_, x);
        return ranking ? ranking : leave("that ranking is for integer variables");
      } catch (const InputError& lack) {
        return leave(lack.what());
      }
    }
    const auto value = [](const Space&, auto, int, int v) { return v; };
    if (order == "indomain_min" || order == "indomain" || order == "indomain_split") {
      return lowest(value);
    }
    if (order == "indomain_max" || order == "indomain_reverse_split") {
      return highest(value);
    }
    return leave(order + " is no ranking, so name one with --ranking");
  }

  /// Posts `fzn_postpone_search(x, shape, selection, ranking)`, or `fzn_postpone_label` likewise.
  void post_ranked(AST::Call& call) {
    const std::string context = call.id.substr(std::string("fzn_").size()) + ": ";
    try {
      const auto& args = call.getArgs(4)->a;
      const IntVarArgs x = model_.arg2intvarargs(args[0]);
      const auto known = int_selections(random_).variables;
      const auto selection = known.find(name_of(args[2]));
      if (selection == known.end()) {
        throw InputError("'" + name_of(args[2]) + "' is not a supported variable selection");
      }
      const Ranking ranking = flags_.ranking.empty()
                                  ? read_ranking(args[3], model_, x, args[1])
                                  : ready_made(flags_.ranking, model_, x).value();
      if (call.id == "fzn_postpone_search") {
        postpone::branch(model_, x, selection->second, ranking);
      } else {
        postpone::label(model_, x, selection->second, ranking);
      }
      rest_.take(x);
      plan_.ranked = true;
    } catch (const InputError& error) {
      throw InputError(context + error.what());
    } catch (const postpone::Exception& error) {
      throw InputError(context + error.what());
    } catch (const AST::TypeError& error) {
      throw InputError(context + error.what());
    }
  }

  void read_neighbourhood(AST::Call& call) {
    const IntVarArgs x = model_.arg2intvarargs(argument(call, 0));
    model_.iv_lns = IntVarArray(model_, x);
    plan_.neighbourhood = {argument(call, 1)->getInt(), {}};
    if (call.args->getArray()->a.size() > 2) {
      const IntArgs initial = model_.arg2intargs(argument(call, 2));
      if (initial.size() != x.size()) {
        throw InputError("relax_and_reconstruct needs one initial value for each variable");
      }
      plan_.neighbourhood.initial.assign(initial.begin(), initial.end());
    }
  }

  bool read_restarts(AST::Call& call) {
    using Search::Cutoff;
    const auto at_least_one = [](auto number) {
      if (number < 1) {
        throw InputError("the scale and the base of a restart annotation must be at least 1");
      }
      return number;
    };
    if (call.id == "restart_constant") {
      plan_.restarts.reset(Cutoff::constant(at_least_one(call.args->getInt())));
    } else if (call.id == "restart_linear") {
      plan_.restarts.reset(Cutoff::linear(at_least_one(call.args->getInt())));
      if ((*plan_.restarts)() == 0) {
        ++*plan_.restarts;  // In Gecode 6.2.0 the sequence starts at zero.
      }
    } else if (call.id == "restart_luby") {
      plan_.restarts.reset(Cutoff::luby(at_least_one(call.args->getInt())));
    } else if (call.id == "restart_geometric") {
      plan_.restarts.reset(Cutoff::geometric(at_least_one(argument(call, 1)->getInt()),
                                             at_least_one(argument(call, 0)->getFloat())));
    } else {
      return false;
    }
    return true;
  }

  Model& model_;
  const Flags& flags_;
  const Rnd random_;
  DefaultSearch& rest_;
  std::ostream& warnings_;
  SearchPlan plan_;
};

}  // namespace

Annotations search_annotations(const Model& model) {
  Annotations annotations;
  if (model.solveAnnotations() != nullptr) {
    flatten(model.solveAnnotations(), annotations);
  }
  return annotations;
}

bool is_gecode_search(const Annotations& annotations) {
  return !annotations.empty() && std::none_of(annotations.begin(), annotations.end(), is_ranked);
}

SearchPlan post_annotations(Model& model, const Annotations& annotations, const Flags& flags,
                            DefaultSearch& rest, bool enumerating, std::ostream& warnings) {
  Reader reader(model, flags, rest, warnings);
  for (AST::Node* annotation : annotations) {
    try {
      reader.read(annotation);
    } catch (const InputError& error) {
      if (!flags.free_search) {
        throw;
      }
      warnings << "Warning, ignored a search annotation: " << error.what() << '\n';
    }
  }
  if (annotations.empty() && flags.ranks() && !flags.automatic()) {
    reader.rank_decisions(enumerating);
  }
  return reader.finish();
}

}  // namespace postpone::flatzinc
