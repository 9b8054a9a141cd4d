// Luke Hunsberger's text format: sections under "# Title" lines.

#include <array>
#include <optional>

#include "core/base/error.h"
#include "core/formats/readers/readers.h"
#include "core/formats/text/lines.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// A list of items, and the section that announces their number.
struct List {
  std::string_view title;
  std::string_view count_title;
  std::string_view noun;
  bool required;
  bool present = false;
  int64_t seen = 0;
  std::optional<int32_t> claimed;
  Place claimed_at = kWholeFile;
};

class HunsbergerReader {
 public:
  HunsbergerReader(Source& source, NetworkBuilder& builder)
      : source_(source), builder_(builder) {}

  absl::Status Read() {
    LEEWAY_RETURN_IF_ERROR(builder_.SetOrigin(kWholeFile, "Z"));
    std::string_view rest = source_.text();
    for (std::string_view line; !(line = TakeFilledLine(rest)).empty();) {
      LEEWAY_RETURN_IF_ERROR(source_.Tick());
      if (line.starts_with('#')) {
        OpenSection(Lowercase(Trim(line.substr(1))));
      } else {
        LEEWAY_RETURN_IF_ERROR(ReadLine(line));
      }
    }
    for (const List* list : lists()) {
      if (list->required && !list->present) {
        return source_.Truncated(Concat("the section \"", list->title, "\""));
      }
      LEEWAY_RETURN_IF_ERROR(CheckCount(source_, list->claimed_at,
                                        list->claimed.value_or(list->seen),
                                        list->seen, list->noun));
    }
    return builder_.CheckDeclared("the time-point names");
  }

 private:
  static constexpr std::string_view kKindTitle = "kind of network";

  std::array<List*, 3> lists() { return {&names_, &edges_, &links_}; }

  // Any other title is a comment.
  void OpenSection(std::string_view title) {
    if (title == kKindTitle) section_ = kKindTitle;
    for (List* list : lists()) {
      if (title == list->count_title) section_ = list->count_title;
      if (title == list->title) {
        section_ = list->title;
        list->present = true;
      }
    }
  }

  absl::Status ReadLine(std::string_view line) {
    if (section_ == names_.title) return ReadNames(line);
    if (section_ == edges_.title) return ReadLink(line, edges_);
    if (section_ == links_.title) return ReadLink(line, links_);
    if (section_ == kKindTitle) {
      if (IsOneOf(Lowercase(line), {"stn", "stnu"})) return absl::OkStatus();
      return source_.Unsupported(
          line.data(), Concat("networks of the kind ", Quoted(line),
                              " are not supported, only STN and STNU"));
    }
    for (List* list : lists()) {
      if (section_ != list->count_title) continue;
      list->claimed_at = line.data();
      LEEWAY_ASSIGN_OR_RETURN(list->claimed,
                              ReadInteger(source_, line, "the count"));
      return absl::OkStatus();
    }
    return source_.Malformed(
        line.data(), "expected a section title such as \"# Time-Point Names\"");
  }

  absl::StatusOr<std::string_view> TakeName(std::string_view& line) const {
    line = Trim(line);
    if (line.empty()) {
      return source_.Malformed(line.data(), "the line ends before a name");
    }
    if (line[0] != '\'' && line[0] != '"') return TakeWord(line);
    const size_t close = line.find(line[0], 1);
    if (close == std::string_view::npos) {
      return source_.Malformed(line.data(), "a name's quote is not closed");
    }
    const std::string_view name = line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    return name;
  }

  absl::Status ReadNames(std::string_view line) {
    for (; !line.empty(); ++names_.seen) {
      LEEWAY_ASSIGN_OR_RETURN(const std::string_view name, TakeName(line));
      LEEWAY_RETURN_IF_ERROR(builder_.AddNode(name.data(), name));
    }
    return absl::OkStatus();
  }

  // An edge is "U MAX V", a contingent link "U MIN MAX V".
  absl::Status ReadLink(std::string_view line, List& list) {
    const bool contingent = &list == &links_;
    const Place place = line.data();
    ++list.seen;
    Gap gap;
    LEEWAY_ASSIGN_OR_RETURN(gap.source, TakeName(line));
    if (contingent) {
      LEEWAY_ASSIGN_OR_RETURN(
          gap.min, ReadNumber(source_, TakeWord(line), "the lower bound"));
    }
    LEEWAY_ASSIGN_OR_RETURN(
        gap.max, ReadNumber(source_, TakeWord(line), "the upper bound"));
    LEEWAY_ASSIGN_OR_RETURN(gap.target, TakeName(line));
    LEEWAY_RETURN_IF_ERROR(ExpectLineEnd(source_, line));
    return contingent ? builder_.AddContingent(place, gap)
                      : builder_.AddIfBounded(place, gap);
  }

  Source& source_;
  NetworkBuilder& builder_;
  std::string_view section_;
  List names_{"time-point names", "num time-points", "time-point", true};
  List edges_{"ordinary edges", "num ordinary edges", "edge", true};
  List links_{"contingent links", "num contingent links", "link", false};
};

}  // namespace

absl::Status ReadHunsberger(Source& source, NetworkBuilder& builder) {
  return HunsbergerReader(source, builder).Read();
}

}  // namespace leeway::formats
