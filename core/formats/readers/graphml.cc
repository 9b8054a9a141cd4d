// The GraphML of the CSTNU Tool. pugixml opens no other file and expands no
// declared entity; a file that declares one is refused rather than misread.

#include <pugixml.hpp>
#include <string>

#include "core/base/error.h"
#include "core/base/hash_map.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr std::string_view kToolOrigin = "Z";

// An element's name without its namespace prefix.
std::string_view Tag(pugi::xml_node node) {
  if (node.type() != pugi::node_element) return "";
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

class DepthProbe : public pugi::xml_tree_walker {
 public:
  bool for_each(pugi::xml_node& node) override {
    last = node;
    return depth() < kMaxNesting;
  }

  pugi::xml_node last;
};

class GraphmlReader {
 public:
  GraphmlReader(Source& source, NetworkBuilder& builder)
      : source_(source), builder_(builder) {}

  absl::Status Read() {
    LEEWAY_RETURN_IF_ERROR(Parse());
    LEEWAY_ASSIGN_OR_RETURN(const pugi::xml_node graph, FindGraph());
    // Leeway writes this key for a network with events before its origin.
    const std::string origin = Data(graph, "Origin");
    LEEWAY_RETURN_IF_ERROR(builder_.SetOrigin(
        PlaceOf(graph), origin.empty() ? kToolOrigin : origin));
    directed_ = std::string_view(graph.attribute("edgedefault").value()) !=
                "undirected";
    for (const pugi::xml_node child : graph) {
      LEEWAY_RETURN_IF_ERROR(ReadChild(child));
    }
    LEEWAY_RETURN_IF_ERROR(builder_.CheckDeclared("the graph's nodes"));
    LEEWAY_RETURN_IF_ERROR(ReportSkippedEdges(graph));
    if (!origin.empty()) return absl::OkStatus();
    for (const v1::Event& event : builder_.network().events()) {
      LEEWAY_RETURN_IF_ERROR(builder_.AddConstraint(
          kWholeFile, {.source = kToolOrigin,
                       .target = event.name(),
                       .min = 0,
                       .label = "implied by GraphML: at or after Z"}));
    }
    return absl::OkStatus();
  }

 private:
  Place At(ptrdiff_t offset) const {
    const std::string_view text = source_.text();
    if (offset < 0) return kWholeFile;
    return text.data() + std::min<size_t>(offset, text.size());
  }
  Place PlaceOf(pugi::xml_node node) const { return At(node.offset_debug()); }

  absl::Status Parse() {
    const pugi::xml_parse_result result = document_.load_buffer(
        source_.text().data(), source_.text().size(),
        pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      if (!Trim(source_.text()).ends_with("graphml>") &&
          source_.LineOf(At(result.offset)) >= source_.LineOf(source_.End())) {
        return source_.Truncated("</graphml>");
      }
      return source_.Malformed(At(result.offset),
                               Concat("invalid XML: ", result.description()));
    }
    for (const pugi::xml_node node : document_) {
      if (node.type() == pugi::node_doctype &&
          std::string_view(node.value()).find("<!ENTITY") !=
              std::string_view::npos) {
        return source_.Unsupported(
            PlaceOf(node),
            "XML entities are not expanded; write their text in place");
      }
    }
    DepthProbe probe;
    if (document_.traverse(probe)) return absl::OkStatus();
    return source_.TooMany(PlaceOf(probe.last), kMaxNesting,
                           "levels of nesting");
  }

  absl::StatusOr<pugi::xml_node> FindGraph() {
    const pugi::xml_node root = document_.document_element();
    if (Tag(root) != "graphml" || !Tag(root.next_sibling()).empty()) {
      return source_.Malformed(PlaceOf(root),
                               "the file must hold one <graphml> element");
    }
    pugi::xml_node graph;
    for (const pugi::xml_node child : root) {
      if (Tag(child) == "key" && !child.attribute("attr.name").empty()) {
        key_names_[child.attribute("id").value()] =
            child.attribute("attr.name").value();
      } else if (Tag(child) == "graph") {
        if (!graph.empty()) {
          return source_.Unsupported(
              PlaceOf(child), "a second <graph>; keep one network per file");
        }
        graph = child;
      }
    }
    if (!graph.empty()) return graph;
    return source_.Malformed(PlaceOf(root), "there is no <graph> element");
  }

  // The text of the <data> child whose key has this id or this name.
  std::string Data(pugi::xml_node node, std::string_view name) const {
    std::string text;
    for (const pugi::xml_node child : node) {
      if (Tag(child) != "data") continue;
      const std::string_view key = child.attribute("key").value();
      const auto alias = key_names_.find(key);
      if (key != name && (alias == key_names_.end() || alias->second != name)) {
        continue;
      }
      // A comment splits the text in pieces. The space keeps a repeated key
      // from reading as one longer number.
      for (const pugi::xml_node piece : child) text += piece.value();
      text += ' ';
    }
    return std::string(Trim(text));
  }

  absl::Status ReadChild(pugi::xml_node child) {
    if (Tag(child) == "hyperedge" || child.find_child([](pugi::xml_node inner) {
          return Tag(inner) == "graph";
        })) {
      return source_.Unsupported(
          PlaceOf(child), "nested graphs and hyperedges are not supported");
    }
    if (Tag(child) == "node") return ReadNode(child);
    if (Tag(child) == "edge") return ReadEdge(child);
    return source_.Tick();
  }

  absl::Status RefuseConditional(pugi::xml_node node, std::string_view key) {
    const std::string value = Data(node, key);
    if (IsOneOf(value, {"", "⊡", "{}", "{ }"})) return absl::OkStatus();
    return source_.Unsupported(
        PlaceOf(node),
        Concat("conditional networks (CSTN, CSTNU) are not supported: ",
               Tag(node), " ", Quoted(node.attribute("id").value()), " has ",
               key, " ", Quoted(value), "; export one scenario as an STN"));
  }

  absl::Status ReadNode(pugi::xml_node node) {
    LEEWAY_RETURN_IF_ERROR(RefuseConditional(node, "Obs"));
    LEEWAY_RETURN_IF_ERROR(RefuseConditional(node, "Label"));
    return builder_.AddNode(PlaceOf(node), node.attribute("id").value());
  }

  absl::StatusOr<double> Number(pugi::xml_node edge, std::string_view key,
                                std::string_view text) const {
    const ParsedNumber number = ParseNumber(Trim(text));
    if (number.fault == NumberFault::kNone) return number.value;
    return NumberError(source_, PlaceOf(edge), Concat("the edge's ", key), text,
                       number.fault);
  }

  // The v of LC(C):v or UC(C):v.
  absl::StatusOr<double> CaseValue(pugi::xml_node edge,
                                   std::string_view text) const {
    const size_t end = text.rfind("):");
    if (!IsOneOf(text.substr(0, 3), {"LC(", "UC("}) ||
        end == std::string_view::npos) {
      return source_.Malformed(PlaceOf(edge),
                               Concat("the edge's LabeledValue ", Quoted(text),
                                      " is neither LC(C):v nor UC(C):v"));
    }
    return Number(edge, "LabeledValue", text.substr(end + 2));
  }

  absl::Status ReadEdge(pugi::xml_node edge) {
    for (const char* key : {"LabeledValues", "LowerCaseLabeledValues",
                            "UpperCaseLabeledValues"}) {
      LEEWAY_RETURN_IF_ERROR(RefuseConditional(edge, key));
    }
    if (!edge.attribute("directed").as_bool(directed_)) {
      return source_.Unsupported(
          PlaceOf(edge), "the edge is undirected; bounds need a direction");
    }
    Gap gap{.source = edge.attribute("source").value(),
            .target = edge.attribute("target").value()};
    const bool contingent = Data(edge, "Type") == "contingent";
    const std::string value = Data(edge, "Value");
    const std::string labeled = Data(edge, "LabeledValue");
    if (!value.empty()) {
      LEEWAY_ASSIGN_OR_RETURN(gap.max, Number(edge, "Value", value));
    }
    if (!labeled.empty() && contingent) {
      LEEWAY_ASSIGN_OR_RETURN(gap.min, CaseValue(edge, labeled));
    }
    ++edges_;
    waits_ += !labeled.empty() && !contingent ? 1 : 0;
    valueless_edges_ += value.empty() && labeled.empty() ? 1 : 0;
    return contingent ? builder_.AddContingent(PlaceOf(edge), gap)
                      : builder_.AddIfBounded(PlaceOf(edge), gap);
  }

  absl::Status ReportSkippedEdges(pugi::xml_node graph) {
    if (edges_ > 0 && valueless_edges_ == edges_) {
      return source_.Unsupported(
          PlaceOf(graph),
          "no edge has a Value; give each <data key=\"Value\">, the most that "
          "target - source may be");
    }
    if (valueless_edges_ > 0) {
      source_.Warn(Concat("left out ", Counted(valueless_edges_, "edge"),
                          " without a Value"));
    }
    if (waits_ > 0) {
      source_.Warn(Concat("left out the LabeledValue (a wait) of ",
                          Counted(waits_, "non-contingent edge")));
    }
    return absl::OkStatus();
  }

  Source& source_;
  NetworkBuilder& builder_;
  pugi::xml_document document_;
  HashMap<std::string_view, std::string_view> key_names_;
  bool directed_ = true;
  size_t edges_ = 0;
  size_t valueless_edges_ = 0;
  size_t waits_ = 0;
};

}  // namespace

absl::Status ReadGraphml(Source& source, NetworkBuilder& builder) {
  return GraphmlReader(source, builder).Read();
}

}  // namespace leeway::formats
