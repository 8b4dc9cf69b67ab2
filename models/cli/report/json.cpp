#include <nlohmann/json.hpp>

#include "cli/report/record.hh"

namespace postpone::cli {
namespace {

using Json = nlohmann::ordered_json;

struct JsonOf {
  Json operator()(std::monostate /*null*/) const { return nullptr; }
  Json operator()(Switch value) const { return value == Switch::on; }

  Json operator()(const Histogram& counts) const {
    Json object = Json::object();
    for (const auto& [size, count] : counts) {
      object[std::to_string(size)] = count;
    }
    return object;
  }

  template <class Plain>
  Json operator()(const Plain& value) const {
    return value;
  }
};

}  // namespace

std::string to_json(const Record& record) {
  Json object = Json::object();
  for (const auto& [name, value] : record) {
    const std::size_t dot = name.find('.');
    Json& outer = object[name.substr(0, dot)];
    (dot == std::string::npos ? outer : outer[name.substr(dot + 1)]) = std::visit(JsonOf(), value);
  }
  return object.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace postpone::cli
