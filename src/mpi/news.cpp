#include "mpi/news.hh"

#include <cstddef>
#include <cstdint>

namespace postpone::detail {
namespace {

/// Calls `visit` with each count, in the order in which they are sent.
template <class AnyNews, class Visit>
void each_count(AnyNews& news, Visit visit) {
  auto& all = news.statistics;
  // Their types differ in some releases of Gecode.
  visit(all.node);
  visit(all.fail);
  visit(all.propagate);
  visit(all.restart);
  visit(all.depth);
  for (auto& part : news.parts) {
    for (auto* count :
         {&part.runs, &part.solutions, &part.gain, &part.nodes, &part.fails, &part.effort}) {
      visit(*count);
    }
  }
}

void write_lemmas(const learning::Lemmas& lemmas, WordWriter& out) {
  out.wide(lemmas.fingerprint);
  out.wide(lemmas.ceiling);
  out.word(lemmas.author);
  out.word(lemmas.clauses.size());
  for (const learning::Literals& clause : lemmas.clauses) {
    out.word(clause.size());
    for (const auto [view, bound] : clause) {
      out.word(view);
      out.word(bound);
    }
  }
}

learning::Lemmas read_lemmas(WordReader& in) {
  learning::Lemmas lemmas;
  lemmas.fingerprint = in.wide();
  lemmas.ceiling = static_cast<learning::Wide>(in.wide());
  lemmas.author = in.word();
  lemmas.clauses.resize(in.count());
  for (learning::Literals& clause : lemmas.clauses) {
    clause.resize(in.count());
    for (auto& [view, bound] : clause) {
      view = static_cast<int>(in.word());
      bound = static_cast<int>(in.word());
    }
  }
  return lemmas;
}

}  // namespace

Words write_news(const News& news) {
  WordWriter out;
  out.wide(news.bound);
  out.word(news.sign + 1);
  out.word(news.proved ? 1 : 0);
  out.word(news.solution ? 1 : 0);
  if (news.solution) {
    out.wide(news.solution->cost);
    out.word(news.solution->values.size());
    for (const int value : news.solution->values) {
      out.word(value);
    }
  }
  out.word(news.parts.size());
  for (const PartReport& part : news.parts) {
    out.word(static_cast<std::size_t>(part.part));
    out.word(part.proved ? 1 : 0);
  }
  each_count(news, [&](std::uint64_t count) { out.wide(count); });
  out.word(news.lemmas.size());
  for (const auto& lemmas : news.lemmas) {
    write_lemmas(*lemmas, out);
  }
  return out.take();
}

News read_news(const Words& words) {
  WordReader in(words);
  News news;
  news.bound = static_cast<ObjectiveCost>(in.wide());
  news.sign = static_cast<int>(in.word()) - 1;
  news.proved = in.word() != 0;
  if (in.word() != 0) {
    news.solution = std::make_unique<Valuation>();
    Valuation& solution = *news.solution;
    solution.cost = static_cast<ObjectiveCost>(in.wide());
    solution.values.resize(in.count());
    for (int& value : solution.values) {
      value = static_cast<int>(in.word());
    }
  }
  news.parts.resize(in.count());
  for (PartReport& part : news.parts) {
    part.part = static_cast<Part>(in.word());
    part.proved = in.word() != 0;
  }
  each_count(news, [&](auto& count) { count = in.wide(); });
  news.lemmas.resize(in.count());
  for (auto& lemmas : news.lemmas) {
    lemmas = std::make_shared<const learning::Lemmas>(read_lemmas(in));
  }
  return news;
}

}  // namespace postpone::detail
