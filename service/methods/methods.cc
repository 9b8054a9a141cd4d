#include "service/methods/methods.h"

#include <map>
#include <utility>

#include "core/base/error.h"
#include "google/protobuf/io/coded_stream.h"
#include "service/methods/estimates.h"

namespace leeway::service {
namespace {

template <typename Request, typename Response>
using EngineMethod = absl::StatusOr<Response> (Engine::*)(
    const Request&, const CallContext&) const;

template <typename Request, typename Response>
absl::StatusOr<Response> Admit(EngineMethod<Request, Response> method,
                               const Request& request, Work& work) {
  if constexpr (requires { request.options().time_limit_seconds(); }) {
    LEEWAY_RETURN_IF_ERROR(work.LeaveQuickLaneIfLong(request.options()));
  }
  LEEWAY_RETURN_IF_ERROR(work.memory.Grow(Estimate(work.engine, request)));
  return (work.engine.*method)(request, work.context);
}

template <typename Request, typename Response>
absl::StatusOr<std::string> Serve(EngineMethod<Request, Response> method,
                                  std::string_view bytes, Work& work) {
  LEEWAY_ASSIGN_OR_RETURN(const Request* request, work.Parse<Request>(bytes));
  LEEWAY_ASSIGN_OR_RETURN(const Response response,
                          Admit(method, *request, work));
  return Serialize(response);
}

template <auto kMethod>
class UnaryHandler : public Handler {
  absl::StatusOr<std::string> Handle(std::string_view bytes,
                                     Work& work) override {
    return Serve(kMethod, bytes, work);
  }
};

class ProgressHandler : public Handler {
  absl::StatusOr<std::string> Handle(std::string_view bytes,
                                     Work& work) override {
    LEEWAY_ASSIGN_OR_RETURN(const auto* first,
                            work.Parse<v1::AnalyzeWithProgressRequest>(bytes));
    if (!first->has_request() || first->stop()) {
      return BadInput("MALFORMED_REQUEST", "request",
                      "the first message holds the request, and no stop");
    }
    v1::AnalyzeWithProgressResponse response;
    LEEWAY_ASSIGN_OR_RETURN(*response.mutable_result(),
                            Admit(&Engine::Analyze, first->request(), work));
    return Serialize(response);
  }
};

class BatchHandler : public Handler {
  absl::StatusOr<std::string> Handle(std::string_view bytes,
                                     Work& work) override {
    id_.reset();
    LEEWAY_ASSIGN_OR_RETURN(const auto* item,
                            work.Parse<v1::AnalyzeBatchRequest>(bytes));
    absl::StatusOr<v1::AnalyzeResponse> result =
        Admit(&Engine::Analyze, item->request(), work);
    if (!result.ok()) {
      id_ = item->id();
      return result.status();
    }
    v1::AnalyzeBatchResponse response;
    response.set_id(item->id());
    *response.mutable_result() = *std::move(result);
    return Serialize(response);
  }

  std::optional<std::string> FailAlone(std::string_view head,
                                       const absl::Status& status) override {
    v1::AnalyzeBatchResponse response;
    response.set_id(id_ ? *id_ : LeadingId(head));
    id_.reset();
    *response.mutable_failure() = ToFailure(status);
    return response.SerializeAsString();
  }

  // The id of an item that was not parsed. Encoders write it first.
  static std::string LeadingId(std::string_view head) {
    google::protobuf::io::CodedInputStream input(
        reinterpret_cast<const uint8_t*>(head.data()),
        static_cast<int>(head.size()));
    constexpr uint32_t kIdTag =
        v1::AnalyzeBatchRequest::kIdFieldNumber << 3 | 2;
    int length = 0;
    v1::AnalyzeBatchRequest item;
    const bool found =
        input.ReadTag() == kIdTag && input.ReadVarintSizeAsInt(&length) &&
        input.Skip(length) &&
        item.ParseFromArray(head.data(), input.CurrentPosition());
    return found ? item.id() : "";
  }

  // Of the item that has just failed in the engine.
  std::optional<std::string> id_;
};

template <typename T>
std::unique_ptr<Handler> New(MemoryBudget& /*budget*/) {
  return std::make_unique<T>();
}

template <auto kMethod>
Method Unary(const char* name) {
  return {name, Method::Shape::kUnary, New<UnaryHandler<kMethod>>};
}

std::map<std::string, Method> AllMethods() {
  std::map<std::string, Method> methods;
  for (const Method& method : {
           Unary<&Engine::Analyze>("Analyze"),
           Method{"AnalyzeWithProgress", Method::Shape::kProgress,
                  New<ProgressHandler>},
           Method{"AnalyzeBatch", Method::Shape::kStream, New<BatchHandler>},
           Unary<&Engine::ComputeMinimalNetwork>("ComputeMinimalNetwork"),
           Unary<&Engine::FindRigidComponents>("FindRigidComponents"),
           Unary<&Engine::ProjectNetwork>("ProjectNetwork"),
           Unary<&Engine::CompleteSchedule>("CompleteSchedule"),
           Unary<&Engine::Decouple>("Decouple"),
           Method{"Live", Method::Shape::kStream, NewLiveHandler},
           Unary<&Engine::RelaxSchedule>("RelaxSchedule"),
           Unary<&Engine::ReadNetwork>("ReadNetwork"),
           Unary<&Engine::WriteNetwork>("WriteNetwork"),
           Unary<&Engine::GetVersion>("GetVersion"),
       }) {
    methods["/leeway.v1.LeewayService/" + method.name] = method;
  }
  // The two versions of reflection differ only in their name.
  for (const std::string version : {"v1", "v1alpha"}) {
    methods["/grpc.reflection." + version +
            ".ServerReflection/ServerReflectionInfo"] = {
        "ServerReflectionInfo", Method::Shape::kStream, NewReflectionHandler};
  }
  return methods;
}

}  // namespace

const Method* FindMethod(const std::string& path) {
  static const auto* const methods = new auto(AllMethods());
  const auto found = methods->find(path);
  return found == methods->end() ? nullptr : &found->second;
}

}  // namespace leeway::service
