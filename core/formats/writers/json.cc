// Native JSON, with one event or constraint per line so that it diffs well.

#include <cmath>
#include <utility>

#include "core/formats/text/numbers.h"
#include "core/formats/text/rapidjson.h"
#include "core/formats/text/strings.h"
#include "core/formats/writers/writers.h"

namespace leeway::formats {
namespace {

// Appends the members of one object to a text.
class ObjectWriter {
 public:
  ObjectWriter(std::string& out, const char* lead, const char* separator)
      : out_(out), next_(lead), separator_(separator) {
    out_ += '{';
  }

  std::string& Key(const char* key) {
    absl::StrAppend(&out_, std::exchange(next_, separator_), "\"", key, "\": ");
    return out_;
  }

  void Text(const char* key, const std::string& text) {
    JsonBuffer quoted;
    JsonWriter(quoted).String(text.data(),
                              static_cast<rapidjson::SizeType>(text.size()));
    Key(key).append(quoted.GetString(), quoted.GetSize());
  }

  // An infinite bound is no bound.
  void Number(const char* key, double value) {
    if (std::isfinite(value)) Key(key) += FormatNumber(value);
  }

 private:
  std::string& out_;
  const char* next_;
  const char* separator_;
};

void WriteMembers(const v1::Horizon& horizon, ObjectWriter& object) {
  object.Number("start", horizon.start());
  if (horizon.has_end()) object.Number("end", horizon.end());
  if (horizon.has_factor()) object.Number("factor", horizon.factor());
}

void WriteMembers(const v1::Event& event, ObjectWriter& object) {
  object.Text("name", event.name());
  if (!event.agent().empty()) object.Text("agent", event.agent());
  if (event.has_weight()) object.Number("weight", event.weight());
  if (event.has_min_width()) object.Number("minWidth", event.min_width());
}

void WriteMembers(const v1::Constraint& constraint, ObjectWriter& object) {
  object.Text("source", constraint.source());
  object.Text("target", constraint.target());
  if (constraint.has_min()) object.Number("min", constraint.min());
  if (constraint.has_max()) object.Number("max", constraint.max());
  if (!constraint.label().empty()) object.Text("label", constraint.label());
}

template <typename Message>
void WriteObject(const Message& message, std::string& out) {
  ObjectWriter object(out, "", ", ");
  WriteMembers(message, object);
  out += '}';
}

template <typename Messages>
void WriteArray(const Messages& messages, std::string& out) {
  out += '[';
  const char* separator = "\n    ";
  for (const auto& message : messages) {
    out += std::exchange(separator, ",\n    ");
    WriteObject(message, out);
  }
  out += messages.empty() ? "]" : "\n  ]";
}

}  // namespace

std::string WriteJson(const v1::Network& network) {
  std::string out;
  ObjectWriter top(out, "\n  ", ",\n  ");
  if (network.has_origin()) top.Text("origin", network.origin());
  if (network.has_horizon()) WriteObject(network.horizon(), top.Key("horizon"));
  if (!network.events().empty()) {
    WriteArray(network.events(), top.Key("events"));
  }
  WriteArray(network.constraints(), top.Key("constraints"));
  out += "\n}\n";
  return out;
}

}  // namespace leeway::formats
