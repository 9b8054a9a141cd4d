package io.leeway.internal.spi;

import com.google.protobuf.MessageLite;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A way to reach the engine. Blocking methods run callbacks on the calling thread. */
public interface Transport extends AutoCloseable {
  <R> R call(Rpc<R> rpc, MessageLite request, Call call);

  /** Like {@link #call}, without blocking. The future may complete on a thread that is scarce. */
  <R> CompletableFuture<R> start(Rpc<R> rpc, MessageLite request, Call call);

  void analyzeBatch(
      Iterator<AnalyzeBatchRequest> requests, Consumer<AnalyzeBatchResponse> consumer, Call call);

  Session newSession();

  /** The client has cancelled its calls by now, but they may still be running. */
  @Override
  void close();

  /** The state behind a live network. It gets one step at a time. */
  interface Session extends AutoCloseable {
    /** A malformed step comes back as the response's failure. An exception ends the session. */
    LiveResponse apply(LiveRequest request, Call call);

    /** Called once, and never during a step. */
    @Override
    void close();
  }
}
