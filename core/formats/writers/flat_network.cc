#include "core/formats/writers/flat_network.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Readers trim names, and no format holds control characters in them.
std::string Clean(std::string_view name, bool allows_spaces) {
  std::string clean(Trim(name));
  for (char& c : clean) {
    if (IsControl(c) || (c == ' ' && !allows_spaces)) c = '_';
  }
  return clean.empty() ? "_" : clean;
}

}  // namespace

FlatNetwork::FlatNetwork(const v1::Network& network,
                         std::optional<double> horizon_end)
    : network_(network) {
  HashMap<std::string_view, int> numbers;
  const auto number = [&](std::string_view name) {
    const auto [entry, added] = numbers.try_emplace(name, names_.size());
    if (added) {
      names_.push_back(name);
      agents_.emplace_back();
    }
    return entry->second;
  };
  number(network.has_origin() ? std::string_view{network.origin()} : "z");
  size_t weights = 0;
  size_t min_widths = 0;
  for (const v1::Event& event : network.events()) {
    const int index = number(event.name());
    if (index > 0) agents_[index] = event.agent();
    weights += event.has_weight() && event.weight() != 1 ? 1 : 0;
    min_widths += event.min_width() > 0 ? 1 : 0;
  }
  for (const v1::Constraint& constraint : network.constraints()) {
    links_.push_back({number(constraint.source()), number(constraint.target()),
                      constraint.has_min() ? constraint.min() : -kInfinity,
                      constraint.has_max() ? constraint.max() : kInfinity,
                      constraint.label()});
  }
  WarnOfLoss(weights, "weight", ", which changes the flexibility");
  WarnOfLoss(min_widths, "minimum width", ", which may change the windows");
  if (network.has_horizon()) AddHorizon(horizon_end);
}

void FlatNetwork::AddHorizon(std::optional<double> factor_end) {
  const v1::Horizon& horizon = network_.horizon();
  const std::optional<double> end =
      horizon.has_end() ? horizon.end() : factor_end;
  if (!end) {
    Warn(
        "the horizon is left out: it is a multiple of the shortest plan, and "
        "the network has no plan");
    return;
  }
  for (int event = 1; event < std::ssize(names_); ++event) {
    links_.push_back({0, event, horizon.start(), *end, "horizon"});
  }
  Warn(Concat("the format has no horizon: it is written as the bounds ",
              FormatNumber(horizon.start()), " to ", FormatNumber(*end),
              " on each event, which a later horizon cannot widen"));
}

std::vector<Arc> FlatNetwork::Arcs() const {
  std::vector<Arc> arcs;
  for (const Link& link : links_) {
    if (link.max != kInfinity) {
      arcs.push_back({link.source, link.target, link.max});
    }
    if (link.min != -kInfinity) {
      arcs.push_back({link.target, link.source, -link.min});
    }
  }
  return arcs;
}

std::vector<std::string> FlatNetwork::Respell(
    const std::vector<std::string_view>& names, const NameRules& rules,
    std::string_view noun) {
  // The names that may stay are taken first, so that no new one displaces them.
  std::vector<std::string> spelled(names.size());
  HashSet<std::string_view> taken;
  taken.insert(rules.reserved);
  for (size_t i = 0; i < names.size(); ++i) {
    if (i == 0 && !rules.first.empty()) {
      taken.insert(spelled[i] = rules.first);
    } else if (Clean(names[i], rules.allows_spaces) == names[i] &&
               taken.insert(names[i]).second) {
      spelled[i] = names[i];
    }
  }
  size_t changes = 0;
  std::string example;
  for (size_t i = 0; i < names.size(); ++i) {
    if (spelled[i].empty()) {
      spelled[i] = Clean(names[i], rules.allows_spaces);
      while (taken.contains(spelled[i])) spelled[i] += Concat("_", i + 1);
      taken.insert(spelled[i]);
    }
    if (spelled[i] != names[i] && changes++ == 0) {
      example = Concat(Quoted(names[i]), " is written as ", Quoted(spelled[i]));
    }
  }
  if (changes > 0) {
    Warn(Concat("renamed ", Counted(changes, noun), " to suit the format: ",
                example, changes > 1 ? ", and so on" : ""));
  }
  return spelled;
}

void FlatNetwork::WarnOfLoss(size_t count, std::string_view noun,
                             std::string_view effect) {
  if (count == 0) return;
  Warn(Concat("the format has no ", noun, "s: left out ", count, effect));
}

void FlatNetwork::DropAgents() {
  HashSet<std::string_view> agents;
  for (const std::string_view agent : agents_) {
    if (!agent.empty()) agents.insert(agent);
  }
  WarnOfLoss(agents.size(), "agent");
}

void FlatNetwork::DropLabels() {
  WarnOfLoss(std::ranges::count_if(network_.constraints(),
                                   [](const v1::Constraint& constraint) {
                                     return !constraint.label().empty();
                                   }),
             "label");
}

}  // namespace leeway::formats
