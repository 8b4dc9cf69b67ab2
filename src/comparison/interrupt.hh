/// \file
/// Puts off Ctrl-C until the table of a comparison is printed.
#pragma once

namespace postpone::comparison {

/// It acts only where Ctrl-C would end the process, and then ends it in its destructor. A second
/// Ctrl-C, two seconds or more after the first, is not put off.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  static bool requested();

 private:
  bool installed_ = false;
};

/// For a handler of signals: notes one, and says whether the first came long enough ago for this to
/// be another request. Launchers such as timeout and mpirun deliver one request several times.
bool repeats_request();

}  // namespace postpone::comparison
