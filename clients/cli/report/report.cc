#include "clients/cli/report/report.h"

#include <string_view>
#include <vector>

#include "clients/cli/io/json.h"
#include "clients/cli/text/wording.h"

namespace leeway::cli {
namespace {

constexpr std::string_view kDataSlot = "{{data}}";

// Without a "<", no name can end the script element or open a comment in it.
void AppendEscaped(std::string_view json, std::string& page) {
  for (const char c : json) {
    if (c == '<') {
      page += "\\u003c";
    } else {
      page += c;
    }
  }
}

template <typename Texts>
void AddTexts(JsonLine& data, std::string_view key, const Texts& texts) {
  data.AddObjects(key, static_cast<int>(texts.size()),
                  [&](int i) { data.Add("text", texts[i]); });
}

// Writes the type Report of types.d.ts.
void AddReport(JsonLine& data, const std::string& origin,
               const v1::AnalyzeResponse& analysis) {
  const auto add_bound = [&](const v1::Bound& bound) {
    data.Add("text", DescribeBound(bound, origin))
        .Add("from", BoundSource(bound));
  };
  data.Add("origin", origin)
      .Add("size", DescribeSize(analysis))
      .Add("method", MethodName(analysis.improved().method()))
      .Add("analysis", analysis);
  AddTexts(data, "findings",
           analysis.consistent()
               ? Findings(analysis)
               : ConflictFindings(analysis.conflict_detail()));
  data.AddObjects("bottlenecks", analysis.bottlenecks_size(), [&](int i) {
    add_bound(analysis.bottlenecks(i).bound());
    data.Add("worth", analysis.bottlenecks(i).worth());
  });
  const std::vector<const v1::Bound*> cycle =
      ReadingOrder(analysis.conflict_detail(), origin);
  data.AddObjects("cycle", static_cast<int>(cycle.size()), [&](int i) {
    add_bound(*cycle[i]);
    data.Add("event", cycle[i]->target()).Add("least", -cycle[i]->max());
  });
}

}  // namespace

std::string RenderReport(
    const std::string& file, const std::string& origin,
    const google::protobuf::RepeatedPtrField<std::string>& warnings,
    const v1::AnalyzeResponse& analysis) {
  const std::string_view frame = kReportPage;
  const size_t slot = frame.find(kDataSlot);
  std::string page(frame.substr(0, slot));
  JsonLine data([&](std::string_view json) { AppendEscaped(json, page); });
  data.Add("file", file);
  AddTexts(data, "warnings", warnings);
  AddReport(data, origin, analysis);
  data.End();
  page += frame.substr(slot + kDataSlot.size());
  return page;
}

}  // namespace leeway::cli
