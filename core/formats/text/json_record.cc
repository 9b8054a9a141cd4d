#include "core/base/error.h"
#include "core/formats/text/json.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

std::string_view KindName(JsonKind kind) {
  constexpr std::string_view kNames[] = {
      "null", "true or false", "a number", "a string", "an object", "an array"};
  return kNames[static_cast<int>(kind)];
}

}  // namespace

const JsonMember* JsonRecord::Find(std::string_view key) const {
  for (const JsonMember& member : members_) {
    if (member.key == key && member.kind != JsonKind::kNull) return &member;
  }
  return nullptr;
}

std::string JsonRecord::PathOf(std::string_view key) const {
  std::string path(section_);
  if (index_) path += Concat("[", *index_, "]");
  return Concat(path, path.empty() || key.empty() ? "" : ".", key);
}

absl::Status JsonRecord::AllowOnly(
    std::initializer_list<std::string_view> keys) const {
  for (const JsonMember& member : members_) {
    if (IsOneOf(member.key, keys)) continue;
    std::string message = Concat("unknown key ", Quoted(member.key));
    if (!section_.empty()) message += Concat(" in ", PathOf(""));
    const char* separator = "; the keys here are ";
    for (const std::string_view key : keys) {
      message += Concat(std::exchange(separator, ", "), key);
    }
    return source_.Error(member.place, "UNKNOWN_KEY", message);
  }
  return absl::OkStatus();
}

absl::Status JsonRecord::Require(
    std::initializer_list<std::string_view> keys) const {
  for (const std::string_view key : keys) {
    if (Find(key) != nullptr) continue;
    return source_.Malformed(place_, Concat(PathOf(key), " is missing"));
  }
  return absl::OkStatus();
}

absl::Status JsonRecord::WrongKind(const JsonMember& member,
                                   JsonKind wanted) const {
  return source_.Malformed(
      member.place, Concat(PathOf(member.key), " must be ", KindName(wanted),
                           ", not ", KindName(member.kind)));
}

absl::Status JsonRecord::Expect(std::string_view key, JsonKind kind) const {
  const JsonMember* member = Find(key);
  if (member == nullptr || member->kind == kind) return absl::OkStatus();
  return WrongKind(*member, kind);
}

absl::StatusOr<std::string_view> JsonRecord::Text(std::string_view key) const {
  const JsonMember* member = Find(key);
  if (member == nullptr) return std::string_view();
  if (member->kind == JsonKind::kString) return std::string_view{member->text};
  // A bare NaN is how a data frame writes a missing name.
  if (member->kind == JsonKind::kNumber && IsDigit(member->text.back())) {
    // Tools that keep all numbers as floats write the id 7 as 7.0.
    const std::string_view text = member->text;
    return text.ends_with(".0") ? text.substr(0, text.size() - 2) : text;
  }
  return WrongKind(*member, JsonKind::kString);
}

absl::StatusOr<double> JsonRecord::Number(std::string_view key,
                                          double if_absent) const {
  const JsonMember* member = Find(key);
  if (member == nullptr) return if_absent;
  if (member->kind != JsonKind::kNumber && member->kind != JsonKind::kString) {
    return WrongKind(*member, JsonKind::kNumber);
  }
  const ParsedNumber number = ParseNumber(Trim(member->text));
  if (number.fault == NumberFault::kNone) return number.value;
  return NumberError(source_, member->place, PathOf(key), member->text,
                     number.fault);
}

}  // namespace leeway::formats
