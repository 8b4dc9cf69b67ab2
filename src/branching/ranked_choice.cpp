#include "branching/ranked_choice.hh"

#include <algorithm>
#include <new>
#include <numeric>
#include <ostream>

#include "branching/archiving.hh"

namespace postpone::detail {
namespace {

/// The bits of an archived choice's first word. Checkpoints hold them.
enum Flag : unsigned int { labels = 1U, gives_up = 2U, fail_share_follows = 4U };

}  // namespace

RankedChoice::RankedChoice(const Gecode::Brancher& brancher, const ChoiceForm& form, int position,
                           unsigned int values, unsigned int groups, unsigned int regrets)
    : GroupChoice(brancher, form.labels ? values : groups),
      position_(position),
      values_(values),
      groups_(groups),
      regrets_(regrets),
      form_(form) {}

const RankedChoice* RankedChoice::make(const Gecode::Brancher& brancher, const ChoiceForm& form,
                                       int position, const std::vector<int>& domain,
                                       const Groups& groups) {
  const auto& [members, ends, regrets] = groups;
  // Gecode's operator delete returns the block to this heap, whatever its size.
  void* block = Gecode::heap.ralloc(bytes(members.size(), ends.size(), regrets.size()));
  auto* choice = ::new (block)
      RankedChoice(brancher, form, position, members.size(), ends.size(), regrets.size());
  auto* value = reinterpret_cast<int*>(
      std::copy(regrets.begin(), regrets.end(), reinterpret_cast<double*>(choice + 1)));
  for (const unsigned int member : members) {
    *value++ = domain[member];
  }
  for (const unsigned int end : ends) {
    *value++ = static_cast<int>(end);
  }
  return choice;
}

const RankedChoice* RankedChoice::make_small(const Gecode::Brancher& brancher,
                                             const ChoiceForm& form, int position,
                                             const std::vector<int>& domain,
                                             std::vector<double>& ranks) {
  const auto size = static_cast<unsigned int>(domain.size());
  auto* block = static_cast<RankedChoice*>(Gecode::heap.ralloc(bytes(size, size, 0)));
  auto* values = reinterpret_cast<int*>(block + 1);
  values[0] = domain[0];
  for (unsigned int next = 1; next < size; ++next) {
    const double rank = ranks[next];
    unsigned int at = next;
    for (; at > 0 && rank < ranks[at - 1]; --at) {
      ranks[at] = ranks[at - 1];
      values[at] = values[at - 1];
    }
    ranks[at] = rank;
    values[at] = domain[next];
  }
  auto* ends = reinterpret_cast<unsigned int*>(values + size);
  unsigned int groups = 0;
  for (unsigned int end = 1; end < size; ++end) {
    ends[groups] = end;
    groups += ranks[end] != ranks[end - 1] ? 1 : 0;
  }
  ends[groups++] = size;
  return ::new (block) RankedChoice(brancher, form, position, size, groups, 0);
}

void RankedChoice::archive(Gecode::Archive& archive) const {
  GroupChoice::archive(archive);
  archive.put((form_.labels ? labels : 0U) | (form_.gives_up ? gives_up : 0U) |
              (form_.fail_share > 0 ? fail_share_follows : 0U));
  if (form_.fail_share > 0) {
    archive << form_.fail_share;
  }
  archive << form_.free << form_.entered_size << position_;
  put_array(archive, value_storage(), values_);
  put_array(archive, end_storage(), groups_);
  put_array(archive, regret_storage(), regrets_);
}

const RankedChoice* RankedChoice::restore(const Gecode::Brancher& brancher,
                                          Gecode::Archive& archive) {
  ChoiceForm form;
  int position = 0;
  const unsigned int flags = archive.get();
  form.labels = (flags & labels) != 0;
  form.gives_up = (flags & gives_up) != 0;
  form.fail_share = (flags & fail_share_follows) != 0 ? archive.get() : 0;
  archive >> form.free >> form.entered_size >> position;
  const auto values = get_array<int>(archive);
  Groups groups;
  groups.members.resize(values.size());
  std::iota(groups.members.begin(), groups.members.end(), 0U);
  groups.ends = get_array<unsigned int>(archive);
  groups.regrets = get_array<double>(archive);
  return make(brancher, form, position, values, groups);
}

double RankedChoice::regret(unsigned int alternative) const {
  if (!form_.labels) {
    return regret_storage()[alternative];
  }
  const unsigned int* ends = end_storage();
  return regret_storage()[std::upper_bound(ends, ends + groups_, alternative) - ends];
}

void RankedChoice::print(unsigned int alternative, std::ostream& out) const {
  const IntSpan kept = values(alternative);
  out << "x[" << position_ << "]";
  if (kept.size() == 1) {
    out << " = " << *kept.begin();
    return;
  }
  const char* separator = " in {";
  for (const int value : kept) {
    out << separator << value;
    separator = ",";
  }
  out << '}';
}

}  // namespace postpone::detail
