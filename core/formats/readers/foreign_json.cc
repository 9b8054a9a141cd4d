// The JSON files of HEATlab and of NetworkX. Both carry keys for other tools,
// so unknown keys are passed over; those that hold bounds are required.

#include "core/base/error.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/json.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

constexpr std::string_view kOrigin = "0";

bool HasValue(const JsonRecord& record, std::string_view key,
              std::string_view text) {
  const JsonMember* member = record.Find(key);
  return member != nullptr && member->text == text;
}

absl::Status ExpectArrays(const JsonRecord& top,
                          std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    LEEWAY_RETURN_IF_ERROR(top.Expect(key, JsonKind::kArray));
  }
  return absl::OkStatus();
}

absl::Status ReadHeatlabNode(const JsonRecord& node, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(node.Require({"node_id"}));
  Gap domain{.source = kOrigin, .label = "domain"};
  LEEWAY_ASSIGN_OR_RETURN(domain.target, node.Text("node_id"));
  LEEWAY_ASSIGN_OR_RETURN(const std::string_view owner, node.Text("owner_id"));
  LEEWAY_RETURN_IF_ERROR(builder.AddNode(node.place(), domain.target, owner));
  LEEWAY_ASSIGN_OR_RETURN(domain.min, node.Number("min_domain", -kInfinity));
  LEEWAY_ASSIGN_OR_RETURN(domain.max, node.Number("max_domain", kInfinity));
  return builder.AddIfBounded(node.place(), domain);
}

absl::Status ReadHeatlabConstraint(const JsonRecord& record,
                                   NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(record.Require(
      {"first_node", "second_node", "min_duration", "max_duration"}));
  const bool contingent = HasValue(record, "type", "stcu") ||
                          record.Find("distribution") != nullptr;
  Gap gap;
  LEEWAY_ASSIGN_OR_RETURN(gap.source, record.Text("first_node"));
  LEEWAY_ASSIGN_OR_RETURN(gap.target, record.Text("second_node"));
  LEEWAY_ASSIGN_OR_RETURN(gap.min, record.Number("min_duration", 0));
  LEEWAY_ASSIGN_OR_RETURN(gap.max, record.Number("max_duration", 0));
  return contingent ? builder.AddContingent(record.place(), gap)
                    : builder.AddIfBounded(record.place(), gap);
}

absl::Status ReadNode(const JsonRecord& node, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(node.Require({"id"}));
  LEEWAY_ASSIGN_OR_RETURN(const std::string_view id, node.Text("id"));
  return builder.AddNode(node.place(), id);
}

absl::Status ReadLink(const JsonRecord& link, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(link.Require({"source", "target", "weight"}));
  Gap gap;
  LEEWAY_ASSIGN_OR_RETURN(gap.max, link.Number("weight", 0));
  LEEWAY_ASSIGN_OR_RETURN(gap.source, link.Text("source"));
  LEEWAY_ASSIGN_OR_RETURN(gap.target, link.Text("target"));
  if (HasValue(link, "is_contingent", "true")) {
    return builder.AddContingent(link.place(), gap);
  }
  return builder.AddIfBounded(link.place(), gap);
}

}  // namespace

absl::Status ReadHeatlab(Source& source, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(builder.SetOrigin(kWholeFile, kOrigin));
  LEEWAY_RETURN_IF_ERROR(ScanJson(
      source, {"nodes", "constraints"}, {"nodes", "constraints"},
      [](const JsonRecord& top) {
        return ExpectArrays(top, {"nodes", "constraints"});
      },
      [&](const JsonRecord& record) {
        return record.section() == "nodes"
                   ? ReadHeatlabNode(record, builder)
                   : ReadHeatlabConstraint(record, builder);
      }));
  return builder.CheckDeclared("\"nodes\"");
}

absl::Status ReadNodeLink(Source& source, NetworkBuilder& builder) {
  LEEWAY_RETURN_IF_ERROR(builder.SetOrigin(kWholeFile, kOrigin));
  bool has_links = false;
  // Newer versions of NetworkX write "edges" for "links".
  LEEWAY_RETURN_IF_ERROR(ScanJson(
      source, {"nodes", "links", "edges"}, {"nodes"},
      [&](const JsonRecord& top) {
        has_links = has_links || top.Find("links") || top.Find("edges");
        if (HasValue(top, "directed", "false")) {
          return source.Unsupported(
              top.place(), "the graph is undirected; bounds need a direction");
        }
        return ExpectArrays(top, {"nodes", "links", "edges"});
      },
      [&](const JsonRecord& record) {
        return record.section() == "nodes" ? ReadNode(record, builder)
                                           : ReadLink(record, builder);
      }));
  if (!has_links) return source.Malformed(kWholeFile, "links is missing");
  return builder.CheckDeclared("\"nodes\"");
}

}  // namespace leeway::formats
