package io.leeway.internal.remote;

import com.google.protobuf.MessageLite;
import io.grpc.ClientCall;
import io.leeway.ConnectOptions;
import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Rpc;
import io.leeway.internal.spi.Transport;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.AnalyzeRequest;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The engine on a server, through gRPC. */
public final class RemoteTransport implements Transport {
  // Unanswered networks of a batch. Flow control alone would let megabytes of small ones queue.
  private static final int MAX_IN_FLIGHT = 256;

  private final Connection connection;

  public RemoteTransport(String address, ConnectOptions options) {
    connection = new Connection(address, options);
  }

  @Override
  public <R> R call(Rpc<R> rpc, MessageLite request, Call call) {
    Mailbox mailbox = new Mailbox();
    try {
      CompletableFuture<R> answer = send(rpc, request, call, mailbox, Channels.ATTEMPTS);
      while (!answer.isDone()) {
        mailbox.runNext(call, Call.NO_DEADLINE);
      }
      return answer.join();
    } catch (CompletionException e) {
      call.throwIfAborted();
      throw Failures.rethrow(e.getCause());
    } finally {
      mailbox.abandon();
    }
  }

  @Override
  public <R> CompletableFuture<R> start(Rpc<R> rpc, MessageLite request, Call call) {
    return send(rpc, request, call, null, Channels.ATTEMPTS);
  }

  @Override
  public void analyzeBatch(
      Iterator<AnalyzeBatchRequest> requests, Consumer<AnalyzeBatchResponse> consumer, Call call) {
    BlockingStream<AnalyzeBatchResponse> stream =
        new BlockingStream<>(connection, Methods.ANALYZE_BATCH, call.remainingNanos());
    int inFlight = 0;
    try {
      while (true) {
        AnalyzeBatchResponse response = stream.poll();
        call.throwIfAborted();
        if (response != null) {
          inFlight--;
          consumer.accept(response);
        } else if (inFlight == 0 && !requests.hasNext()) {
          return;
        } else if (stream.hasEnded()) {
          throw stream.failure();
        } else if ((inFlight == 0 || inFlight < MAX_IN_FLIGHT && stream.isReady())
            && requests.hasNext()) {
          stream.send(requests.next());
          inFlight++;
        } else {
          stream.await(call, Call.NO_DEADLINE);
        }
        if (Thread.currentThread().isInterrupted()) {
          throw Failures.interrupted();
        }
      }
    } finally {
      stream.close(inFlight > 0);
    }
  }

  @Override
  public Session newSession() {
    return new RemoteSession(connection);
  }

  @Override
  public void close() {
    connection.close();
  }

  /** gRPC retries by itself, but for the one form of a lost server that it does not recognise. */
  private <R> CompletableFuture<R> send(
      Rpc<R> rpc, MessageLite request, Call call, Executor executor, int attempts) {
    return sendOnce(rpc, request, call, executor).exceptionallyCompose(failure -> {
      if (attempts == 1 || !Statuses.isFailedWrite(failure.getCause())) {
        return CompletableFuture.failedFuture(failure);
      }
      call.throwIfOver();
      return send(rpc, request, call, executor, attempts - 1);
    });
  }

  // Only an analysis reports progress or can be stopped, so the casts hold.
  @SuppressWarnings("unchecked")
  private <R> CompletableFuture<R> sendOnce(
      Rpc<R> rpc, MessageLite request, Call call, Executor executor) {
    if (call.wantsProgress() || call.isStoppable()) {
      return (CompletableFuture<R>)
          ProgressStream.start(connection, (AnalyzeRequest) request, call, executor);
    }
    byte[] bytes = request.toByteArray();
    Answer<R, R> answer = new Answer<>(connection, call, response -> response);
    ClientCall<byte[], R> unary =
        connection.start(Methods.unary(rpc), answer, call.remainingNanos(), executor);
    unary.request(1);
    unary.sendMessage(bytes);
    unary.halfClose();
    call.onSignal(() -> unary.cancel("the client gave up", null));
    return answer.future();
  }
}
