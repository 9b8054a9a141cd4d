#include "clients/cli/text/wording.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "clients/cli/text/strings.h"

namespace leeway::cli {
namespace {

using absl::StrCat;

const char* LimitCause(v1::Limit limit) {
  switch (limit) {
    case v1::LIMIT_TIME:
      return "The time limit";
    case v1::LIMIT_DEADLINE:
      return "The call's deadline";
    case v1::LIMIT_STOPPED:
      return "An interrupt";
    case v1::LIMIT_SERVER_TIME:
      return "The server's time limit";
    default:
      return "A limit";
  }
}

std::string DescribeProof(const v1::Improved& improved) {
  const std::string bound = Decimal(improved.upper_bound());
  if (improved.optimal()) {
    return StrCat("Proven optimal: no choice of kept events gives more than ",
                  bound, ".");
  }
  if (improved.method() != v1::METHOD_BEST) {
    return "Not proven to be the best choice of kept events; --method best "
           "looks for that.";
  }
  std::string text = StrCat(
      "Not proven optimal: no choice of kept events gives more than ", bound);
  if (improved.has_gap()) {
    // Rounded up, as the claim must stay true.
    const double percent = std::ceil(improved.gap() * 1e4 - 1e-9) / 100;
    absl::StrAppend(&text, ", a gap of ", Decimal(std::max(percent, 0.01)),
                    "%");
  }
  return text + ".";
}

std::string DescribeFairShare(const v1::FairShare& share) {
  const bool agents = share.fairness() == v1::FAIRNESS_AGENTS;
  return StrCat("Sharing evenly among ", agents ? "agents" : "events",
                " costs ", Decimal(share.cost()), " of ",
                Decimal(share.unfair_value()), "; the smallest share is ",
                Decimal(share.smallest_share()), ".");
}

// time(event) - time(other) is at least `gap`, or with `at_most` at most that.
std::string DescribeGap(const std::string& event, const std::string& other,
                        double gap, bool at_most) {
  if (gap == 0) {
    return StrCat(event, at_most ? " not after " : " not before ", other);
  }
  return StrCat(event, at_most == (gap > 0) ? " at most " : " at least ",
                Decimal(std::abs(gap)), gap > 0 ? " after " : " before ",
                other);
}

}  // namespace

std::string OriginName(const v1::Network& network) {
  return network.has_origin() ? network.origin() : "z";
}

std::string MethodName(v1::Method method) {
  return absl::AsciiStrToLower(
      absl::StripPrefix(v1::Method_Name(method), "METHOD_"));
}

std::string AgentName(const std::string& agent) {
  return agent.empty() ? "(no agent)" : agent;
}

std::string DescribeSize(const v1::AnalyzeResponse& analysis) {
  std::string text = StrCat(Count(analysis.event_count(), "event"), ", ",
                            Count(analysis.constraint_count(), "constraint"));
  const int64_t agents = std::ranges::count_if(
      analysis.agents(), [](const auto& one) { return !one.agent().empty(); });
  if (agents > 0) absl::StrAppend(&text, ", ", Count(agents, "agent"));
  if (analysis.horizon().has_end()) {
    absl::StrAppend(&text, ", horizon ", Decimal(analysis.horizon().start()),
                    " to ", Decimal(analysis.horizon().end()));
  }
  return text;
}

std::vector<std::string> Findings(const v1::AnalyzeResponse& analysis) {
  std::vector<std::string> findings;
  if (analysis.has_limit()) {
    findings.push_back(StrCat(LimitCause(analysis.limit()),
                              " ended the work; this is the best so far."));
  }
  if (analysis.has_improved()) {
    findings.push_back(DescribeProof(analysis.improved()));
  }
  if (analysis.improved().matrix_free()) {
    findings.emplace_back("The search ran without the distance matrix.");
  }
  if (analysis.improved().has_threshold()) {
    const double threshold = analysis.improved().threshold();
    findings.push_back(threshold == 0
                           ? "No threshold beat dropping nothing."
                           : StrCat("The winning threshold is the tightest ",
                                    Decimal(threshold), "% of the pairs."));
  }
  if (analysis.has_fair_share()) {
    findings.push_back(DescribeFairShare(analysis.fair_share()));
  }
  if (analysis.precision().rounded()) {
    findings.push_back(DescribeRounding(analysis.precision()));
  }
  return findings;
}

std::string DescribeRounding(const v1::Precision& precision) {
  if (!precision.rounded()) return "";
  return StrCat("Some numbers were rounded to multiples of ",
                Decimal(precision.resolution()), ", bounds outward.");
}

std::string DescribeBound(const v1::Bound& bound, const std::string& origin) {
  const std::string& source = bound.source();
  const std::string& target = bound.target();
  if (bound.kind() == v1::BOUND_KIND_MIN_WIDTH) {
    return StrCat(source, " has a window of at least ", Decimal(-bound.max()));
  }
  if (source == origin && target != origin) {
    return StrCat(target, " at ", Decimal(bound.max()), " or earlier");
  }
  if (target == origin && source != origin) {
    return StrCat(source, " at ", Decimal(-bound.max()), " or later");
  }
  return bound.kind() == v1::BOUND_KIND_MIN
             ? DescribeGap(source, target, -bound.max(), /*at_most=*/false)
             : DescribeGap(target, source, bound.max(), /*at_most=*/true);
}

std::string BoundSource(const v1::Bound& bound) {
  switch (bound.kind()) {
    case v1::BOUND_KIND_HORIZON_START:
      return "(start of the horizon)";
    case v1::BOUND_KIND_HORIZON_END:
      return "(end of the horizon)";
    case v1::BOUND_KIND_MIN_WIDTH:
      return "(minimum width)";
    case v1::BOUND_KIND_FIXED_TIME:
      return "(fixed time)";
    default:
      return bound.constraint().label().empty()
                 ? StrCat("constraints[", bound.constraint_index(), "]")
                 : bound.constraint().label();
  }
}

std::vector<const v1::Bound*> ReadingOrder(const v1::ConflictDetail& conflict,
                                           const std::string& origin) {
  std::vector<const v1::Bound*> cycle(conflict.cycle().pointer_begin(),
                                      conflict.cycle().pointer_end());
  std::ranges::reverse(cycle);
  const auto start = std::ranges::find(cycle, origin, &v1::Bound::target);
  std::rotate(cycle.begin(), start, cycle.end());
  return cycle;
}

std::vector<std::string> ConflictFindings(const v1::ConflictDetail& conflict) {
  const std::string shortfall = Decimal(conflict.shortfall());
  std::vector<std::string> findings = {
      conflict.cycle_size() == 1
          ? StrCat("It misses by ", shortfall, ".")
          : StrCat("They miss by ", shortfall,
                   ": relax them by that much in total to end this conflict.")};
  if (conflict.involves_horizon()) {
    findings.emplace_back(
        "The horizon takes part, so a wider --horizon may be enough.");
  }
  if (conflict.involves_min_width()) {
    findings.emplace_back(
        "Minimum widths take part; without them the network is consistent.");
  }
  return findings;
}

}  // namespace leeway::cli
