#include "clients/cli/flags/groups.h"

#include <functional>
#include <utility>
#include <vector>

#include "clients/cli/flags/values.h"
#include "core/base/error.h"

namespace leeway::cli {
namespace {

using Options = v1::AnalyzeOptions;
using Setter = decltype(Option::set);

constexpr char kInput[] = "Input";
constexpr char kWindows[] = "Windows";
constexpr char kEffort[] = "Effort";
constexpr char kOutput[] = "Output";

template <typename Value>
using Parser = absl::StatusOr<Value> (*)(const std::string&);

absl::StatusOr<std::string> AnyText(const std::string& text) { return text; }

template <typename Value, typename Use>
Setter Then(Parser<Value> parse, Use use) {
  return [=](const std::string& text) {
    LEEWAY_ASSIGN_OR_RETURN(Value value, parse(text));
    use(std::move(value));
    return absl::OkStatus();
  };
}

template <typename Value>
Setter Store(Parser<Value> parse, Value& place) {
  return Then(parse, [&place](Value value) { place = std::move(value); });
}

template <typename Value>
Setter Append(Parser<Value> parse, std::vector<Value>& list) {
  return Then(parse,
              [&list](Value value) { list.push_back(std::move(value)); });
}

template <typename Value>
Setter Store(Parser<Value> parse, Options& options,
             void (Options::*set)(Value)) {
  return Then(parse, std::bind_front(set, &options));
}

std::function<void(bool)> Switch(bool& place) {
  return [&place](bool on) { place = on; };
}

std::function<void(bool)> Switch(Options& options, void (Options::*set)(bool)) {
  return std::bind_front(set, &options);
}

}  // namespace

void FlagGroups::File(bool required) {
  command_.Add({"FILE", "", "A network, or - for standard input",
                Append(ParsePath, flags_.paths), required});
}

void FlagGroups::Paths(const std::string& name, const std::string& help) {
  command_.Add({.name = name,
                .help = help,
                .set = Append(ParsePath, flags_.paths),
                .required = true,
                .repeated = true});
}

void FlagGroups::Input() {
  command_.Group(kInput);
  command_.Add(
      {"--horizon", "H",
       "Bound every event: 600 is 0 to 600, -50:600 that\n"
       "range, 1.5x that multiple of the shortest plan",
       Then(ParseHorizon, [&options = flags_.options](v1::Horizon value) {
         *options.mutable_horizon() = std::move(value);
       })});
  command_.Add({"--format", "FORMAT",
                "json, csv, dimacs, graphml, heatlab, node-link,\n"
                "hunsberger, sch, sm or jsp; by default it is told\n"
                "from the content",
                Store(ParseInputFormat, flags_.format)});
}

void FlagGroups::Schedule() {
  command_.Group(kInput);
  command_.Add({"--schedule", "STARTS.csv",
                "Start times for a .sm or .sch file; adds the\n"
                "precedences that keep resources within capacity",
                Store(ParsePath, flags_.schedule)});
}

void FlagGroups::Times() {
  command_.Group(kInput);
  command_.Add({.name = "--fix",
                .value = "EVENT=TIME",
                .help = "Give an event its time; repeatable",
                .set = Append(ParseEventTime, flags_.fixed_times),
                .repeated = true});
  command_.Add({"--times", "TIMES.csv", "Read rows of event and time",
                Store(ParsePath, flags_.times)});
}

void FlagGroups::Choice(const std::string& default_method) {
  command_.Group(kWindows);
  command_.Add({"--method", "METHOD",
                "best, concurrent, rigid, tight, greedy or subset;\n"
                "the default is " +
                    default_method,
                Store(ParseMethod, flags_.options, &Options::set_method)});
  Keep("This event must have a window; repeatable", /*required=*/false);
  command_.Add({"--fair", "events|agents", "Share the slack evenly among them",
                Store(ParseFairness, flags_.options, &Options::set_fairness)});
  command_.Add({.name = "--weight",
                .value = "EVENT=W",
                .help = "What a unit of its window is worth; repeatable",
                .set = Append(ParseEventAmount, flags_.weights),
                .repeated = true});
  const Setter for_one = Append(ParseEventAmount, flags_.min_widths);
  const Setter for_all = Then(ParseAmount, [&flags = flags_](double width) {
    flags.default_min_width = width;
  });
  command_.Add({.name = "--min-width",
                .value = "[EVENT=]W",
                .help = "The least width of its window, or of all; repeatable",
                .set =
                    [=](const std::string& text) {
                      return text.find('=') == std::string::npos
                                 ? for_all(text)
                                 : for_one(text);
                    },
                .repeated = true});
  Effort();
}

void FlagGroups::Keep(const std::string& help, bool required) {
  command_.Group(kWindows);
  command_.Add({.name = "--keep",
                .value = "EVENT",
                .help = help,
                .set = Then(ParseEvent,
                            [&options = flags_.options](std::string event) {
                              options.add_keep(std::move(event));
                            }),
                .required = required,
                .repeated = true});
}

void FlagGroups::Effort() {
  Options& options = flags_.options;
  command_.Group(kEffort);
  command_.Add(
      {"--time-limit", "SECONDS",
       "Search this long, or until there is a proof; without\n"
       "it, the same input always gives the same answer",
       Store(ParseSeconds, options, &Options::set_time_limit_seconds)});
  command_.Add({"--threads", "N", "Use at most N; the default is one per core",
                Store(ParseCount, options, &Options::set_threads)});
  command_.Add(
      {"--tight-percents", "P,...", "The percentages of pairs that tight tries",
       Then(ParsePercents, [&options](const std::vector<double>& list) {
         options.mutable_tight_percents()->Assign(list.begin(), list.end());
       })});
  command_.AddSwitch("--matrix-free",
                     "Make best search without the distance matrix",
                     Switch(options, &Options::set_matrix_free));
}

void FlagGroups::Extras() {
  command_.Group(kOutput);
  command_.Add({"--bottlenecks", "N",
                "Add the N bounds that limit flexibility most",
                Store(ParseCount, flags_.options, &Options::set_bottlenecks)});
  command_.AddSwitch("--pair-metrics",
                     "Add Hunsberger's flexibility and RMS rigidity",
                     Switch(flags_.options, &Options::set_pair_metrics));
  Policies();
}

void FlagGroups::Policies() {
  command_.Group(kOutput);
  command_.AddSwitch("--policies", "Add what each dropped event can count on",
                     Switch(flags_.options, &Options::set_policies));
}

void FlagGroups::Json() {
  command_.Group(kOutput);
  command_.AddSwitch("--json", "Print one JSON object per file",
                     Switch(flags_.json));
}

void FlagGroups::Summary() {
  command_.Group(kOutput);
  command_.AddSwitch("--summary", "Leave the windows out",
                     Switch(flags_.options, &Options::set_summary));
}

void FlagGroups::All() {
  command_.Group(kOutput);
  command_.AddSwitch("--all", "List every row of a long table",
                     Switch(flags_.all));
}

void FlagGroups::Path(const std::string& name, std::string Flags::*path,
                      const std::string& help) {
  command_.Group(kOutput);
  command_.Add({name, "FILE", help, Store(ParsePath, flags_.*path)});
}

void FlagGroups::OutputFolder() {
  command_.Group(kOutput);
  command_.Add({.name = "--out",
                .value = "DIR",
                .help = "The folder for the agents' networks; required",
                .set = Store(ParsePath, flags_.out),
                .required = true});
  command_.AddSwitch("--force", "Replace files of the same names there",
                     Switch(flags_.force));
}

void FlagGroups::OutputNetwork() {
  command_.Group(kOutput);
  command_.Add({"--out", "FILE", "Where to write; by default standard output",
                Store(ParsePath, flags_.out)});
  command_.Add({"--to", "FORMAT",
                "json, csv, dimacs or graphml; by default as the\n"
                "extension of --out says, or json",
                Store(ParseOutputFormat, flags_.out_format)});
}

void FlagGroups::Server() {
  RemoteOptions& remote = flags_.remote;
  const auto add = [&](const char* name, const char* value, const char* help,
                       const char* variable, Setter set) {
    command_.Add({name, value, help, std::move(set), false, false, variable});
  };
  command_.Group("Server");
  add("--server", "HOST:PORT,...", "Compute on these replicas of leeway-server",
      "LEEWAY_SERVER", Then(AnyText, [&remote](const std::string& text) {
        remote.addresses = SplitAddresses(text);
      }));
  command_.AddSwitch("--tls", "Use TLS, trusting the system's authorities",
                     Switch(remote.tls), "LEEWAY_TLS");
  add("--tls-ca", "PEM", "Use TLS, trusting these authorities", "LEEWAY_TLS_CA",
      Store(ParsePath, remote.ca_file));
  add("--tls-cert", "PEM", "This client's certificate, for mutual TLS",
      "LEEWAY_TLS_CERT", Store(ParsePath, remote.cert_file));
  add("--tls-key", "PEM", "That certificate's private key", "LEEWAY_TLS_KEY",
      Store(ParsePath, remote.key_file));
  add("--tls-server-name", "NAME", "The name on the server's certificate",
      "LEEWAY_TLS_SERVER_NAME", Store(AnyText, remote.server_name));
  add("--token-file", "FILE", "Holds the token; or put it in $LEEWAY_TOKEN",
      "LEEWAY_TOKEN_FILE", Store(ParsePath, flags_.token_file));
  command_.AddSwitch("--allow-plaintext-token",
                     "Send the token to another machine without TLS",
                     Switch(remote.allow_plaintext_token),
                     "LEEWAY_ALLOW_PLAINTEXT_TOKEN");
}

}  // namespace leeway::cli
