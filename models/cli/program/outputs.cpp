#include "cli/program/outputs.hh"

#include <filesystem>
#include <set>
#include <system_error>

#include "io/error.hh"

namespace postpone::cli {
namespace {

namespace fs = std::filesystem;

bool same_file(const std::string& a, const std::string& b) {
  std::error_code unknown;
  return fs::equivalent(a, b, unknown) ||
         fs::absolute(a, unknown).lexically_normal() == fs::absolute(b, unknown).lexically_normal();
}

}  // namespace

Outputs::Outputs(const Command& command) : command_(command) {
  std::vector<std::string> written;
  for (const auto& path : {command.output, command.plot, command.table, command.checkpoint}) {
    if (!path) {
      continue;
    }
    for (const std::string& other : written) {
      if (same_file(*path, other)) {
        throw io::InputError(io::printable(*path) + ": two flags would write this file");
      }
    }
    written.push_back(*path);
  }
  if (command.plot) {
    plot_ = open(*command.plot);
  }
  if (command.table) {
    table_ = open(*command.table);
  }
  if (command.checkpoint) {
    open(*command.checkpoint);
  }
  if (!command.output) {
    return;
  }
  if (std::error_code unknown; !fs::is_directory(*command.output, unknown)) {
    if (command.files.size() > 1) {
      throw io::InputError("--output: with several files, name a folder that exists");
    }
    solution_ = open(*command.output);
    return;
  }
  std::set<std::string> names;
  for (const std::string& file : command.files) {
    if (!names.insert(instance_name(file)).second) {
      throw io::InputError("--output: two files are named " + io::quote(instance_name(file)) +
                           ", so one solution would replace the other");
    }
  }
}

io::OutputFile Outputs::open(const std::string& path) const {
  for (const std::string& input : command_.files) {
    if (input != "-" && same_file(path, input)) {
      throw io::InputError(io::printable(path) + ": this is an input; write to another file");
    }
  }
  return io::OutputFile(path);
}

std::optional<io::OutputFile> Outputs::solution_file(const std::string& instance,
                                                     const std::string& extension) const {
  if (solution_ || !command_.output) {
    return solution_;
  }
  return open(fs::path(*command_.output) / (instance + extension));
}

}  // namespace postpone::cli
