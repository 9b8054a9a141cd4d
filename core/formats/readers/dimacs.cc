// DIMACS shortest-path files, and the multi-agent dialect that keeps names,
// owners and further arcs in comment lines. Those lines may stand anywhere, so
// the network is built once the whole file has been seen.

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// How many vertices a header may claim beyond those that the lines can mention.
// Otherwise a file of twenty bytes could ask for gigabytes.
constexpr int64_t kMaxUnmentionedVertices = 100'000;

class DimacsReader {
 public:
  DimacsReader(Source& source, NetworkBuilder& builder)
      : source_(source), builder_(builder) {}

  absl::Status Read() {
    std::string_view rest = source_.text();
    for (std::string_view line; !(line = TakeFilledLine(rest)).empty();) {
      LEEWAY_RETURN_IF_ERROR(source_.Tick());
      LEEWAY_RETURN_IF_ERROR(ReadLine(line));
    }
    LEEWAY_RETURN_IF_ERROR(CheckCounts());
    LEEWAY_RETURN_IF_ERROR(NameVertices());
    LEEWAY_RETURN_IF_ERROR(AddEvents());
    return AddConstraints();
  }

 private:
  struct Arc {
    int32_t from;
    int32_t to;
    double weight;
    Place place;
  };
  struct Label {
    int32_t vertex;
    std::string_view name;
  };
  struct Owner {
    std::string_view agent;
    std::string_view name;
  };

  absl::Status ReadLine(std::string_view line) {
    const std::string_view kind = TakeWord(line);
    if (kind == "a") return ReadArc(line, arcs_seen_);
    if (kind == "c") return ReadComment(line);
    if (kind == "p") return ReadProblem(line);
    if (kind.starts_with('c')) return absl::OkStatus();
    return source_.Malformed(
        kind.data(),
        Concat("a DIMACS line starts with c, p or a, not ", Quoted(kind)));
  }

  absl::Status ReadProblem(std::string_view line) {
    if (problem_ != kWholeFile) {
      return source_.Malformed(line.data(),
                               "a second p line; keep one network per file");
    }
    problem_ = line.data();
    if (TakeWord(line) != "sp") {
      return source_.Malformed(problem_, "expected \"p sp VERTICES ARCS\"");
    }
    LEEWAY_ASSIGN_OR_RETURN(
        vertices_, ReadInteger(source_, TakeWord(line), "the vertex count"));
    LEEWAY_ASSIGN_OR_RETURN(
        arcs_claimed_, ReadInteger(source_, TakeWord(line), "the arc count"));
    if (vertices_ - 1 > source_.options().max_events) {
      return source_.TooMany(problem_, source_.options().max_events, "events");
    }
    return ExpectLineEnd(source_, line);
  }

  absl::Status ReadArc(std::string_view line, int64_t& count) {
    Arc arc{.place = line.data()};
    LEEWAY_ASSIGN_OR_RETURN(
        arc.from, ReadInteger(source_, TakeWord(line), "the arc's tail"));
    LEEWAY_ASSIGN_OR_RETURN(
        arc.to, ReadInteger(source_, TakeWord(line), "the arc's head"));
    LEEWAY_ASSIGN_OR_RETURN(
        arc.weight, ReadNumber(source_, TakeWord(line), "the arc's weight"));
    arcs_.push_back(arc);
    ++count;
    return ExpectLineEnd(source_, line);
  }

  absl::Status ReadComment(std::string_view line) {
    const std::string_view tag = TakeWord(line);
    if (tag == "<refine>") return ReadArc(line, refinements_seen_);
    if (tag == "<label>") {
      LEEWAY_ASSIGN_OR_RETURN(
          const int32_t vertex,
          ReadInteger(source_, TakeWord(line), "the label's vertex"));
      labels_.push_back({vertex, Trim(line)});
    } else if (tag == "<own>") {
      const std::string_view agent = TakeWord(line);
      owners_.push_back({agent, Trim(line)});
    } else if (tag == "<num_refinements>") {
      LEEWAY_ASSIGN_OR_RETURN(
          refinements_claimed_,
          ReadInteger(source_, TakeWord(line), "the refinement count"));
    } else if (tag == "<num_agents>") {
      multi_agent_ = true;
    } else if (tag == "<num_structural_constraints>") {
      announces_refinements_ = true;
    }
    return absl::OkStatus();
  }

