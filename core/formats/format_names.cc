#include "core/formats/format_names.h"

#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

struct NamedFormat {
  std::string_view name;
  v1::Format format;
};

constexpr NamedFormat kNames[] = {
    {"json", v1::FORMAT_JSON},
    {"csv", v1::FORMAT_CSV},
    {"dimacs", v1::FORMAT_DIMACS},
    {"graphml", v1::FORMAT_GRAPHML},
    {"heatlab", v1::FORMAT_HEATLAB},
    {"node-link", v1::FORMAT_NODE_LINK},
    {"hunsberger", v1::FORMAT_HUNSBERGER},
    {"sch", v1::FORMAT_PROGEN},
    {"sm", v1::FORMAT_PSPLIB},
    {"jsp", v1::FORMAT_JOB_SHOP},
};

}  // namespace

std::string_view FormatName(v1::Format format) {
  for (const NamedFormat& entry : kNames) {
    if (entry.format == format) return entry.name;
  }
  return "";
}

std::optional<v1::Format> FormatFromName(std::string_view name) {
  const std::string lower = Lowercase(name);
  for (const NamedFormat& entry : kNames) {
    if (entry.name == lower) return entry.format;
  }
  return std::nullopt;
}

std::vector<std::string> FormatNames() {
  std::vector<std::string> names;
  for (const NamedFormat& entry : kNames) names.emplace_back(entry.name);
  return names;
}

v1::Format FormatFromExtension(std::string_view path) {
  const size_t dot = path.rfind('.');
  if (dot == std::string_view::npos) return v1::FORMAT_UNSPECIFIED;
  const std::string extension = Lowercase(path.substr(dot + 1));
  if (extension == "gr") return v1::FORMAT_DIMACS;
  return FormatFromName(extension).value_or(v1::FORMAT_UNSPECIFIED);
}

}  // namespace leeway::formats
