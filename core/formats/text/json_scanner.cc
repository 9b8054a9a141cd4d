#include <algorithm>
#include <utility>
#include <vector>

#include "core/base/error.h"
#include "core/formats/text/json.h"
#include "core/formats/text/numbers.h"
#include "core/formats/text/rapidjson.h"
#include "core/formats/text/strings.h"

namespace leeway::formats {
namespace {

// Keeps the search for a repeated key cheap.
constexpr size_t kMaxKeys = 256;

// Numbers arrive as text, so that one routine converts them for all formats.
constexpr unsigned kParseFlags = rapidjson::kParseIterativeFlag |
                                 rapidjson::kParseNumbersAsStringsFlag |
                                 rapidjson::kParseNanAndInfFlag;

// The members of the object being read. Their strings are reused.
class MemberList {
 public:
  void Clear() { size_ = 0; }
  JsonMember& Last() { return members_[size_ - 1]; }
  absl::Span<const JsonMember> All() const { return {members_.data(), size_}; }

  absl::Status Add(const Source& source, Place place, std::string_view key) {
    for (const JsonMember& member : All()) {
      if (member.key != key) continue;
      return source.Error(
          place, "DUPLICATE_KEY",
          Concat("the key ", Quoted(key), " is repeated; keep one of them"));
    }
    if (size_ == kMaxKeys) {
      return source.TooMany(place, kMaxKeys, "keys in one object");
    }
    if (size_++ == members_.size()) members_.emplace_back();
    Last().key = key;
    return absl::OkStatus();
  }

 private:
  std::vector<JsonMember> members_;
  size_t size_ = 0;
};

class Scanner
    : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Scanner> {
 public:
  Scanner(Source& source, std::initializer_list<std::string_view> sections,
          JsonCallback on_member, JsonCallback on_object)
      : source_(source),
        stream_(source.text().data(), source.text().size()),
        sections_(sections),
        on_member_(on_member),
        on_object_(on_object) {}

  absl::Status Run(std::initializer_list<std::string_view> required) {
    const rapidjson::ParseResult result =
        JsonReader().Parse<kParseFlags>(stream_, *this);
    LEEWAY_RETURN_IF_ERROR(status_);
    if (result.IsError()) return SyntaxError(result);
    return JsonRecord(source_, kWholeFile, "", {}, top_.All())
        .Require(required);
  }

  // RapidJSON's events.
  bool Null() { return Keep(OnValue(JsonKind::kNull, "")); }
  bool Bool(bool value) {
    return Keep(OnValue(JsonKind::kBoolean, value ? "true" : "false"));
  }
  bool RawNumber(const char* text, size_t size, bool /*copy*/) {
    return Keep(OnValue(JsonKind::kNumber, {text, size}));
  }
  bool String(const char* text, size_t size, bool /*copy*/) {
    return Keep(OnValue(JsonKind::kString, {text, size}));
  }
  bool Key(const char* text, size_t size, bool /*copy*/) {
    MemberList* list = OpenList();
    return list == nullptr || Keep(list->Add(source_, Here(), {text, size}));
  }
  bool StartObject() { return Keep(OnStart(JsonKind::kObject)); }
  bool StartArray() { return Keep(OnStart(JsonKind::kArray)); }
  bool EndObject(size_t /*size*/) { return Keep(OnEnd()); }
  bool EndArray(size_t /*size*/) { return Keep(OnEnd()); }

 private:
  Place Here() const { return source_.text().data() + stream_.Tell(); }

  bool Keep(absl::Status status) {
    status_ = std::move(status);
    return status_.ok();
  }

  // Where the members at the current depth go, if they are wanted.
  MemberList* OpenList() {
    if (depth_ == 1) return &top_;
    return depth_ > 1 && depth_ == record_depth_ ? &record_ : nullptr;
  }

  absl::Status OnValue(JsonKind kind, std::string_view text) {
    LEEWAY_RETURN_IF_ERROR(source_.Tick());
    if (MemberList* list = OpenList()) {
      JsonMember& member = list->Last();
      member.kind = kind;
      member.text = text;
      member.place = Here();
      return depth_ == 1 ? OnTopMember(member) : absl::OkStatus();
    }
    if (kind == JsonKind::kObject) return absl::OkStatus();
    if (depth_ == 0) {
      return source_.Malformed(Here(),
                               "the file must hold one JSON object, such as "
                               "{\"constraints\": [...]}");
    }
    if (depth_ + 1 == record_depth_) {
      return source_.Malformed(
          Here(), Concat(top_.Last().key, "[", *index_, "] must be an object"));
    }
    return absl::OkStatus();
  }

  absl::Status OnTopMember(const JsonMember& member) {
    record_depth_ = 0;
    index_.reset();
    if (IsOneOf(member.key, sections_)) {
      const bool array = member.kind == JsonKind::kArray;
      record_depth_ = array ? 3 : 2;
      if (array) index_ = 0;
    }
    return on_member_(JsonRecord(source_, member.place, "", {}, {&member, 1}));
  }

  absl::Status OnStart(JsonKind kind) {
    LEEWAY_RETURN_IF_ERROR(OnValue(kind, ""));
    if (++depth_ > kMaxNesting) {
      return source_.TooMany(Here(), kMaxNesting, "levels of nesting");
    }
    if (depth_ == record_depth_) {
      record_.Clear();
      record_place_ = Here();
    }
    return absl::OkStatus();
  }

  absl::Status OnEnd() {
    if (depth_-- != record_depth_) return absl::OkStatus();
    const JsonRecord record(source_, record_place_, top_.Last().key, index_,
                            record_.All());
    if (index_) ++*index_;
    return on_object_(record);
  }

  absl::Status SyntaxError(const rapidjson::ParseResult& result) {
    const std::string_view text = source_.text();
    const std::string_view rest =
        text.substr(std::min(result.Offset(), text.size()));
    if (result.Code() == rapidjson::kParseErrorNumberTooBig) {
      MemberList* list = OpenList();
      return NumberError(
          source_, rest.data(),
          list != nullptr ? Quoted(list->Last().key) : "a value",
          rest.substr(0, rest.find_first_not_of("0123456789+-.eE")),
          NumberFault::kOutOfRange);
    }
    if (Trim(rest).empty()) return source_.Truncated("the JSON is complete");
    std::string_view cause = rapidjson::GetParseError_En(result.Code());
    if (rest.starts_with('/') || rest.starts_with('#')) {
      cause = "JSON has no comments";
    } else if ((rest.starts_with('}') || rest.starts_with(']')) &&
               Trim(text.substr(0, result.Offset())).ends_with(',')) {
      cause = "remove the comma before it";
    }
    std::string_view near = rest;
    return source_.Malformed(
        rest.data(),
        Concat("invalid JSON at ", Quoted(TakeFilledLine(near)), ": ", cause));
  }

  Source& source_;
  rapidjson::MemoryStream stream_;
  std::initializer_list<std::string_view> sections_;
  JsonCallback on_member_;
  JsonCallback on_object_;
  absl::Status status_;
  MemberList top_;
  MemberList record_;
  // The number of open objects and arrays.
  int depth_ = 0;
  // The depth inside a record of the current section; 0 if it is not wanted.
  int record_depth_ = 0;
  Place record_place_ = kWholeFile;
  std::optional<int64_t> index_;
};

}  // namespace

absl::Status ScanJson(Source& source,
                      std::initializer_list<std::string_view> sections,
                      std::initializer_list<std::string_view> required,
                      JsonCallback on_member, JsonCallback on_object) {
  return Scanner(source, sections, on_member, on_object).Run(required);
}

}  // namespace leeway::formats