  absl::Status CheckCounts() const {
    if (problem_ == kWholeFile) {
      return source_.Truncated("the line \"p sp VERTICES ARCS\"");
    }
    LEEWAY_RETURN_IF_ERROR(
        CheckCount(source_, problem_, arcs_claimed_, arcs_seen_, "arc"));
    if (refinements_claimed_) {
      LEEWAY_RETURN_IF_ERROR(CheckCount(source_, problem_,
                                        *refinements_claimed_,
                                        refinements_seen_, "refinement"));
    } else if (multi_agent_ && refinements_seen_ == 0) {
      // Arcs that are all infinite are only the outline of what should follow.
      const bool outline =
          !arcs_.empty() && std::ranges::all_of(arcs_, [](const Arc& arc) {
            return arc.weight == kInfinity;
          });
      if (announces_refinements_ || outline) {
        return source_.Truncated("the line \"c <num_refinements>\"");
      }
    }
    const auto mentions = 2 * std::ssize(arcs_) + std::ssize(labels_);
    if (vertices_ > mentions + kMaxUnmentionedVertices) {
      return source_.TooMany(problem_, kMaxUnmentionedVertices,
                             "vertices that no line mentions");
    }
    return absl::OkStatus();
  }

  absl::Status CheckVertex(Place place, int32_t vertex) const {
    if (vertex >= 1 && vertex <= vertices_) return absl::OkStatus();
    return source_.Error(place, "UNKNOWN_EVENT",
                         Concat("unknown vertex ", vertex,
                                "; the p line allows 1 to ", vertices_));
  }

  absl::Status NameVertices() {
    names_.resize(vertices_);
    places_.assign(vertices_, problem_);
    for (int32_t i = 0; i < vertices_; ++i) names_[i] = std::to_string(i + 1);
    for (const auto& [vertex, name] : labels_) {
      LEEWAY_RETURN_IF_ERROR(CheckVertex(name.data(), vertex));
      if (places_[vertex - 1] != problem_) {
        return source_.Error(name.data(), "DUPLICATE_EVENT",
                             Concat("vertex ", vertex, " is labelled twice"));
      }
      names_[vertex - 1] = name;
      places_[vertex - 1] = name.data();
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<std::string_view>> AgentsByVertex() const {
    std::vector<std::string_view> agents(vertices_);
    if (owners_.empty()) return agents;
    HashMap<std::string_view, int32_t> vertex_of;
    for (int32_t i = 0; i < vertices_; ++i) vertex_of.try_emplace(names_[i], i);
    for (const auto& [agent, name] : owners_) {
      const auto found = vertex_of.find(name);
      if (found == vertex_of.end()) {
        return source_.Error(name.data(), "UNKNOWN_EVENT",
                             Concat("<own> names ", Quoted(name),
                                    ", which is no vertex's label"));
      }
      std::string_view& owner = agents[found->second];
      if (!owner.empty() && owner != agent) {
        return source_.Malformed(
            name.data(),
            Concat(Quoted(name), " has two owners; write -1 if it is shared"));
      }
      owner = agent;
    }
    return agents;
  }

  absl::Status AddEvents() {
    if (vertices_ > 0 &&
        std::ranges::find(names_, kDefaultOrigin) == names_.end()) {
      LEEWAY_RETURN_IF_ERROR(builder_.SetOrigin(places_[0], names_[0]));
    }
    LEEWAY_ASSIGN_OR_RETURN(const std::vector<std::string_view> agents,
                            AgentsByVertex());
    for (int32_t i = 0; i < vertices_; ++i) {
      LEEWAY_RETURN_IF_ERROR(builder_.AddNode(
          places_[i], names_[i], agents[i] == "-1" ? "" : agents[i]));
    }
    return absl::OkStatus();
  }

  absl::Status AddConstraints() {
    for (const Arc& arc : arcs_) {
      LEEWAY_RETURN_IF_ERROR(CheckVertex(arc.place, arc.from));
      LEEWAY_RETURN_IF_ERROR(CheckVertex(arc.place, arc.to));
      Gap gap{.source = names_[arc.from - 1],
              .target = names_[arc.to - 1],
              .max = arc.weight};
      // The multi-agent dialect bounds tail - head.
      if (multi_agent_) std::swap(gap.source, gap.target);
      LEEWAY_RETURN_IF_ERROR(builder_.AddIfBounded(arc.place, gap));
    }
    return absl::OkStatus();
  }

  Source& source_;
  NetworkBuilder& builder_;
  Place problem_ = kWholeFile;
  int32_t vertices_ = 0;
  int32_t arcs_claimed_ = 0;
  int64_t arcs_seen_ = 0;
  std::optional<int32_t> refinements_claimed_;
  int64_t refinements_seen_ = 0;
  bool multi_agent_ = false;
  bool announces_refinements_ = false;
  std::vector<Arc> arcs_;
  std::vector<Label> labels_;
  std::vector<Owner> owners_;
  // By vertex, from 0.
  std::vector<std::string> names_;
  std::vector<Place> places_;
};

}  // namespace

absl::Status ReadDimacs(Source& source, NetworkBuilder& builder) {
  return DimacsReader(source, builder).Read();
}

}  // namespace leeway::formats
