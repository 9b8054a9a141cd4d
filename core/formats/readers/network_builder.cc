#include "core/formats/readers/network_builder.h"

#include <array>
#include <string>
#include <utility>

#include "core/base/error.h"
#include "core/formats/text/encoding.h"
#include "core/formats/text/lookalikes.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Each constraint spells out its names, so a file that refers to long names by
// number could otherwise grow a thousandfold.
constexpr int64_t kMentionBytesPerByte = 32;
constexpr int64_t kFreeMentionBytes = 16 << 20;

std::array<std::string_view, 2> Ends(const v1::Constraint& constraint) {
  return {constraint.source(), constraint.target()};
}

}  // namespace

std::string_view NetworkBuilder::origin() const {
  const v1::Network& network = response_.network();
  return network.has_origin() ? network.origin() : kDefaultOrigin;
}

absl::Status NetworkBuilder::CheckText(Place place,
                                       std::string_view text) const {
  const int64_t limit = source_.options().max_name_bytes;
  if (std::cmp_greater(text.size(), limit)) {
    return source_.TooMany(place, limit, "bytes in a name or label");
  }
  // The file is UTF-8, but an escape in it may stand for half a character.
  if (!IsUtf8(text)) {
    return source_.Error(
        place, "BAD_ENCODING",
        Concat(Quoted(text), " holds an escape that is no Unicode character"));
  }
  return absl::OkStatus();
}

absl::Status NetworkBuilder::CheckName(Place place,
                                       std::string_view name) const {
  if (name.empty()) {
    return source_.Error(place, "EMPTY_NAME", "an event's name is empty");
  }
  return CheckText(place, name);
}

absl::Status NetworkBuilder::RepeatedEvent(Place place,
                                           std::string_view name) const {
  return source_.Error(place, "DUPLICATE_EVENT",
                       Concat("the event ", Quoted(name),
                              " is declared twice; give each its own name"));
}

absl::Status NetworkBuilder::SetOrigin(Place place, std::string_view name) {
  LEEWAY_RETURN_IF_ERROR(CheckName(place, name));
  network().set_origin(std::string(name));
  return absl::OkStatus();
}

absl::StatusOr<v1::Event*> NetworkBuilder::AddEvent(Place place,
                                                    std::string_view name,
                                                    std::string_view agent) {
  LEEWAY_RETURN_IF_ERROR(source_.Tick());
  LEEWAY_RETURN_IF_ERROR(CheckName(place, name));
  LEEWAY_RETURN_IF_ERROR(CheckText(place, agent));
  if (network().events_size() >= source_.options().max_events) {
    return source_.TooMany(place, source_.options().max_events, "events");
  }
  v1::Event* event = network().add_events();
  event->set_name(name.data(), name.size());
  if (!agent.empty()) event->set_agent(agent.data(), agent.size());
  if (!names_.insert(event->name()).second) return RepeatedEvent(place, name);
  return event;
}

absl::Status NetworkBuilder::AddNode(Place place, std::string_view name,
                                     std::string_view agent) {
  if (name != origin()) return AddEvent(place, name, agent).status();
  return std::exchange(origin_listed_, true) ? RepeatedEvent(place, name)
                                             : absl::OkStatus();
}

