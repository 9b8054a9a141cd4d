// Keeps a number of identical calls in flight on a local server, and prints
// their count, rate and latency as JSON.
//
//   leeway-load PORT METHOD CALLERS SECONDS <serialized request>

#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <iterator>
#include <memory>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

struct Call {
  Clock::time_point start = Clock::now();
  grpc::ClientContext context;
  std::unique_ptr<grpc::GenericClientAsyncResponseReader> reader;
  grpc::ByteBuffer response;
  grpc::Status status;
};

class Load {
 public:
  Load(int port, const std::string& method, const grpc::Slice& request)
      : stub_(Connect(port)),
        path_("/leeway.v1.LeewayService/" + method),
        request_(&request, 1) {}

  // The latency of each call; none if one failed.
  std::vector<double> Run(int callers, Seconds time) {
    const auto end = Clock::now() + time;
    std::vector<double> latencies;
    bool failed = false;
    for (int i = 0; i < callers; ++i) Begin();
    while (callers > 0) {
      void* tag = nullptr;
      bool ok = false;
      queue_.Next(&tag, &ok);
      const std::unique_ptr<Call> call(static_cast<Call*>(tag));
      latencies.push_back(Seconds(Clock::now() - call->start).count());
      if (!call->status.ok()) {
        std::cerr << call->status.error_message() << "\n";
        failed = true;
      }
      if (!failed && Clock::now() < end) {
        Begin();
      } else {
        --callers;
      }
    }
    if (failed) latencies.clear();
    return latencies;
  }

 private:
  static std::shared_ptr<grpc::Channel> Connect(int port) {
    grpc::ChannelArguments arguments;
    arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
    return grpc::CreateCustomChannel(absl::StrCat("ipv4:127.0.0.1:", port),
                                     grpc::InsecureChannelCredentials(),
                                     arguments);
  }

  void Begin() {
    auto* call = new Call;
    call->reader =
        stub_.PrepareUnaryCall(&call->context, path_, request_, &queue_);
    call->reader->StartCall();
    call->reader->Finish(&call->response, &call->status, call);
  }

  grpc::GenericStub stub_;
  const std::string path_;
  const grpc::ByteBuffer request_;
  grpc::CompletionQueue queue_;
};

}  // namespace

int main(int argc, char** argv) {
  int port = 0;
  int callers = 0;
  double seconds = 0;
  if (argc != 5 || !absl::SimpleAtoi(argv[1], &port) ||
      !absl::SimpleAtoi(argv[3], &callers) ||
      !absl::SimpleAtod(argv[4], &seconds)) {
    std::cerr << "usage: leeway-load PORT METHOD CALLERS SECONDS <request\n";
    return 2;
  }
  const std::string request(std::istreambuf_iterator<char>(std::cin), {});
  Load load(port, argv[2], grpc::Slice(request));
  load.Run(1, Seconds(0.05));  // Connects and warms up.

  const Clock::time_point start = Clock::now();
  std::vector<double> latencies = load.Run(callers, Seconds(seconds));
  const double elapsed = Seconds(Clock::now() - start).count();
  if (latencies.empty()) return 1;
  std::ranges::sort(latencies);
  const size_t count = latencies.size();
  absl::PrintF("{\"calls\":%d,\"rate\":%f,\"p50\":%f,\"p99\":%f}\n", count,
               static_cast<double>(count) / elapsed, latencies[count / 2],
               latencies[count * 99 / 100]);
  return 0;
}
