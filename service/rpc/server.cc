#include "service/rpc/server.h"

#include <grpc/support/log.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/resource_quota.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>
#include <malloc.h>

#include <algorithm>
#include <limits>
#include <thread>

#include "absl/strings/str_cat.h"
#include "absl/synchronization/mutex.h"
#include "core/base/error.h"
#include "service/rpc/call.h"
#include "service/rpc/upload_guard.h"
#include "service/wire/address.h"
#include "service/wire/credential_file.h"
#include "service/wire/keepalive.h"

namespace leeway::service {
namespace {

constexpr char kServiceName[] = "leeway.v1.LeewayService";
constexpr int kWorkersPerQueue = 4;
constexpr int kAwaitedCallsPerQueue = 32;
constexpr int kWindowBytes = 512 << 10;
constexpr size_t kHealthPortBytes = 16 << 20;
// For the last answers to reach the sockets, and then to leave them.
constexpr auto kFlushTime = std::chrono::seconds(1);
constexpr auto kSocketTime = std::chrono::milliseconds(100);

void RouteGrpcLog(Log& log) {
  // gRPC's hook takes no context.
  static Log& target = log;
  gpr_set_log_function([](gpr_log_func_args* entry) {
    target.Write(entry->severity == GPR_LOG_SEVERITY_ERROR ? LogLevel::kWarning
                                                           : LogLevel::kInfo,
                 "grpc", {{"message", entry->message}});
  });
}

int ToInt(double value) {
  return static_cast<int>(
      std::min<double>(value, std::numeric_limits<int>::max()));
}

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> ReadCredentials(
    const Config& config) {
  if (config.tls_cert.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options(
      config.tls_client_ca.empty()
          ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
          : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  auto& pair = options.pem_key_cert_pairs.emplace_back();
  LEEWAY_ASSIGN_OR_RETURN(pair.cert_chain,
                          wire::ReadPemFile(config.tls_cert, "CERTIFICATE"));
  LEEWAY_ASSIGN_OR_RETURN(pair.private_key,
                          wire::ReadPemFile(config.tls_key, "PRIVATE KEY"));
  LEEWAY_ASSIGN_OR_RETURN(
      options.pem_root_certs,
      wire::ReadPemFile(config.tls_client_ca, "CERTIFICATE"));
  return grpc::SslServerCredentials(options);
}

void ConfigureTransport(const Config& config, size_t receive_bytes,
                        grpc::ServerBuilder& builder) {
  // gRPC looks at a message's size only once all of it is there, so it is the
  // quota that bounds memory. Calls check the size, and can say what to do.
  builder.SetResourceQuota(grpc::ResourceQuota().Resize(receive_bytes));
  builder.SetMaxReceiveMessageSize(std::numeric_limits<int>::max());
  // A compressed message would be inflated outside the quota.
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
  // A window that grew with the line's speed would let a client send tens of
  // megabytes between two looks of the upload guard.
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_STREAM_LOOKAHEAD_BYTES,
                             kWindowBytes);
  // A second server on the same port is a mistake.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_CHANNELZ, 0);

  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, wire::kPingIntervalMs);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS,
                             wire::kPingTimeoutMs);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS,
      wire::kShortestPingIntervalMs);
  builder.AddChannelArgument(GRPC_ARG_MAX_CONNECTION_IDLE_MS,
                             ToInt(1000 * config.idle_seconds));
  if (config.max_connection_seconds > 0) {
    builder.AddChannelArgument(GRPC_ARG_MAX_CONNECTION_AGE_MS,
                               ToInt(1000 * config.max_connection_seconds));
  }
}

void Poll(const Listener& listener) {
  UploadGuard guard(listener.host);
  while (true) {
    gpr_timespec timeout = gpr_inf_future(GPR_CLOCK_MONOTONIC);
    if (const std::optional<std::chrono::nanoseconds> pause = guard.Check()) {
      timeout = gpr_time_from_nanos(pause->count(), GPR_TIMESPAN);
    }
    void* tag = nullptr;
    bool ok = false;
    if (listener.queue.AsyncNext(&tag, &ok, timeout) ==
        grpc::CompletionQueue::GOT_EVENT) {
      Call::Dispatch(tag, ok);
    }
  }
}

std::string WithPort(const std::string& address, int port) {
  return absl::StrCat(address.substr(0, address.rfind(':') + 1), port);
}

absl::Status CannotListen(const std::string& address, bool tls) {
  return absl::UnavailableError(
      absl::StrCat("cannot listen on ", address, "; is the port in use, ",
                   tls ? "the key not the certificate's, " : "",
                   "or the address not this host's?"));
}

}  // namespace

struct Server::State {
  State(const Config& config, Log& log) : host(config, log) {}

  absl::StatusOr<int> StartMain();
  absl::StatusOr<int> StartHealth();
  absl::Status ReadTokens();
  void SetServing(bool serving);

  Host host;
  std::shared_ptr<grpc::ServerCredentials> credentials;
  absl::StatusOr<std::string> token_text;
  Clock::time_point last_maintained;

  grpc::AsyncGenericService service;
  grpc::CallbackGenericService no_service;
  std::vector<std::unique_ptr<grpc::ServerCompletionQueue>> queues;
  std::unique_ptr<grpc::Server> main;
  std::unique_ptr<grpc::Server> health;
};

