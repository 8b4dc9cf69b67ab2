// Loads FlatZinc with Gecode's own library, and hands the space to an engine as a C++ model would.
//
//   bench-bare gecode|automatic|reading MILLISECONDS FILE

#include <postpone/automatic.hh>
#include <postpone/reading.hh>

#include <gecode/flatzinc.hh>

#include <exception>
#include <iostream>
#include <memory>
#include <string>
#include <type_traits>

namespace {

using Gecode::FlatZinc::FlatZincSpace;
using Gecode::FlatZinc::Printer;

template <template <class> class Engine>
void search(FlatZincSpace& model, const Printer& printer, Gecode::Search::Stop& stop) {
  Gecode::Search::Options options;
  options.stop = &stop;
  Engine<FlatZincSpace> engine(&model, options);
  std::unique_ptr<FlatZincSpace> best;
  bool more = true;
  while (more) {
    FlatZincSpace* const next = engine.next();
    if (next == nullptr) {
      break;
    }
    best.reset(next);
    more = Engine<FlatZincSpace>::best;
  }
  if (best) {
    best->print(std::cout, printer);
    std::cout << "----------\n";
  }
  if (more && !engine.stopped()) {
    std::cout << (best ? "==========\n" : "=====UNSATISFIABLE=====\n");
  }
  if constexpr (std::is_base_of_v<postpone::AutoEngine<FlatZincSpace>, Engine<FlatZincSpace>>) {
    std::cerr << engine.parts();
  }
}

int run(const std::string& engine, unsigned long milliseconds, const std::string& file) {
  Gecode::Search::TimeStop stop(milliseconds);
  Printer printer;
  Gecode::Rnd random(1);
  const std::unique_ptr<FlatZincSpace> model(
      Gecode::FlatZinc::parse(file, printer, std::cerr, nullptr, random));
  if (!model) {
    return 1;
  }
  Gecode::FlatZinc::FlatZincOptions defaults("bench-bare");
  model->createBranchers(printer, model->solveAnnotations(), defaults, false, std::cerr);
  model->shrinkArrays(printer);
  const bool optimises = model->method() != FlatZincSpace::SAT;
  if (engine == "reading") {
    std::cout << postpone::reading_of(*model);
  } else if (engine == "gecode") {
    (optimises ? search<Gecode::BAB> : search<Gecode::DFS>)(*model, printer, stop);
  } else {
    (optimises ? search<postpone::bab::Auto> : search<postpone::Auto>)(*model, printer, stop);
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc == 4) {
      return run(argv[1], std::stoul(argv[2]), argv[3]);
    }
    std::cerr << "usage: bench-bare gecode|automatic|reading MILLISECONDS FILE\n";
  } catch (const Gecode::FlatZinc::Error& error) {
    std::cerr << error.toString() << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
  }
  return 1;
}
