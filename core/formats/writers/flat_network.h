#ifndef LEEWAY_CORE_FORMATS_WRITERS_FLAT_NETWORK_H_
#define LEEWAY_CORE_FORMATS_WRITERS_FLAT_NETWORK_H_

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "leeway/v1/network.pb.h"

namespace leeway::formats {

// min <= target - source <= max between numbered events; either may be
// infinite.
struct Link {
  int source;
  int target;
  double min;
  double max;
  std::string_view label;
};

// to - from <= weight.
struct Arc {
  int from;
  int to;
  double weight;
};

// What a format asks of names.
struct NameRules {
  bool allows_spaces = true;
  // A name that makes a reader take its bearer for the origin, or that means
  // something else; no name but the first may be this.
  std::string_view reserved;
  // What the first name, the origin's, has to be, if anything.
  std::string_view first;
};

// A network cut down to what every format has: numbered events, with the origin
// as number 0, and links. The horizon becomes links.
class FlatNetwork {
 public:
  // `network` must be valid and outlive this.
  FlatNetwork(const v1::Network& network, std::optional<double> horizon_end);

  const std::vector<std::string_view>& names() const { return names_; }
  // By event; empty for none.
  const std::vector<std::string_view>& agents() const { return agents_; }
  const std::vector<Link>& links() const { return links_; }
  // The finite bounds of the links, in order.
  std::vector<Arc> Arcs() const;

  // `names` changed as little as the rules allow, and still distinct. Warns of
  // changes; `noun` says what is named.
  std::vector<std::string> Respell(const std::vector<std::string_view>& names,
                                   const NameRules& rules,
                                   std::string_view noun);

  // These warn only if there is something to lose.
  void DropAgents();
  void DropLabels();

  void Warn(std::string warning) { warnings_.push_back(std::move(warning)); }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void AddHorizon(std::optional<double> factor_end);
  void WarnOfLoss(size_t count, std::string_view noun,
                  std::string_view effect = "");

  const v1::Network& network_;
  std::vector<std::string_view> names_;
  std::vector<std::string_view> agents_;
  std::vector<Link> links_;
  std::vector<std::string> warnings_;
};

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_WRITERS_FLAT_NETWORK_H_
