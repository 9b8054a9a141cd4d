package io.leeway;

import com.google.protobuf.MessageLite;
import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Rpc;
import io.leeway.internal.spi.Threads;
import io.leeway.internal.spi.Transport;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Starts a client's calls, and keeps the open ones so that closing can cancel them. */
final class Dispatcher {
  private final Transport transport;
  private final Set<Call> open = ConcurrentHashMap.newKeySet();
  private final Set<LiveSteps> networks = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();
  // Users' code runs here. It may block on another call, so it must not take a worker's place.
  private final ExecutorService callbacks = Threads.unbounded("leeway-callback");

  Dispatcher(Transport transport) {
    this.transport = transport;
  }

  Transport transport() {
    return transport;
  }

  <R> R call(Rpc<R> rpc, MessageLite request, CallSettings settings) {
    checkSize(request);
    return run(settings, rpc == Rpc.ANALYZE, call -> transport.call(rpc, request, call));
  }

  <R> CompletableFuture<R> start(Rpc<R> rpc, MessageLite request, CallSettings settings) {
    Objects.requireNonNull(request, "request");
    return launch(settings, rpc == Rpc.ANALYZE, call -> {
      checkSize(request);
      return transport.start(rpc, request, call);
    });
  }

  /** Runs blocking work as one call. */
  <R> R run(CallSettings settings, boolean isAnalysis, Function<Call, R> work) {
    Call call = begin(settings, isAnalysis);
    try {
      if (Thread.currentThread().isInterrupted()) {
        throw Failures.interrupted();
      }
      call.throwIfOver();
      return work.apply(call);
    } finally {
      end(settings, call);
    }
  }

  /** Starts work as one call, which cancelling or otherwise completing the future aborts. */
  <R> CompletableFuture<R> launch(
      CallSettings settings, boolean isAnalysis, Function<Call, CompletableFuture<R>> work) {
    Call call = begin(settings, isAnalysis);
    CompletableFuture<R> running;
    try {
      call.throwIfOver();
      running = work.apply(call);
    } catch (RuntimeException | Error e) {
      end(settings, call);
      return CompletableFuture.failedFuture(e);
    }
    CompletableFuture<R> result = new CompletableFuture<>();
    running.whenCompleteAsync((value, failure) -> {
      end(settings, call);
      if (failure == null) {
        result.complete(value);
      } else {
        boolean wrapped = failure instanceof CompletionException && failure.getCause() != null;
        result.completeExceptionally(wrapped ? failure.getCause() : failure);
      }
    }, callbacks);
    result.whenComplete((value, failure) -> {
      if (!running.isDone()) {
        call.abort(Failures.cancelled("the call's future was cancelled"));
      }
    });
    return result;
  }

  /** Runs a task that may block for long. */
  void execute(Runnable task) {
    callbacks.execute(task);
  }

  void adopt(LiveSteps network) {
    networks.add(network);
  }

  void forget(LiveSteps network) {
    networks.remove(network);
  }

  void close() {
    if (closed.compareAndSet(false, true)) {
      open.forEach(call -> call.abort(Failures.cancelled("the client was closed")));
      networks.forEach(LiveSteps::close);
      transport.close();
      callbacks.shutdown();
    }
  }

  static void checkSize(MessageLite request) {
    // The size wraps around at 2 GiB.
    if (Objects.requireNonNull(request, "request").getSerializedSize() < 0) {
      throw Failures.exception(ErrorCode.RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED",
          "the request is larger than 2 GiB; shorten its names and labels");
    }
  }

  private Call begin(CallSettings settings, boolean isAnalysis) {
    Call call = settings.newCall(isAnalysis);
    // Added before the check, so that a concurrent close either sees the call or is seen.
    open.add(call);
    if (closed.get()) {
      end(settings, call);
      throw new IllegalStateException("this Leeway client is closed");
    }
    return call;
  }

  private void end(CallSettings settings, Call call) {
    open.remove(call);
    settings.release(call);
  }
}
