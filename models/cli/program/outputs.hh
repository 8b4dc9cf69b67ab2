/// \file
/// The files that `--output`, `--plot` and `--table` name.
#pragma once

#include <optional>
#include <string>

#include "cli/program/command.hh"
#include "io/output_file.hh"

namespace postpone::cli {

class Outputs {
 public:
  /// Throws InputError if a path cannot be written, or would replace an input or another result.
  explicit Outputs(const Command& command);

  /// Where the solution of `instance` goes, if anywhere. Throws like the constructor.
  std::optional<io::OutputFile> solution_file(const std::string& instance,
                                              const std::string& extension) const;

  const std::optional<io::OutputFile>& plot() const { return plot_; }
  const std::optional<io::OutputFile>& table() const { return table_; }

 private:
  io::OutputFile open(const std::string& path) const;

  const Command& command_;
  std::optional<io::OutputFile> solution_;
  std::optional<io::OutputFile> plot_;
  std::optional<io::OutputFile> table_;
};

}  // namespace postpone::cli
