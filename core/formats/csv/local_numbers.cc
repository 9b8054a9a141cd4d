#include "core/formats/csv/local_numbers.h"

#include <algorithm>

#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

std::string_view TakeDigits(std::string_view& text) {
  const std::string_view digits(text.begin(),
                                std::ranges::find_if_not(text, IsDigit));
  text.remove_prefix(digits.size());
  return digits;
}

// Takes a mark from the front of `text`; 0 if there is none.
char TakeMark(std::string_view& text) {
  constexpr std::pair<std::string_view, char> kMarks[] = {
      {".", '.'},      {",", ','},      {" ", ' '},  {"\u00A0", ' '},
      {"\u202F", ' '}, {"\u2009", ' '}, {"'", '\''}, {"’", '\''}};
  for (const auto& [spelling, mark] : kMarks) {
    if (!text.starts_with(spelling)) continue;
    text.remove_prefix(spelling.size());
    return mark;
  }
  return 0;
}

bool CanBeDecimal(char mark) { return mark == '.' || mark == ','; }

}  // namespace

NumberMarks FindMarks(std::string_view text) {
  for (const std::string_view sign : {"-", "+", "\u2212"}) {
    if (text.starts_with(sign)) text.remove_prefix(sign.size());
  }
  const std::string_view lead = TakeDigits(text);
  const bool can_group = !lead.empty() && lead.size() <= 3 && lead[0] != '0';
  NumberMarks marks;
  while (const char mark = TakeMark(text)) {
    const bool is_group = TakeDigits(text).size() == 3 && can_group;
    const bool is_last = text.empty() || text[0] == 'e' || text[0] == 'E';
    if (is_last && CanBeDecimal(mark) && mark != marks.group) {
      const bool doubtful = is_group && marks.group == 0 && text.empty();
      (doubtful ? marks.doubtful : marks.decimal) = mark;
      return marks;
    }
    if (!is_group || (marks.group != 0 && marks.group != mark)) return {};
    marks.group = mark;
  }
  return text.empty() ? marks : NumberMarks();
}

std::string WithoutMarks(std::string_view text, const NumberMarks& marks) {
  if (marks.group == 0 && marks.decimal != ',') return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const char mark = TakeMark(text);
    if (mark == 0) {
      plain += text.front();
      text.remove_prefix(1);
    } else if (mark == marks.decimal) {
      plain += '.';
    }
  }
  return plain;
}

void MarkEvidence::Add(const NumberMarks& marks) {
  point_.decimal |= marks.decimal == '.';
  point_.group |= marks.group == '.';
  comma_.decimal |= marks.decimal == ',';
  comma_.group |= marks.group == ',';
}

MarkEvidence::Verdict MarkEvidence::Judge(char doubtful) const {
  const Uses& same = doubtful == '.' ? point_ : comma_;
  const Uses& other = doubtful == '.' ? comma_ : point_;
  if (same.group) return same.decimal ? Verdict::kUnclear : Verdict::kGroup;
  // A decimal of the other kind does not prove grouping: typed tables mix them.
  if (other.decimal) return Verdict::kUnclear;
  return same.decimal || other.group ? Verdict::kDecimal : Verdict::kNone;
}

}  // namespace leeway::formats
