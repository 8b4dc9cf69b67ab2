// The picture of a study.

#include <algorithm>
#include <functional>
#include <utility>

#include "comparison/plot/line_chart.hh"
#include "comparison/study.hh"

namespace postpone::comparison {
namespace {

using plot::Curve;
using plot::LinePanel;

/// The shortest time that a logarithmic axis shows.
constexpr double least_seconds = 1e-4;

/// Lines that coincide must not hide each other.
Curve curve_of(const Study& study, std::size_t method) {
  const std::string label = study.label(method);
  return {label.empty() ? "all runs" : label, {}, method, method % 2 == 1, true};
}

LinePanel shares_finished(const Study& study, const std::string& unit,
                          const std::function<double(const Trial&)>& effort) {
  LinePanel panel{"Runs finished, by " + unit.substr(0, unit.find(' ')),
                  {},
                  {unit + " (log scale)", "percent of runs", true, {0, 100}}};
  std::vector<double> all;
  for (std::size_t method = 0; method < study.methods.size(); ++method) {
    std::vector<double> finished;
    double runs = 0;
    for (const Instance& instance : study.instances) {
      for (const Trial& trial : instance.trials[method]) {
        ++runs;
        all.push_back(effort(trial));
        if (trial.finished) {
          finished.push_back(all.back());
        }
      }
    }
    std::sort(finished.begin(), finished.end());
    if (runs > 0) {
      Curve& curve = panel.curves.emplace_back(curve_of(study, method));
      for (const double x : finished) {
        curve.points.push_back({x, 100 * static_cast<double>(curve.points.size() + 1) / runs});
      }
    }
  }
  const auto [least, most] = std::minmax_element(all.begin(), all.end());
  for (Curve& curve : panel.curves) {
    curve.points.insert(curve.points.begin(), {*least, 0});
    curve.points.push_back({*most, curve.points.back().y});
  }
  return panel;
}

LinePanel objectives(const Study& study) {
  LinePanel panel{"Each run; a dot ends one that finished",
                  {},
                  {"seconds of the run (log scale)", study.objective_name, true, {}}};
  for (const Instance& instance : study.instances) {
    for (std::size_t method = 0; method < study.methods.size(); ++method) {
      for (const Trial& trial : instance.trials[method]) {
        if (trial.improvements.empty()) {
          continue;
        }
        Curve& curve = panel.curves.emplace_back(curve_of(study, method));
        for (const auto& [seconds, objective] : trial.improvements) {
          curve.points.push_back({std::max(seconds, least_seconds), objective});
        }
        curve.points.push_back({std::max(trial.seconds, least_seconds), curve.points.back().y});
        if (trial.finished) {
          curve.dots.push_back(curve.points.back());
        }
      }
    }
  }
  return panel;
}

}  // namespace

std::string Study::plot() const {
  plot::LineChart chart{
      methods.size() == 2 ? label(0) + " against " + label(1) : "Search effort", title(), {}};
  if (!instances.front().name.empty()) {
    chart.title += instances.size() == 1 ? " on " + instances.front().name
                                         : " on " + std::to_string(instances.size()) + " instances";
  }
  chart.panels.push_back(shares_finished(
      *this, "fails + 1", [](const Trial& trial) { return static_cast<double>(trial.fails) + 1; }));
  chart.panels.push_back(shares_finished(
      *this, "seconds", [](const Trial& trial) { return std::max(trial.seconds, least_seconds); }));
  if (LinePanel runs = objectives(*this); !runs.curves.empty()) {
    const std::vector<Curve>& shares = chart.panels.front().curves;
    const bool any_finished = std::any_of(
        shares.begin(), shares.end(), [](const Curve& curve) { return curve.points.back().y > 0; });
    chart.panels.resize(any_finished ? chart.panels.size() : 0);
    chart.panels.insert(chart.panels.begin(), std::move(runs));
  }
  return to_svg(chart);
}

}  // namespace postpone::comparison
