// Writes leeway/messages.hpp: the schema as plain structs, and a function per
// unary method. Protobuf's own C++ classes would tie every host to the one
// protobuf release that Leeway was built with.
//
// Usage: generate_messages DESCRIPTOR_SET OUTPUT

#include <fstream>
#include <iostream>
#include <set>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "google/protobuf/descriptor.h"
#include "google/protobuf/descriptor.pb.h"

namespace {

namespace pb = google::protobuf;

class Generator {
 public:
  explicit Generator(std::ostream& out) : out_(out) {}

  bool Write(const pb::ServiceDescriptor& service) {
    out_ << "// Generated from leeway/v1/*.proto. Include leeway/leeway.hpp.\n"
            "#pragma once\n\n#include \"leeway/call.hpp\"\n\n"
            "namespace leeway::inline api_v1 {\n\n";
    for (int i = 0; i < service.method_count(); ++i) {
      const pb::MethodDescriptor& method = *service.method(i);
      const bool unary =
          !method.client_streaming() && !method.server_streaming();
      if (unary || method.name() == "Live") {
        Message(*method.input_type());
        Message(*method.output_type());
      }
      if (unary) Function(method);
    }
    Message(
        *service.file()->pool()->FindMessageTypeByName("leeway.v1.Progress"));
    out_ << "}  // namespace leeway::inline api_v1\n";
    return ok_;
  }

 private:
  template <typename Descriptor>
  void Comment(const Descriptor& descriptor, const char* indent) {
    pb::SourceLocation location;
    descriptor.GetSourceLocation(&location);
    for (const auto line :
         absl::StrSplit(location.leading_comments, '\n', absl::SkipEmpty())) {
      out_ << indent << "///" << line << "\n";
    }
  }

  // METHOD_BEST of Method becomes kBest.
  void Enum(const pb::EnumDescriptor& type) {
    if (!written_.insert(type.name()).second) return;
    Comment(type, "");
    out_ << "enum class " << type.name() << " : std::int32_t {\n";
    for (int i = 0; i < type.value_count(); ++i) {
      std::string name;
      for (const auto word : absl::StrSplit(type.value(i)->name(), '_')) {
        name += word.front() + absl::AsciiStrToLower(word.substr(1));
      }
      Comment(*type.value(i), "  ");
      out_ << "  k" << name.substr(type.name().size()) << " = "
           << type.value(i)->number() << ",\n";
    }
    out_ << "};\n\n";
  }

  // Also writes the field's type, if that has not been written.
  std::string Type(const pb::FieldDescriptor& field) {
    // For these, absent and empty mean the same. As plain members they allow
    // {.options = {.method = ...}} and response.improved.value.
    static const std::set<std::string> kPlain = {
        "AnalyzeOptions", "AnalyzeResponse", "Bound",       "Improved",
        "Network",        "Precision",       "ResourcePlan"};
    std::string type;
    switch (field.type()) {
      case pb::FieldDescriptor::TYPE_BOOL:
      case pb::FieldDescriptor::TYPE_DOUBLE:
        type = field.type_name();
        break;
      case pb::FieldDescriptor::TYPE_INT32:
      case pb::FieldDescriptor::TYPE_INT64:
        type = std::string("std::") + field.type_name() + "_t";
        break;
      case pb::FieldDescriptor::TYPE_STRING:
      case pb::FieldDescriptor::TYPE_BYTES:
        type = "std::string";
        break;
      case pb::FieldDescriptor::TYPE_ENUM:
        Enum(*field.enum_type());
        type = field.enum_type()->name();
        break;
      case pb::FieldDescriptor::TYPE_MESSAGE:
        Message(*field.message_type());
        type = field.message_type()->name();
        break;
      default:
        std::cerr << field.full_name() << ": wire.hpp lacks this type\n";
        ok_ = false;
    }
    if (field.is_repeated()) return "std::vector<" + type + ">";
    const bool optional = field.containing_oneof() != nullptr ||
                          (field.has_presence() && !kPlain.contains(type));
    return optional ? "std::optional<" + type + ">" : type;
  }

  void Message(const pb::Descriptor& type) {
    if (!written_.insert(type.name()).second) return;
    for (int i = 0; i < type.field_count(); ++i) Type(*type.field(i));
    Comment(type, "");
    out_ << "struct " << type.name() << " {\n";
    for (int i = 0; i < type.field_count(); ++i) {
      const pb::FieldDescriptor& field = *type.field(i);
      Comment(field, "  ");
      if (const auto* group = field.real_containing_oneof()) {
        out_ << "  /// One of the alternatives for `" << group->name()
             << "`.\n";
      }
      out_ << "  " << Type(field) << " " << field.name() << "{};\n";
    }
    out_ << "\n  bool operator==(const " << type.name()
         << "&) const = default;\n};\n\ntemplate <>\nstruct detail::Schema<"
         << type.name() << "> {\n  static void Visit([[maybe_unused]] auto& m, "
         << "[[maybe_unused]] auto visit) {\n";
    for (int i = 0; i < type.field_count(); ++i) {
      out_ << "    visit(" << type.field(i)->number() << ", m."
           << type.field(i)->name() << ");\n";
    }
    out_ << "  }\n};\n\n";
  }

  void Function(const pb::MethodDescriptor& method) {
    const std::string& response = method.output_type()->name();
    Comment(method, "");
    out_ << "inline " << response << " " << method.name() << "(const "
         << method.input_type()->name()
         << "& request, const CallSettings& settings = {}) {\n"
         << "  return detail::Run<" << response << ">(\"" << method.name()
         << "\", nullptr, request, settings);\n}\n\n";
  }

  std::ostream& out_;
  std::set<std::string> written_;
  bool ok_ = true;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ifstream in(argv[1], std::ios::binary);
  pb::FileDescriptorSet schema;
  if (!schema.ParseFromIstream(&in)) return 1;
  pb::DescriptorPool pool;
  for (const auto& file : schema.file()) pool.BuildFile(file);
  const auto* service = pool.FindServiceByName("leeway.v1.LeewayService");
  if (service == nullptr) return 1;
  std::ofstream out(argv[2]);
  return Generator(out).Write(*service) && out.flush() ? 0 : 1;
}
