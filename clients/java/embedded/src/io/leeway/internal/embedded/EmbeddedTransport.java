package io.leeway.internal.embedded;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.leeway.ErrorCode;
import io.leeway.LeewayException;
import io.leeway.internal.NativeCall;
import io.leeway.internal.NativeCall.Reply;
import io.leeway.internal.NativeLive;
import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Rpc;
import io.leeway.internal.spi.Threads;
import io.leeway.internal.spi.Transport;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.Failure;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;
import io.leeway.v1.Progress;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;

/** The engine in this process, through the SWIG proxies. */
public final class EmbeddedTransport implements Transport {
  // More than one per core, so that a few long searches do not hold up the small calls.
  private static final int WORKERS = Math.max(8, 2 * Runtime.getRuntime().availableProcessors());

  private final ExecutorService workers = Threads.bounded("leeway-worker", WORKERS);

  public EmbeddedTransport() {
    NativeLoader.load();
  }

  @Override
  public <R> R call(Rpc<R> rpc, MessageLite request, Call call) {
    Reply reply = run(rpc, request, call);
    if (reply.code() != 0) {
      throw LeewayException.of(parse(Failure.parser(), reply.bytes()));
    }
    return parse(rpc.parser(), reply.bytes());
  }

  @Override
  public <R> CompletableFuture<R> start(Rpc<R> rpc, MessageLite request, Call call) {
    CompletableFuture<Boolean> ticket = call.newTicket();
    // Whoever completes the ticket runs this: a worker solves, and anyone else only fails the call.
    CompletableFuture<R> result = ticket.thenApply(claimed -> {
      call.throwIfOver();
      return call(rpc, request, call);
    });
    workers.execute(() -> ticket.complete(true));
    return result;
  }

  @Override
  public void analyzeBatch(
      Iterator<AnalyzeBatchRequest> requests, Consumer<AnalyzeBatchResponse> consumer, Call call) {
    while (requests.hasNext()) {
      AnalyzeBatchRequest item = requests.next();
      call.throwIfOver();
      Reply reply = run(Rpc.ANALYZE, item.getRequest(), call);
      AnalyzeBatchResponse.Builder response = AnalyzeBatchResponse.newBuilder().setId(item.getId());
      if (reply.code() == 0) {
        response.setResult(parse(Rpc.ANALYZE.parser(), reply.bytes()));
      } else {
        call.throwIfOver();
        response.setFailure(parse(Failure.parser(), reply.bytes()));
      }
      consumer.accept(response.build());
    }
  }

  @Override
  public Session newSession() {
    NativeLive live = new NativeLive();
    return new Session() {
      @Override
      public LiveResponse apply(LiveRequest request, Call call) {
        Reply reply = enter(call,
            (engine, timeout, progress) -> engine.step(live, request.toByteArray(), timeout, null));
        // A server's step has no answer after its timeout, so this one has none either.
        call.throwIfOver();
        return reply.code() == 0
            ? parse(LiveResponse.parser(), reply.bytes())
            : LiveResponse.newBuilder().setFailure(parse(Failure.parser(), reply.bytes())).build();
      }

      @Override
      public void close() {
        live.close();
      }
    };
  }

  @Override
  public void close() {
    workers.shutdown();
  }

  private interface Entry {
    Reply run(NativeCall engine, double timeoutSeconds, Consumer<byte[]> progress);
  }

  private static Reply run(Rpc<?> rpc, MessageLite request, Call call) {
    byte[] bytes = request.toByteArray();
    return enter(
        call, (engine, timeout, progress) -> engine.run(rpc.name(), bytes, timeout, progress));
  }

  private static Reply enter(Call call, Entry entry) {
    InterruptWatch watch = new InterruptWatch(call);
    Consumer<byte[]> progress = !call.wantsProgress() ? null : bytes -> {
      call.report(parse(Progress.parser(), bytes));
      watch.arm();
    };
    try (NativeCall engine = new NativeCall()) {
      call.onSignal(engine::stop);
      watch.arm();
      long nanos = call.remainingNanos();
      Reply reply = entry.run(
          engine, nanos == Call.NO_DEADLINE ? Double.POSITIVE_INFINITY : nanos / 1e9, progress);
      call.throwIfAborted();
      return reply;
    } finally {
      watch.disarm();
      call.onSignal(null);
    }
  }

  private static <R> R parse(Parser<R> parser, byte[] bytes) {
    try {
      return parser.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw Failures.exception(
          ErrorCode.INTERNAL, "INTERNAL", "the engine's answer is malformed: " + e.getMessage());
    }
  }
}
