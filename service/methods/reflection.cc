// Server reflection. gRPC's own plugin would bypass the check of tokens and the
// limit on streams.

#include <set>

#include "core/base/error.h"
#include "google/protobuf/descriptor.pb.h"
#include "grpc/health/v1/health.pb.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "service/methods/methods.h"

namespace leeway::service {
namespace {

using google::protobuf::DescriptorPool;
using google::protobuf::FileDescriptor;
using Request = grpc::reflection::v1alpha::ServerReflectionRequest;
using Response = grpc::reflection::v1alpha::ServerReflectionResponse;

void AddWithImports(const FileDescriptor& file,
                    std::set<const FileDescriptor*>& added,
                    Response& response) {
  if (!added.insert(&file).second) return;
  google::protobuf::FileDescriptorProto proto;
  file.CopyTo(&proto);
  file.CopyJsonNameTo(&proto);
  response.mutable_file_descriptor_response()->add_file_descriptor_proto(
      proto.SerializeAsString());
  for (int i = 0; i < file.dependency_count(); ++i) {
    AddWithImports(*file.dependency(i), added, response);
  }
}

void ListServices(Response& response) {
  for (const auto* message :
       {v1::GetVersionRequest::descriptor(),
        grpc::health::v1::HealthCheckRequest::descriptor(),
        Request::descriptor()}) {
    response.mutable_list_services_response()->add_service()->set_name(
        message->file()->service(0)->full_name());
  }
}

// The pool loads files on demand, and knows methods only of those it has.
const FileDescriptor* FindSymbol(const std::string& name) {
  const DescriptorPool& pool = *DescriptorPool::generated_pool();
  pool.FindFileContainingSymbol(name.substr(0, name.rfind('.')));
  return pool.FindFileContainingSymbol(name);
}

Response Answer(const Request& request) {
  const DescriptorPool& pool = *DescriptorPool::generated_pool();
  Response response;
  const FileDescriptor* file = nullptr;
  if (request.has_list_services()) {
    ListServices(response);
    return response;
  }
  if (const std::string& type = request.all_extension_numbers_of_type();
      pool.FindMessageTypeByName(type) != nullptr) {
    // No type here has extensions.
    response.mutable_all_extension_numbers_response()->set_base_type_name(type);
    return response;
  }
  if (request.has_file_by_filename()) {
    file = pool.FindFileByName(request.file_by_filename());
  } else if (request.has_file_containing_symbol()) {
    file = FindSymbol(request.file_containing_symbol());
  }
  if (file != nullptr) {
    std::set<const FileDescriptor*> added;
    AddWithImports(*file, added, response);
  } else {
    auto* error = response.mutable_error_response();
    error->set_error_code(static_cast<int>(absl::StatusCode::kNotFound));
    error->set_error_message("no such file, symbol or extension");
  }
  return response;
}

class ReflectionHandler : public Handler {
  absl::StatusOr<std::string> Handle(std::string_view bytes,
                                     Work& work) override {
    LEEWAY_ASSIGN_OR_RETURN(const auto* request, work.Parse<Request>(bytes));
    Response response = Answer(*request);
    response.set_valid_host(request->host());
    *response.mutable_original_request() = *request;
    return Serialize(response);
  }
};

}  // namespace

std::unique_ptr<Handler> NewReflectionHandler(MemoryBudget& /*budget*/) {
  return std::make_unique<ReflectionHandler>();
}

}  // namespace leeway::service
