// Gives the engine any bytes as a request. The first byte picks the method.
//
// Random bytes seldom get past validation, so most mutations change one
// field of the parsed request to a value that means something to the engine.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>
#include <random>
#include <string>

#include "core/base/error.h"
#include "core/engine/engine.h"
#include "google/protobuf/descriptor.pb.h"
#include "google/protobuf/dynamic_message.h"
#include "tests/fuzz/message_mutator.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

namespace leeway {
namespace {

using google::protobuf::Message;

const Engine& SmallEngine() {
  static const Engine engine({.max_events = 48,
                              .max_constraints = 200,
                              .max_name_bytes = 32,
                              .max_matrix_bytes = 16 << 10,
                              .max_file_bytes = 4 << 10,
                              .max_seconds = 0.05,
                              .max_threads = 1});
  return engine;
}

// An answer must survive the wire, and a refusal must be the request's fault.
template <typename Response>
void Check(const absl::StatusOr<Response>& outcome) {
  if (outcome.ok()) {
    if (!Response().ParseFromString(outcome->SerializeAsString())) abort();
  } else if (absl::IsInternal(outcome.status()) ||
             ErrorReason(outcome.status()).empty() ||
             !v1::Failure().ParseFromString(
                 ToFailure(outcome.status()).SerializeAsString())) {
    fprintf(stderr, "%s\n", outcome.status().ToString().c_str());
    abort();
  }
}

struct Target {
  const Message* prototype;
  std::function<void(const Message&)> call;
};

template <typename Request, typename Response>
Target Unary(absl::StatusOr<Response> (Engine::*method)(const Request&,
                                                        const CallContext&)
                 const) {
  return {&Request::default_instance(), [method](const Message& message) {
            const auto& request = static_cast<const Request&>(message);
            if constexpr (requires { request.network(), request.options(); }) {
              if (SmallEngine().EstimateBytes(request.network(),
                                              request.options()) < 0) {
                abort();
              }
            }
            Check((SmallEngine().*method)(request, {}));
          }};
}

// A message that lists live steps; the schema has none.
const Message* LiveScript() {
  using google::protobuf::FieldDescriptorProto;
  google::protobuf::FileDescriptorProto file;
  file.set_name("live_script.proto");
  file.add_dependency(v1::LiveRequest::descriptor()->file()->name());
  file.add_message_type()->set_name("LiveScript");
  FieldDescriptorProto& steps = *file.mutable_message_type(0)->add_field();
  steps.set_name("steps");
  steps.set_number(1);
  steps.set_label(FieldDescriptorProto::LABEL_REPEATED);
  steps.set_type_name(".leeway.v1.LiveRequest");
  static auto* pool = new google::protobuf::DescriptorPool(
      google::protobuf::DescriptorPool::generated_pool());
  static auto* factory = new google::protobuf::DynamicMessageFactory(pool);
  factory->SetDelegateToGeneratedFactory(true);
  return factory->GetPrototype(pool->BuildFile(file)->message_type(0));
}

// What a session exports, another must open.
void RunLive(const Message& script) {
  const std::unique_ptr<LiveSession> session = SmallEngine().NewLiveSession();
  const auto* steps = script.GetDescriptor()->field(0);
  for (int i = 0; i < script.GetReflection()->FieldSize(script, steps); ++i) {
    const absl::StatusOr<v1::LiveResponse> response = session->Apply(
        static_cast<const v1::LiveRequest&>(
            script.GetReflection()->GetRepeatedMessage(script, steps, i)),
        {});
    Check(response);
    if (!response.ok() || !response->has_state()) continue;
    v1::LiveRequest reopen;
    *reopen.mutable_open()->mutable_state() = response->state();
    const auto reopened = SmallEngine().NewLiveSession()->Apply(reopen, {});
    if (reopened.ok() ? !reopened->accepted()
                      : absl::IsInvalidArgument(reopened.status())) {
      fprintf(stderr, "export: %s\n", reopened.status().ToString().c_str());
      abort();
    }
  }
}

const Target& Pick(uint8_t byte) {
  static const Target targets[] = {
      Unary(&Engine::Analyze),
      Unary(&Engine::ComputeMinimalNetwork),
      Unary(&Engine::FindRigidComponents),
      Unary(&Engine::ProjectNetwork),
      Unary(&Engine::CompleteSchedule),
      Unary(&Engine::Decouple),
      Unary(&Engine::RelaxSchedule),
      Unary(&Engine::ReadNetwork),
      Unary(&Engine::WriteNetwork),
      Unary(&Engine::GetVersion),
      {LiveScript(), RunLive},
  };
  return targets[byte % std::size(targets)];
}

// Null unless the bytes after the first are the picked method's request.
std::unique_ptr<Message> Parse(const uint8_t* data, size_t size) {
  if (size == 0) return nullptr;
  const google::protobuf::LogSilencer silence;
  std::unique_ptr<Message> request(Pick(data[0]).prototype->New());
  if (!request->ParseFromArray(data + 1, static_cast<int>(size - 1))) {
    return nullptr;
  }
  return request;
}

}  // namespace
}  // namespace leeway

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (const auto request = leeway::Parse(data, size)) {
    // Shows a crashing input as text.
    if (getenv("LEEWAY_FUZZ_PRINT")) {
      request->PrintDebugString();
      fflush(stdout);
    }
    leeway::Pick(data[0]).call(*request);
  }
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size,
                                          size_t max_size, unsigned seed) {
  std::mt19937 random(seed);
  if (size > 0 && random() % 16 == 0) {
    data[0] = static_cast<uint8_t>(random());
    if (random() % 2 == 0) size = 1;
  }
  const auto request = random() % 4 == 0 ? nullptr : leeway::Parse(data, size);
  if (!request) return LLVMFuzzerMutate(data, size, max_size);
  leeway::MutateMessage(*request, random);
  const size_t length = request->ByteSizeLong();
  if (length >= max_size) return size;
  request->SerializeWithCachedSizesToArray(data + 1);
  return 1 + length;
}
