// Changes one field of a message, at any depth, to a value from a small stock:
// few names, so that they refer to each other, and numbers at the edges.

#ifndef LEEWAY_TESTS_FUZZ_MESSAGE_MUTATOR_H_
#define LEEWAY_TESTS_FUZZ_MESSAGE_MUTATOR_H_

#include <limits>
#include <random>
#include <string>

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace leeway {

inline double StockNumber(std::mt19937& random) {
  using Double = std::numeric_limits<double>;
  static constexpr double kOdd[] = {0.1,
                                    0.1 + 0.2,
                                    1.0 / 3,
                                    1.5,
                                    1e-9,
                                    1e6,
                                    1e12,
                                    9e15,
                                    4e18,
                                    1e300,
                                    1e-300,
                                    0.0,
                                    Double::max(),
                                    Double::denorm_min(),
                                    Double::infinity(),
                                    Double::quiet_NaN()};
  const double size = random() % 5 == 0 ? kOdd[random() % std::size(kOdd)]
                                        : static_cast<double>(random() % 60);
  return random() % 5 == 0 ? -size : size;
}

inline int StockInteger(std::mt19937& random) {
  static constexpr int kOdd[] = {-1, std::numeric_limits<int>::max(),
                                 std::numeric_limits<int>::min()};
  return random() % 10 == 0 ? kOdd[random() % std::size(kOdd)]
                            : static_cast<int>(random() % 7);
}

inline std::string StockName(std::mt19937& random) {
  const std::string letters =
      random() % 4 == 0 ? "efghijklmnopqrstuvwxy" : "zabcd";
  return {letters[random() % letters.size()]};
}

// Sets a field, or adds to a list. A new message comes with most of its fields.
inline void Fill(google::protobuf::Message& message,
                 const google::protobuf::FieldDescriptor* field,
                 std::mt19937& random) {
  using Field = google::protobuf::FieldDescriptor;
  using Access = google::protobuf::Reflection;
  const Access& access = *message.GetReflection();
  const auto put = [&](auto set, auto add, auto value) {
    (access.*(field->is_repeated() ? add : set))(&message, field, value);
  };
  switch (field->cpp_type()) {
    case Field::CPPTYPE_DOUBLE:
      return put(&Access::SetDouble, &Access::AddDouble, StockNumber(random));
    case Field::CPPTYPE_INT32:
      return put(&Access::SetInt32, &Access::AddInt32, StockInteger(random));
    case Field::CPPTYPE_BOOL:
      return put(&Access::SetBool, &Access::AddBool, random() % 2 == 0);
    case Field::CPPTYPE_STRING:
      return put(&Access::SetString, &Access::AddString, StockName(random));
    case Field::CPPTYPE_ENUM:
      return put(
          &Access::SetEnumValue, &Access::AddEnumValue,
          static_cast<int>(random() % (field->enum_type()->value_count() + 1)));
    case Field::CPPTYPE_MESSAGE:
      break;
    default:
      return;
  }
  google::protobuf::Message& part =
      field->is_repeated() ? *access.AddMessage(&message, field)
                           : *access.MutableMessage(&message, field);
  for (int i = 0; i < part.GetDescriptor()->field_count(); ++i) {
    const Field* inner = part.GetDescriptor()->field(i);
    // Names are required, as a rule.
    const bool name =
        inner->cpp_type() == Field::CPPTYPE_STRING && !inner->is_repeated();
    if (name || random() % 3 == 0) Fill(part, inner, random);
  }
}

inline void MutateMessage(google::protobuf::Message& message,
                          std::mt19937& random) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  if (type.field_count() == 0) return;
  const auto* field =
      type.field(static_cast<int>(random() % type.field_count()));
  const google::protobuf::Reflection& access = *message.GetReflection();
  const int count = field->is_repeated() ? access.FieldSize(message, field)
                                         : access.HasField(message, field);
  if (count > 0 && random() % 10 == 0) {
    access.ClearField(&message, field);
  } else if (count == 0 || field->message_type() == nullptr ||
             (field->is_repeated() && random() % 2 == 0)) {
    Fill(message, field, random);
  } else if (!field->is_repeated()) {
    MutateMessage(*access.MutableMessage(&message, field), random);
  } else {
    MutateMessage(*access.MutableRepeatedMessage(
                      &message, field, static_cast<int>(random() % count)),
                  random);
  }
}

}  // namespace leeway

#endif  // LEEWAY_TESTS_FUZZ_MESSAGE_MUTATOR_H_