absl::StatusOr<int> Server::State::StartMain() {
  const Config& config = host.config;
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort(config.listen, credentials, &port);
  builder.RegisterAsyncGenericService(&service);
  // The extra half gives the upload guard time to act first.
  ConfigureTransport(config, config.ReceiveBytes() / 2 * 3, builder);
  for (int i = 0; i < config.workers; i += kWorkersPerQueue) {
    queues.push_back(builder.AddCompletionQueue());
  }
  main = builder.BuildAndStart();
  if (!main) return CannotListen(config.listen, !config.tls_cert.empty());

  for (const auto& queue : queues) {
    const Listener listener{host, service, *queue};
    for (int i = 0; i < kAwaitedCallsPerQueue; ++i) Call::Await(listener);
    std::thread(Poll, listener).detach();
  }
  return port;
}

absl::StatusOr<int> Server::State::StartHealth() {
  const Config& config = host.config;
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort(config.health_listen,
                           grpc::InsecureServerCredentials(), &port);
  builder.RegisterCallbackGenericService(&no_service);
  ConfigureTransport(config, kHealthPortBytes, builder);
  health = builder.BuildAndStart();
  if (!health) return CannotListen(config.health_listen, false);
  return port;
}

// Does nothing unless the file has changed, so that a fault is reported once.
absl::Status Server::State::ReadTokens() {
  const std::string& path = host.config.token_file;
  if (path.empty()) return absl::OkStatus();
  absl::StatusOr<std::string> text = wire::ReadCredentialFile(path);
  if (text == token_text) return absl::OkStatus();
  token_text = std::move(text);
  LEEWAY_RETURN_IF_ERROR(token_text.status());
  LEEWAY_RETURN_IF_ERROR(host.tokens.Load(*token_text, path));
  host.log.Write(LogLevel::kInfo, "tokens_loaded",
                 {{"count", static_cast<int64_t>(host.tokens.size())}});
  return absl::OkStatus();
}

void Server::State::SetServing(bool serving) {
  for (grpc::Server* server : {main.get(), health.get()}) {
    if (server == nullptr) continue;
    server->GetHealthCheckService()->SetServingStatus(kServiceName, serving);
    server->GetHealthCheckService()->SetServingStatus(serving);
  }
}

Server::Server(const Config& config, Log& log)
    : state_(new State(config, log)) {
  RouteGrpcLog(log);
  // A request that does not parse is the caller's fault, and gets its own line.
  google::protobuf::SetLogHandler(nullptr);
  // Debian's Abseil has this debugging aid on, and it puts one lock around all
  // of gRPC's mutexes.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc::EnableDefaultHealthCheckService(true);
}

absl::Status Server::Prepare() {
  const Config& config = state_->host.config;
  LEEWAY_RETURN_IF_ERROR(config.Validate());
  LEEWAY_ASSIGN_OR_RETURN(state_->credentials, ReadCredentials(config));
  LEEWAY_RETURN_IF_ERROR(state_->ReadTokens());
  if (!config.token_file.empty() && state_->host.tokens.size() == 0) {
    return absl::InvalidArgumentError(config.token_file +
                                      ": holds no token, so nobody could call");
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<std::string>> Server::Start() {
  const Config& config = state_->host.config;
  LEEWAY_ASSIGN_OR_RETURN(int port, state_->StartMain());
  std::vector lines = {"listening on " + WithPort(config.listen, port)};
  if (!config.metrics_listen.empty()) {
    LEEWAY_ASSIGN_OR_RETURN(const wire::Address address,
                            wire::Address::Parse(config.metrics_listen));
    LEEWAY_ASSIGN_OR_RETURN(port, state_->host.metrics.Serve(address));
    lines.push_back("metrics on " + WithPort(config.metrics_listen, port));
  }
  if (!config.health_listen.empty()) {
    LEEWAY_ASSIGN_OR_RETURN(port, state_->StartHealth());
    lines.push_back("health on " + WithPort(config.health_listen, port));
  }
  state_->SetServing(true);
  return lines;
}

void Server::Maintain() {
  Host& host = state_->host;
  const Clock::time_point now = Clock::now();
  if (now - state_->last_maintained < std::chrono::milliseconds(200)) return;
  state_->last_maintained = now;

  if (const absl::Status status = state_->ReadTokens(); !status.ok()) {
    host.log.Write(LogLevel::kError, "tokens_unchanged",
                   {{"message", absl::StrCat(status.message())}});
  }
  for (const auto& call : host.calls.Snapshot()) call->CloseIfIdle();
  // Each worker's heap would otherwise keep the most that it ever needed.
  if (host.budget.TakeLargeRelease()) malloc_trim(0);
}

void Server::BeginDrain() {
  state_->host.draining = true;
  state_->SetServing(false);
}

void Server::Stop() {
  Host& host = state_->host;
  host.stopping = true;
  host.scheduler.Close();
  const Clock::time_point end = Clock::now() + kFlushTime;
  while (host.open_calls > 0 && Clock::now() < end) {
    for (const auto& call : host.calls.Snapshot()) call->CloseIfIdle();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  std::this_thread::sleep_for(kSocketTime);
}

int Server::open_calls() const { return state_->host.open_calls; }

}  // namespace leeway::service
