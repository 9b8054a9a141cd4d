package io.leeway.internal.remote;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.leeway.ConnectOptions;
import io.leeway.ErrorCode;
import io.leeway.LeewayException;
import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A channel, and the token that its calls carry. */
final class Connection {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9._~+/=-]+");

  private final ManagedChannel channel;
  private final String servers;
  private final Supplier<String> token;

  Connection(String address, ConnectOptions options) {
    List<Address> addresses = Address.parseList(address);
    servers = addresses.stream().map(Address::toString).collect(Collectors.joining(","));
    token = options.token().orElse(null);
    channel = Channels.open(addresses, options);
  }

  /** A null executor stands for the channel's own. */
  <R> ClientCall<byte[], R> start(MethodDescriptor<byte[], R> method,
      ClientCall.Listener<R> listener, long timeoutNanos, Executor executor) {
    Metadata headers = headers();
    CallOptions options = CallOptions.DEFAULT.withExecutor(executor);
    if (timeoutNanos != Call.NO_DEADLINE) {
      options = options.withDeadlineAfter(timeoutNanos, TimeUnit.NANOSECONDS);
    }
    // Inside a host's own gRPC handler, its context would end futures and live networks early.
    Context previous = Context.ROOT.attach();
    try {
      ClientCall<byte[], R> call = channel.newCall(method, options);
      call.start(listener, headers);
      return call;
    } finally {
      Context.ROOT.detach(previous);
    }
  }

  /** For a call that ended without its answer. */
  LeewayException failure(Status status, Metadata trailers) {
    return Statuses.toException(
        status.isOk() ? Status.INTERNAL.withDescription("it ended without an answer") : status,
        trailers, servers);
  }

  void close() {
    channel.shutdownNow();
  }

  private Metadata headers() {
    Metadata headers = new Metadata();
    if (token != null) {
      String value = token.get();
      if (value == null || !TOKEN.matcher(value.strip()).matches()) {
        throw Failures.exception(ErrorCode.UNAUTHENTICATED, "TOKEN_INVALID",
            "the token is empty, or has characters other than letters, digits and -._~+/=");
      }
      headers.put(AUTHORIZATION, "Bearer " + value.strip());
    }
    return headers;
  }
}
