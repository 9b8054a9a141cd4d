// Streams a JSON file as flat records. Every JSON format here is one object
// whose members are scalars, objects or arrays of objects, so no document tree
// is needed.

#ifndef LEEWAY_CORE_FORMATS_TEXT_JSON_H_
#define LEEWAY_CORE_FORMATS_TEXT_JSON_H_

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "core/formats/text/source.h"

namespace leeway::formats {

enum class JsonKind { kNull, kBoolean, kNumber, kString, kObject, kArray };

struct JsonMember {
  std::string key;
  JsonKind kind = JsonKind::kNull;
  // A scalar's value; a number stays as it was written.
  std::string text;
  Place place = kWholeFile;
};

// The members of one object, without the content of nested values. A null
// counts as absent. Errors name the member's path.
class JsonRecord {
 public:
  // `index` is the object's position in the array `section`, if it is in one.
  JsonRecord(const Source& source, Place place, std::string_view section,
             std::optional<int64_t> index, absl::Span<const JsonMember> members)
      : source_(source),
        place_(place),
        section_(section),
        index_(index),
        members_(members) {}

  Place place() const { return place_; }
  // The top-level key that the object stands under.
  std::string_view section() const { return section_; }
  absl::Span<const JsonMember> members() const { return members_; }

  const JsonMember* Find(std::string_view key) const;
  std::string PathOf(std::string_view key) const;

  absl::Status AllowOnly(std::initializer_list<std::string_view> keys) const;
  absl::Status Require(std::initializer_list<std::string_view> keys) const;
  // Passes if the member is absent.
  absl::Status Expect(std::string_view key, JsonKind kind) const;

  // A string, or a number as it was written. Empty if absent.
  absl::StatusOr<std::string_view> Text(std::string_view key) const;
  // A number, bare or in quotes; it may be infinite.
  absl::StatusOr<double> Number(std::string_view key, double if_absent) const;

 private:
  absl::Status WrongKind(const JsonMember& member, JsonKind wanted) const;

  const Source& source_;
  Place place_;
  std::string_view section_;
  std::optional<int64_t> index_;
  absl::Span<const JsonMember> members_;
};

using JsonCallback = absl::FunctionRef<absl::Status(const JsonRecord&)>;

// Calls `on_member` as each top-level member begins, with a record of that
// member alone. For the members named in `sections`, calls `on_object` with the
// member's object, or with each object of its array. Then checks that the keys
// in `required` were there. A repeated key is an error.
absl::Status ScanJson(Source& source,
                      std::initializer_list<std::string_view> sections,
                      std::initializer_list<std::string_view> required,
                      JsonCallback on_member, JsonCallback on_object);

}  // namespace leeway::formats

#endif  // LEEWAY_CORE_FORMATS_TEXT_JSON_H_
