// The commands minimal, rigid, project and complete.

#include <functional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "clients/cli/commands/commands.h"
#include "clients/cli/commands/network_output.h"
#include "clients/cli/commands/requests.h"
#include "clients/cli/commands/runner.h"
#include "clients/cli/io/output.h"
#include "clients/cli/text/answers.h"
#include "clients/cli/text/strings.h"
#include "clients/cli/text/table.h"
#include "clients/cli/text/wording.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

template <typename Request>
Request NewRequest(const Flags& flags, NetworkFile& file) {
  Request request;
  *request.mutable_network() = std::move(*file.content.mutable_network());
  if (flags.options.has_horizon()) {
    *request.mutable_horizon() = flags.options.horizon();
  }
  return request;
}

// Prints the JSON or the conflict. Returns false if the answer is still to
// show.
template <typename Response>
bool ShowJsonOrConflict(Runner& runner, const NetworkFile& file,
                        const Response& response) {
  if (!response.consistent()) runner.Raise(kInconsistent);
  if (runner.flags().json) {
    runner.PrintJson().Add("file", file.path).AddFields(response).End();
    return true;
  }
  if (response.consistent()) return false;
  runner.PrintHeading(file, "no schedule");
  runner.Print(ConflictText(response.conflict_detail(), file.origin,
                            runner.flags().all));
  return true;
}

void PrintTable(Runner& runner, const Table& table, int64_t rows,
                std::string_view noun, const v1::Precision& precision) {
  if (rows > 0) {
    runner.Print("\n" + table.Render() +
                 OmittedRows(rows, runner.flags().all, noun));
  }
  runner.Print(RoundingText(precision));
}

absl::Status Minimal(Runner& runner, NetworkFile& file) {
  const auto request =
      NewRequest<v1::ComputeMinimalNetworkRequest>(runner.flags(), file);
  LEEWAY_ASSIGN_OR_RETURN(
      const auto response,
      runner.Call(&Transport::ComputeMinimalNetwork, request));
  if (ShowJsonOrConflict(runner, file, response)) return absl::OkStatus();

  const int size = response.events_size();
  const int64_t pairs = int64_t{size} * (size - 1) / 2;
  int64_t rows_left = RowsToList(pairs, runner.flags().all);
  Table table({{"Source"},
               {"Target"},
               {"Min", Table::kNumber},
               {"Max", Table::kNumber}});
  for (int i = 0; i < size; ++i) {
    for (int j = i + 1; j < size && rows_left > 0; ++j, --rows_left) {
      table.AddRow({response.events(i), response.events(j),
                    Decimal(-response.distances(j * size + i)),
                    Decimal(response.distances(i * size + j))});
    }
  }
  runner.PrintHeading(file, "the tightest bounds on target - source for " +
                                Count(pairs, "pair"));
  PrintTable(runner, table, pairs, "pair", response.precision());
  return absl::OkStatus();
}

absl::Status Rigid(Runner& runner, NetworkFile& file) {
  const auto request =
      NewRequest<v1::FindRigidComponentsRequest>(runner.flags(), file);
  LEEWAY_ASSIGN_OR_RETURN(
      const auto response,
      runner.Call(&Transport::FindRigidComponents, request));
  if (ShowJsonOrConflict(runner, file, response)) return absl::OkStatus();

  int64_t members = 0;
  for (const auto& component : response.components()) {
    members += component.events_size();
  }
  int64_t rows_left = RowsToList(members, runner.flags().all);
  Table table(
      {{"Component", Table::kNumber}, {"Event"}, {"Offset", Table::kNumber}});
  for (int i = 0; i < response.components_size(); ++i) {
    const v1::RigidComponent& component = response.components(i);
    for (int j = 0; j < component.events_size() && rows_left > 0;
         ++j, --rows_left) {
      table.AddRow({absl::StrCat(i + 1), component.events(j),
                    Decimal(component.offsets(j))});
    }
  }
  runner.PrintHeading(file,
                      Count(response.components_size(), "rigid component"));
  PrintTable(runner, table, members, "event", response.precision());
  return absl::OkStatus();
}

absl::Status Project(Runner& runner, NetworkFile& file) {
  auto request = NewRequest<v1::ProjectNetworkRequest>(runner.flags(), file);
  *request.mutable_keep() = runner.flags().options.keep();
  LEEWAY_ASSIGN_OR_RETURN(auto response,
                          runner.Call(&Transport::ProjectNetwork, request));
  const bool shown = ShowJsonOrConflict(runner, file, response);
  if (!response.consistent() || (shown && runner.flags().out.empty())) {
    return absl::OkStatus();
  }
  if (response.precision().rounded()) {
    Tell("warning: " + DescribeRounding(response.precision()));
  }
  return SaveNetwork(runner, std::move(*response.mutable_network()));
}

absl::Status Complete(Runner& runner, NetworkFile& file) {
  const Flags& flags = runner.flags();
  auto request = NewRequest<v1::CompleteScheduleRequest>(flags, file);
  if (!flags.times.empty()) {
    LEEWAY_ASSIGN_OR_RETURN(const auto times, ReadTimes(flags.times));
    request.mutable_times()->Add(times.begin(), times.end());
  }
  for (const auto& [event, time] : flags.fixed_times) {
    v1::EventTime& fixed = *request.add_times();
    fixed.set_event(event);
    fixed.set_time(time);
  }
  LEEWAY_ASSIGN_OR_RETURN(const auto response,
                          runner.Call(&Transport::CompleteSchedule, request));
  if (ShowJsonOrConflict(runner, file, response)) return absl::OkStatus();

  const int events = response.schedule_size();
  Table table({{"Event"}, {"Time", Table::kNumber}});
  for (int i = 0; i < RowsToList(events, flags.all); ++i) {
    table.AddRow(
        {response.schedule(i).event(), Decimal(response.schedule(i).time())});
  }
  runner.PrintHeading(file, "a schedule of " + Count(events, "event"));
  PrintTable(runner, table, events, "event", response.precision());
  return absl::OkStatus();
}

}  // namespace

void RunMinimal(Runner& runner) {
  runner.WithNetwork(std::bind_front(Minimal, std::ref(runner)));
}

void RunRigid(Runner& runner) {
  runner.WithNetwork(std::bind_front(Rigid, std::ref(runner)));
}

void RunProject(Runner& runner) {
  if (!CheckNetworkOutput(runner)) return;
  runner.WithNetwork(std::bind_front(Project, std::ref(runner)));
}

void RunComplete(Runner& runner) {
  runner.WithNetwork(std::bind_front(Complete, std::ref(runner)));
}

}  // namespace leeway::cli