absl::Status NetworkBuilder::AddConstraint(Place place, const Gap& gap) {
  LEEWAY_RETURN_IF_ERROR(source_.Tick());
  LEEWAY_RETURN_IF_ERROR(CheckName(place, gap.source));
  LEEWAY_RETURN_IF_ERROR(CheckName(place, gap.target));
  LEEWAY_RETURN_IF_ERROR(CheckText(place, gap.label));
  if (gap.min == kInfinity || gap.max == -kInfinity) {
    return source_.Error(
        place, "NUMBER_OUT_OF_RANGE",
        Concat("no gap is ",
               gap.min == kInfinity ? "at least +inf" : "at most -inf",
               "; change the sign to mean no bound"));
  }
  const int64_t limit = source_.options().max_constraints;
  if (network().constraints_size() >= limit) {
    return source_.TooMany(place, limit, "constraints");
  }
  mention_bytes_ += std::ssize(gap.source) + std::ssize(gap.target);
  const int64_t allowance =
      kMentionBytesPerByte * std::ssize(source_.text()) + kFreeMentionBytes;
  if (mention_bytes_ > allowance) {
    return source_.TooMany(place, allowance,
                           "bytes of names in constraints; shorten the names");
  }
  v1::Constraint& constraint = *network().add_constraints();
  constraint.set_source(gap.source.data(), gap.source.size());
  constraint.set_target(gap.target.data(), gap.target.size());
  if (gap.min != -kInfinity) constraint.set_min(gap.min);
  if (gap.max != kInfinity) constraint.set_max(gap.max);
  if (!gap.label.empty()) {
    constraint.set_label(gap.label.data(), gap.label.size());
  }
  constraint_places_.push_back(place);
  return absl::OkStatus();
}

absl::Status NetworkBuilder::AddIfBounded(Place place, const Gap& gap) {
  if (gap.min == -kInfinity && gap.max == kInfinity) return source_.Tick();
  return AddConstraint(place, gap);
}

absl::Status NetworkBuilder::AddContingent(Place place, Gap gap) {
  has_contingent_links_ = true;
  gap.label = "contingent link";
  return AddIfBounded(place, gap);
}

absl::Status NetworkBuilder::CheckDeclared(std::string_view list) {
  for (int i = 0; i < network().constraints_size(); ++i) {
    LEEWAY_RETURN_IF_ERROR(source_.Tick());
    for (const std::string_view name : Ends(network().constraints(i))) {
      if (name == origin() || names_.contains(name)) continue;
      return source_.Error(constraint_places_[i], "UNKNOWN_EVENT",
                           Concat("unknown event ", Quoted(name),
                                  "; correct the name or add it to ", list));
    }
  }
  return absl::OkStatus();
}

absl::Status NetworkBuilder::CheckMentioned() {
  const int64_t limit = source_.options().max_events;
  HashSet<std::string_view> mentioned;
  // Of the names that are not their own skeleton, which most are.
  HashMap<std::string, std::string_view> by_skeleton;
  const auto earlier_lookalike = [&](std::string_view name) {
    const std::string skeleton = Skeleton(name);
    const auto known = by_skeleton.find(skeleton);
    if (known != by_skeleton.end()) return known->second;
    if (skeleton == name) return name;
    const auto plain = mentioned.find(skeleton);
    if (plain != mentioned.end()) return *plain;
    return by_skeleton[skeleton] = name;
  };
  mentioned.insert(earlier_lookalike(origin()));
  bool warned = false;
  for (int i = 0; i < network().constraints_size(); ++i) {
    LEEWAY_RETURN_IF_ERROR(source_.Tick());
    for (const std::string_view name : Ends(network().constraints(i))) {
      if (!mentioned.insert(name).second || warned) continue;
      const std::string_view first = earlier_lookalike(name);
      if (first == name) continue;
      warned = true;
      source_.Warn(Concat("line ", source_.LineOf(constraint_places_[i]), ": ",
                          Quoted(name), " and ",
                          first == origin() ? "the origin " : "", Quoted(first),
                          " look alike but are two events; names must match "
                          "exactly, in case and accents too"));
    }
    if (std::ssize(mentioned) - 1 > limit) {
      return source_.TooMany(constraint_places_[i], limit, "events");
    }
  }
  return absl::OkStatus();
}

v1::ReadNetworkResponse NetworkBuilder::Finish() && {
  if (has_contingent_links_) {
    source_.Warn(
        "contingent links are read as plain intervals; controllability is not "
        "checked");
  }
  // An empty network is still a network.
  response_.mutable_network();
  for (const std::string& warning : source_.warnings()) {
    response_.add_warnings(warning);
  }
  return std::move(response_);
}

}  // namespace leeway::formats
