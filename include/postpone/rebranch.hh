/// \file
/// Changes how a model branches without editing it, and the names that flags give to the choices.
#pragma once

#include <postpone/order.hh>
#include <postpone/ranking.hh>

#include <gecode/kernel.hh>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace postpone {

/// The ways to branch on a ranking.
enum class Branching {
  partition,     ///< Partitioning with no precautions.
  safe,          ///< Partitioning with the ranking's Safety, or else the default one.
  label,         ///< Labelling, with the smallest of tied values first.
  label_random,  ///< Labelling, with tied values in random order.
  unranked       ///< Labelling that ignores the ranking, and takes the smallest value first.
};

/// A row of tie_rules() with a value for its parameter. With no row, only equal ranks tie.
struct Ties {
  /// `ranking` with these ties in place of its own.
  Ranking applied_to(const Ranking& ranking) const {
    return rule != nullptr ? ranking.tied_by(*rule, value) : ranking.tied_by(nullptr);
  }

  const NamedTieRule* rule = nullptr;
  double value = 0;
};

/// What is absent stays as the model has it.
struct BranchingChange {
  std::optional<Branching> branching;
  std::optional<Ties> ties;
  /// For Branching::label_random.
  unsigned int seed = 0;
};

/// Changes each brancher of `model` that was posted with a ranking, but for those inside a
/// sub-problem. Call it before the search. It does not reach branchers that are posted later.
void rebranch(Gecode::Space& model, const BranchingChange& change);

/// Each reads a name, such as "label-random", "within:0.1" or "lds". For one that it does not know,
/// it throws InvalidOption with those that it does.
Branching parse_branching(std::string_view name);
Ties parse_ties(std::string_view name);
SearchOrder parse_search_order(std::string_view name);

/// Two engines that follow no order of search, to compare with those that do: the automatic search,
/// and Gecode's own DFS or BAB. They are for Comparison::orders, and Engine refuses them.
SearchOrder automatic_engine();
SearchOrder gecode_engine();
/// Reads "automatic", "gecode", or what parse_search_order() reads.
SearchOrder parse_engine(std::string_view name);

/// Reads seeds and ranges of them, with commas between: "1-20", "3,5". Throws InvalidOption.
std::vector<unsigned int> parse_seeds(std::string_view list);

/// The inverses of parse_branching() and parse_ties().
std::string name_of(Branching branching);
std::string name_of(const Ties& ties);

/// All that each of them reads, for a text of help.
std::string branching_names(std::string_view separator = ", ");
std::string tie_rule_forms();
std::string search_order_names(std::string_view separator = ", ");
std::string engine_names();

namespace detail {

/// The items of a list with commas.
std::vector<std::string_view> items_of(std::string_view list);

}  // namespace detail

}  // namespace postpone
