package io.leeway.internal.remote;

import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.leeway.internal.spi.Call;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Awaits the one answer of a call whose other messages, if any, are progress reports. */
final class Answer<M, R> extends ClientCall.Listener<M> {
  private final CompletableFuture<R> future = new CompletableFuture<>();
  private final Connection connection;
  private final Call call;
  private final Function<M, R> read;
  private R result;

  /** The function returns null for a message that is not the answer. */
  Answer(Connection connection, Call call, Function<M, R> read) {
    this.connection = connection;
    this.call = call;
    this.read = read;
  }

  CompletableFuture<R> future() {
    return future;
  }

  @Override
  public void onMessage(M message) {
    result = read.apply(message);
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    if (call.abortCause() != null) {
      future.completeExceptionally(call.abortCause());
    } else if (result != null) {
      // The answer is whole, even if the deadline or a lost server cut off the status behind it.
      future.complete(result);
    } else {
      future.completeExceptionally(connection.failure(status, trailers));
    }
  }
}
