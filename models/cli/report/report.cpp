#include "cli/report/report.hh"

#include <cmath>

#include "cli/flags/names.hh"

namespace postpone::cli {
namespace {

Record record_of(const TieProfile& profile) {
  return {{"profile.choices", integer(profile.choices)},
          {"profile.tied_choices", integer(profile.tied_choices)},
          {"profile.tied_best", integer(profile.tied_best)},
          {"profile.group_sizes", profile.group_sizes},
          {"profile.subproblems", integer(profile.subproblems)},
          {"profile.subproblem_sizes", profile.subproblem_sizes},
          {"profile.fails_above", integer(profile.fails_above)},
          {"profile.fails_inside", integer(profile.fails_inside)}};
}

double to_microsecond(double seconds) { return std::round(seconds * 1e6) / 1e6; }

}  // namespace

Record record_of(const std::optional<driver::Method>& method) {
  const driver::Method named = method.value_or(driver::Method());
  Record record = {{"preset", preset_names.of(named.preset)},
                   {"branching", branching_names.of(named.branching)},
                   {"search", named.search.name},
                   {"ties", name_of(named.ties)},
                   {"subproblem", subproblem_names.of(named.subproblem)}};
  if (!method) {
    for (Field& field : record) {
      field.value = Value();
    }
  }
  return record;
}

Record record_of(const Report& report) {
  const driver::Outcome& outcome = report.outcome;
  Record record = {{"instance", report.instance}, {"size", integer_or_null(report.size)}};
  const auto add = [&](const Record& more) {
    record.insert(record.end(), more.begin(), more.end());
  };
  add(record_of(report.method));
  add({{"seed", integer(report.seed)},
       {"threads", integer(report.threads)},
       {"status", status_names.of(outcome.status)}});
  add(report.figures);
  add({{"nodes", integer(outcome.nodes)},
       {"fails", integer(outcome.fails)},
       {"seconds", to_microsecond(report.seconds)},
       {"cpu_seconds", to_microsecond(report.cpu_seconds)},
       {"discrepancy", integer_or_null(outcome.discrepancy)}});
  if (outcome.profile) {
    add(record_of(*outcome.profile));
  }
  add(report.solution);
  add({{"read_as", report.read_as.empty() ? Value() : report.read_as}});
  add(report.remarks);
  add({{"shuffle", report.shuffle ? Switch::on : Switch::off}});
  return record;
}

comparison::Method settings_of(const std::optional<driver::Method>& method) {
  comparison::Method settings;
  for (const auto& [name, value] : method ? record_of(method) : Record()) {
    // `dfs` names both an engine and a solver of sub-problems.
    settings.push_back({name, to_text(value), name == "subproblem"});
  }
  return settings;
}

comparison::Trial trial_of(const Report& report) {
  comparison::Trial trial;
  trial.status = status_names.of(report.outcome.status);
  trial.finished = report.finished();
  for (const auto& [name, value] : report.figures) {
    const bool null = std::holds_alternative<std::monostate>(value);
    trial.cells.push_back({name, null ? std::nullopt : std::optional(to_text(value))});
  }
  trial.nodes = report.outcome.nodes;
  trial.fails = report.outcome.fails;
  trial.seconds = to_microsecond(report.seconds);
  trial.discrepancy = report.outcome.discrepancy;
  trial.profile = report.outcome.profile;
  return trial;
}

}  // namespace postpone::cli
