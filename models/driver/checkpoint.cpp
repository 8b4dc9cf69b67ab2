#include "driver/checkpoint.hh"

#include <postpone/exception.hh>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

#include "driver/cluster_engine.hh"
#include "io/error.hh"
#include "io/output_file.hh"
#include "io/stable_hash.hh"

namespace postpone::driver {
namespace {

constexpr std::string_view mark = "postpone checkpoint, format ";
// A file has the lowest format that can hold it.
constexpr std::string_view format_without_root = "1";
constexpr std::string_view format_with_search = "2";
constexpr std::string_view format_without_search = "3";
constexpr std::string_view format_with_dominoes = "4";
constexpr std::string_view format_with_local_cuts = "5";

std::string identity_line(const CheckpointRequest& request) {
  std::string line = request.identity;
  std::replace(line.begin(), line.end(), '\n', ' ');
  return line;
}

std::string model_line(std::uint64_t model_hash) { return "model " + std::to_string(model_hash); }

std::string root_line(const RootRecord& root) {
  std::string numbers;
  for (const std::int64_t number : root.numbers()) {
    numbers += ' ' + std::to_string(number);
  }
  return "root " + std::to_string(io::stable_hash(numbers)) + numbers;
}

RootRecord parse_root(const std::string& line) {
  std::istringstream words(line);
  std::string name;
  std::string hash;
  words >> name >> hash;
  RootRecord root;
  for (std::int64_t number = 0; words >> number;) {
    root.add(number);
  }
  if (root_line(root) != line) {
    throw InvalidCheckpoint("the checkpoint is damaged");
  }
  return root;
}

std::string next_line(std::istream& in) {
  std::string line;
  if (!std::getline(in, line) || in.eof()) {
    throw InvalidCheckpoint("the checkpoint is cut short");
  }
  return line;
}

struct Header {
  bool has_search = true;
  std::string model;
  RootRecord root;
};

Header read_header(std::istream& in, const CheckpointRequest& request) {
  std::string start(mark.size(), ' ');
  if (!in.read(start.data(), static_cast<std::streamsize>(start.size())) || start != mark) {
    throw InvalidCheckpoint("this is not a checkpoint");
  }
  const std::string version = next_line(in);
  if (version != format_without_root && version != format_with_search &&
      version != format_without_search && version != format_with_dominoes &&
      version != format_with_local_cuts) {
    throw InvalidCheckpoint("the checkpoint has format " + version.substr(0, 20) +
                            ", and this release reads formats up to " +
                            std::string(format_with_local_cuts));
  }
  const std::string identity = next_line(in);
  if (identity != identity_line(request)) {
    throw InvalidCheckpoint("the checkpoint is for '" + identity.substr(0, 300) +
                            "', and this run is '" + identity_line(request) + "'");
  }
  Header header{version != format_without_search, next_line(in), {}};
  if (version != format_without_root) {
    header.root = parse_root(next_line(in));
  }
  return header;
}

/// Calls `use(header, rest)` if the file exists.
template <class Use>
void open(const CheckpointRequest& request, const Use& use) {
  std::error_code unreadable;
  if (!std::filesystem::exists(request.path, unreadable) && !unreadable) {
    return;
  }
  std::ifstream in(request.path, std::ios::binary);
  if (!in) {
    throw io::InputError(request.path + ": the checkpoint cannot be read");
  }
  try {
    use(read_header(in, request), in);
  } catch (const InvalidCheckpoint& error) {
    throw io::InputError(request.path + ": " + error.what() +
                         "; name another file, or remove this one to start again");
  }
}

std::optional<RootReader> read_root(const Run& run, bool with_search) {
  std::optional<RootReader> reader;
  if (run.checkpoint) {
    open(*run.checkpoint, [&](Header header, std::istream& /*rest*/) {
      if (header.has_search == with_search && !header.root.numbers().empty()) {
        reader.emplace(std::move(header.root), run.checkpoint->path);
      }
    });
  }
  return reader;
}

std::string header_text(std::string_view version, const CheckpointRequest& request,
                        const ModelStamp& model) {
  return std::string(mark).append(version) + '\n' + identity_line(request) + '\n' +
         model_line(model.hash) + '\n' + root_line(model.root) + '\n';
}

}  // namespace

std::optional<RootReader> stored_root(const Run& run) { return read_root(run, true); }

std::optional<RootReader> unfinished_root(const Run& run) { return read_root(run, false); }

void save_unfinished_root(const Run& run, const RootRecord& record) {
  if (!run.checkpoint || (run.mpi && !leads_cluster())) {
    return;
  }
  try {
    bool has_search = false;
    open(*run.checkpoint,
         [&](const Header& header, std::istream& /*rest*/) { has_search = header.has_search; });
    if (!has_search) {
      io::OutputFile(run.checkpoint->path)
          .write(header_text(format_without_search, *run.checkpoint, {0, record}));
    }
  } catch (const std::runtime_error& error) {
    std::cerr << "warning: " << error.what() << '\n';
  }
}

void load_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine) {
  open(request, [&](const Header& header, std::istream& rest) {
    if (!header.has_search) {
      return;
    }
    if (header.model != model_line(model.hash)) {
      throw InvalidCheckpoint("the checkpoint is damaged, or is from a build with another model");
    }
    try {
      engine.load(rest);
    } catch (const DifferentRoot&) {
      // The model is the same, and a time limit has cut the LP of its root short in one of the two
      // runs. The other has refuted the root, which is all that there is to do.
      return;
    }
    if (rest.peek() != std::istream::traits_type::eof()) {
      throw InvalidCheckpoint("the checkpoint is damaged: it goes on past its end");
    }
  });
}

void save_checkpoint(const CheckpointRequest& request, const ModelStamp& model, AnyEngine& engine) {
  std::ostringstream out;
  out.exceptions(std::ios::badbit);
  const std::string_view format = model.root.has_local_cuts ? format_with_local_cuts
                                  : model.root.has_dominoes ? format_with_dominoes
                                                            : format_with_search;
  out << header_text(format, request, model);
  engine.save(out);
  io::OutputFile(request.path).write(out.str());
}

}  // namespace postpone::driver
