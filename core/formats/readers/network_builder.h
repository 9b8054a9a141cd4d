#ifndef LEEWAY_CORE_FORMATS_READERS_NETWORK_BUILDER_H_
#define LEEWAY_CORE_FORMATS_READERS_NETWORK_BUILDER_H_

#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "core/base/hash_map.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/source.h"
#include "leeway/v1/files.pb.h"

namespace leeway::formats {

inline constexpr std::string_view kDefaultOrigin = "z";

// min <= target - source <= max, as a reader found it.
struct Gap {
  std::string_view source;
  std::string_view target;
  double min = -kInfinity;
  double max = kInfinity;
  std::string_view label;
};

// Collects what a reader finds, and makes the checks that all formats share
// while the place of each item is still known.
class NetworkBuilder {
 public:
  explicit NetworkBuilder(Source& source) : source_(source) {}

  absl::Status SetOrigin(Place place, std::string_view name);

  // Appends an event, even if it is the origin.
  absl::StatusOr<v1::Event*> AddEvent(Place place, std::string_view name,
                                      std::string_view agent = {});
  // For formats that list the origin among their nodes: leaves it out.
  absl::Status AddNode(Place place, std::string_view name,
                       std::string_view agent = {});

  absl::Status AddConstraint(Place place, const Gap& gap);
  // As AddConstraint, but leaves out one that bounds nothing.
  absl::Status AddIfBounded(Place place, const Gap& gap);
  // As AddIfBounded, for a link whose length the planner does not control.
  absl::Status AddContingent(Place place, Gap gap);

  // Fails unless every constraint so far is between the origin and added
  // events. `list` names the place where the file declares them.
  absl::Status CheckDeclared(std::string_view list);

  // For a file that declares no events: applies their limit to the names in the
  // constraints, and warns of two that look alike.
  absl::Status CheckMentioned();

  v1::Network& network() { return *response_.mutable_network(); }
  v1::ResourcePlan& plan() { return *response_.mutable_plan(); }

  v1::ReadNetworkResponse Finish() &&;

 private:
  absl::Status CheckText(Place place, std::string_view text) const;
  absl::Status CheckName(Place place, std::string_view name) const;
  absl::Status RepeatedEvent(Place place, std::string_view name) const;
  std::string_view origin() const;

  Source& source_;
  v1::ReadNetworkResponse response_;
  // Views of the events' names, which do not move as the network grows.
  HashSet<std::string_view> names_;
  std::vector<Place> constraint_places_;
  // The size of the names in all constraints.
  int64_t mention_bytes_ = 0;
  bool origin_listed_ = false;
  bool has_contingent_links_ = false;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_READERS_NETWORK_BUILDER_H_
