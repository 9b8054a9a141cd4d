// Checks the C++ interface's wire format and the C interface's JSON against
// protobuf's own.

#include <cmath>
#include <random>
#include <string>

#include "bindings/bridge/json.h"
#include "core/base/error.h"
#include "google/protobuf/util/json_util.h"
#include "gtest/gtest.h"
#include "leeway/leeway.hpp"
#include "leeway/v1/service.pb.h"

namespace leeway {
namespace {

namespace json = google::protobuf::util;
using google::protobuf::FieldDescriptor;

// Gives every field a random value. Messages are always set, because the
// structs do not tell an absent network from an empty one.
void Fill(google::protobuf::Message& message, std::mt19937& random) {
  const auto& access = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    const bool many = field->is_repeated();
    const bool required = !many && field->message_type() != nullptr &&
                          field->containing_oneof() == nullptr;
    for (int n = required ? 1 : random() % (many ? 4 : 2); n > 0; --n) {
      const int32_t number = static_cast<int32_t>(random()) >> random() % 32;
#define PUT(Type, value)                          \
  many ? access.Add##Type(&message, field, value) \
       : access.Set##Type(&message, field, value)
      switch (field->cpp_type()) {
        case FieldDescriptor::CPPTYPE_MESSAGE:
          Fill(many ? *access.AddMessage(&message, field)
                    : *access.MutableMessage(&message, field),
               random);
          break;
        case FieldDescriptor::CPPTYPE_STRING:
          PUT(String,
              std::string(number & 255, static_cast<char>(random() % 128)) +
                  "🚚");
          break;
        case FieldDescriptor::CPPTYPE_DOUBLE:
          PUT(Double, number % 9 == 0 ? -INFINITY : number / 3.0);
          break;
        case FieldDescriptor::CPPTYPE_BOOL:
          PUT(Bool, number & 1);
          break;
        case FieldDescriptor::CPPTYPE_ENUM:
          PUT(EnumValue, number & 1);
          break;
        default:
          PUT(Int32, number);
      }
#undef PUT
    }
  }
}

template <typename Struct, typename Message>
void RoundTrip() {
  std::mt19937 random(7);
  for (int i = 0; i < 50; ++i) {
    Message message;
    Fill(message, random);
    const std::string bytes = message.SerializeAsString();
    ASSERT_TRUE(message.ParseFromString(
        detail::Writer::Encode(detail::Reader::Decode<Struct>(bytes))));
    ASSERT_EQ(message.SerializeAsString(), bytes) << message.GetTypeName();

    std::string ours;
    std::string theirs;
    codec::WriteJson(message, ours);
    Message read;
    ASSERT_TRUE(json::JsonStringToMessage(ours, &read).ok()) << ours;
    ASSERT_EQ(read.SerializeAsString(), bytes) << ours;
    json::JsonPrintOptions options;
    options.preserve_proto_field_names = options.always_print_enums_as_ints =
        i % 2;
    ASSERT_TRUE(json::MessageToJsonString(message, &theirs, options).ok());
    read.Clear();
    ASSERT_EQ(codec::ReadJson(theirs, read), absl::OkStatus()) << theirs;
    ASSERT_EQ(read.SerializeAsString(), bytes) << theirs;
  }
}

TEST(EncodingTest, RandomMessagesSurvive) {
  RoundTrip<ReadNetworkRequest, v1::ReadNetworkRequest>();
  RoundTrip<ComputeMinimalNetworkResponse, v1::ComputeMinimalNetworkResponse>();
  RoundTrip<LiveRequest, v1::LiveRequest>();
  RoundTrip<LiveResponse, v1::LiveResponse>();
  RoundTrip<RelaxScheduleRequest, v1::RelaxScheduleRequest>();
  RoundTrip<RelaxScheduleResponse, v1::RelaxScheduleResponse>();
}

TEST(JsonTest, NamesTheFieldAtFault) {
  const std::pair<const char*, const char*> cases[] = {
      {R"({"options": {"threads": 1.5}})", "options.threads"},
      {R"({"options": {"threads": 3e9}})", "options.threads"},
      {R"({"options": {"method": "best"}})", "options.method"},
      {R"({"options": {"summary": 1}})", "options.summary"},
      {R"({"options": {"keep": "a"}})", "options.keep"},
      {R"({"options": {"keep": ["a", "\udc00"]}})", "options.keep[1]"},
      {R"({"options": {"keep": [null]}})", "options.keep[0]"},
      {R"({"options": {"matrixFree": true, "matrix_free": true}})",
       "options.matrix_free"},
      {R"({"network": {"horizon": {"end": 1, "factor": 2}}})",
       "network.horizon.factor"},
      {R"({"network": {"constraints": [{"min": "1,5"}]}})",
       "network.constraints[0].min"},
      {R"({"network": {"constraints": [{}, {"mni": 1}]}})",
       "network.constraints[1]"},
      {"{} {}", ""}};
  for (const auto& [text, field] : cases) {
    v1::AnalyzeRequest request;
    const absl::Status status = codec::ReadJson(text, request);
    EXPECT_EQ(ErrorReason(status), "MALFORMED_REQUEST") << text;
    EXPECT_EQ(ErrorField(status), field) << text;
  }
}

TEST(WireTest, SkipsUnknownFields) {
  v1::Event event;
  event.set_name("a");
  auto& unknown = *event.GetReflection()->MutableUnknownFields(&event);
  unknown.AddVarint(100, 1 << 20);
  unknown.AddFixed32(101, 1);
  unknown.AddFixed64(102, 1);
  unknown.AddLengthDelimited(103, "later");
  EXPECT_EQ(detail::Reader::Decode<Event>(event.SerializeAsString()),
            Event{.name = "a"});
}

TEST(WireTest, RefusesATruncatedMessage) {
  EXPECT_THROW(detail::Reader::Decode<Event>("\x0a\x05xy"), std::runtime_error);
}

}  // namespace
}  // namespace leeway
