/// \file
/// A brancher that an engine adds to a model, and that has a say in the order of the model's own.
#pragma once

#include <gecode/kernel.hh>

#include <memory>

namespace postpone::detail {

using ChoicePtr = std::unique_ptr<const Gecode::Choice>;

/// Under hosted_choice() it goes first while it leads. Otherwise it goes last, even after the
/// branchers that the model posts during search. A space has at most one.
class Overseer : public Gecode::Brancher {
 public:
  /// It marks an overseer, and no other brancher.
  static Gecode::BrancherGroup mark() {
    static const Gecode::BrancherGroup group;
    return group;
  }

  /// In a space with an overseer, the branchers of this group go ahead of the model's.
  static Gecode::BrancherGroup favoured() {
    static const Gecode::BrancherGroup group;
    return group;
  }

  virtual bool leads() const = 0;
  /// Returns the choice that `chooser` has made, or one of its own in place of that.
  virtual ChoicePtr review(const Gecode::Brancher& chooser, ChoicePtr choice) = 0;

 protected:
  explicit Overseer(Gecode::Space& home) : Brancher(home(mark())) {}
  Overseer(Gecode::Space& home, Overseer& other) : Brancher(home, other) {}
};

}  // namespace postpone::detail
