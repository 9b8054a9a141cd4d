#include "clients/cli/commands/requests.h"

#include <unordered_map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/io/output.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/wording.h"
#include "core/base/error.h"
#include "core/formats/tables.h"

namespace leeway::cli {
namespace {

using Activities = google::protobuf::RepeatedPtrField<v1::Activity>;
using EventIndex = std::unordered_map<std::string, v1::Event*>;

// Gives every event but the origin an entry in the network, in the order that
// it has without one.
EventIndex DeclareEvents(const Activities& activities, v1::Network& network) {
  const std::string origin = OriginName(network);
  const bool declared = !network.events().empty();
  EventIndex index;
  for (v1::Event& event : *network.mutable_events()) {
    if (event.name() != origin) index.emplace(event.name(), &event);
  }
  const auto declare = [&](const std::string& name) {
    if (name == origin || name.empty() || index.contains(name)) return;
    v1::Event* event = network.add_events();
    event->set_name(name);
    index.emplace(name, event);
  };
  for (const v1::Activity& activity : activities) declare(activity.name());
  if (!declared) {
    for (const v1::Constraint& constraint : network.constraints()) {
      declare(constraint.source());
      declare(constraint.target());
    }
  }
  return index;
}

absl::Status SetEach(const char* flag, const std::vector<EventValue>& values,
                     void (v1::Event::*set)(double), const EventIndex& index) {
  for (const auto& [name, value] : values) {
    const auto found = index.find(name);
    if (found == index.end()) {
      return BadInput("UNKNOWN_EVENT", flag,
                      Quoted(name) +
                          " is no event of this network, or is its "
                          "origin");
    }
    (found->second->*set)(value);
  }
  return absl::OkStatus();
}

absl::Status ApplyEventFlags(const Flags& flags, const Activities& activities,
                             v1::Network& network) {
  if (flags.weights.empty() && flags.min_widths.empty() &&
      !flags.default_min_width) {
    return absl::OkStatus();
  }
  const EventIndex index = DeclareEvents(activities, network);
  if (flags.default_min_width) {
    for (const auto& [name, event] : index) {
      if (!event->has_min_width())
        event->set_min_width(*flags.default_min_width);
    }
  }
  LEEWAY_RETURN_IF_ERROR(
      SetEach("--weight", flags.weights, &v1::Event::set_weight, index));
  return SetEach("--min-width", flags.min_widths, &v1::Event::set_min_width,
                 index);
}

}  // namespace

absl::StatusOr<v1::Network> TakeNetwork(const Flags& flags, NetworkFile& file) {
  v1::Network network = std::move(*file.content.mutable_network());
  LEEWAY_RETURN_IF_ERROR(ApplyEventFlags(flags, {}, network));
  return network;
}

absl::StatusOr<std::vector<v1::EventTime>> ReadTimes(const std::string& path) {
  const std::string name = InputName(path);
  LEEWAY_ASSIGN_OR_RETURN(const std::string content,
                          ReadFile(path, Limits().max_file_bytes));
  LEEWAY_ASSIGN_OR_RETURN(
      formats::EventTimes table,
      formats::ReadEventTimes(content, {.name = ValidUtf8(name)}));
  for (const std::string& warning : table.warnings) {
    Tell(absl::StrCat(name, ": warning: ", warning));
  }
  return std::move(table.times);
}

absl::StatusOr<v1::RelaxScheduleResponse> RelaxSchedule(
    Runner& runner, NetworkFile& file, const v1::AnalyzeOptions& options) {
  if (!file.content.has_plan()) {
    return BadInput("NO_RESOURCES", "--schedule",
                    "needs a file with resources, such as .sm or .sch");
  }
  v1::RelaxScheduleRequest request;
  *request.mutable_options() = options;
  v1::ResourcePlan& plan = *request.mutable_plan();
  plan = std::move(*file.content.mutable_plan());
  LEEWAY_RETURN_IF_ERROR(ApplyEventFlags(runner.flags(), plan.activities(),
                                         *plan.mutable_network()));
  LEEWAY_ASSIGN_OR_RETURN(const auto starts,
                          ReadTimes(runner.flags().schedule));
  request.mutable_starts()->Add(starts.begin(), starts.end());
  return runner.Call(&Transport::RelaxSchedule, request);
}

}  // namespace leeway::cli
