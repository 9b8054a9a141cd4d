package io.leeway.internal.remote;

import io.grpc.ClientCall;
import io.leeway.internal.spi.Call;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.AnalyzeWithProgressRequest;
import io.leeway.v1.AnalyzeWithProgressResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** An analysis that reports progress, and whose sending side stays open for a stop. */
final class ProgressStream {
  private final Call call;
  // A ClientCall serves one thread at a time, but signals and answers come on any.
  private ClientCall<byte[], AnalyzeWithProgressResponse> stream;
  private boolean sending = true;

  private ProgressStream(Call call) {
    this.call = call;
  }

  static CompletableFuture<AnalyzeResponse> start(
      Connection connection, AnalyzeRequest request, Call call, Executor executor) {
    byte[] bytes =
        AnalyzeWithProgressRequest.newBuilder().setRequest(request).build().toByteArray();
    ProgressStream self = new ProgressStream(call);
    Answer<AnalyzeWithProgressResponse, AnalyzeResponse> answer =
        new Answer<>(connection, call, self::read);
    synchronized (self) {
      self.stream =
          connection.start(Methods.ANALYZE_WITH_PROGRESS, answer, call.remainingNanos(), executor);
      self.stream.request(Integer.MAX_VALUE);
      self.stream.sendMessage(bytes);
      if (!call.isStoppable()) {
        self.finishSending();
      }
    }
    call.onSignal(self::signal);
    return answer.future();
  }

  private AnalyzeResponse read(AnalyzeWithProgressResponse update) {
    if (update.hasResult()) {
      // The server ends the call only after this, as some proxies lose the answer otherwise.
      finishSending();
      return update.getResult();
    }
    if (update.hasProgress()) {
      call.report(update.getProgress());
    }
    return null;
  }

  private synchronized void signal() {
    if (call.abortCause() != null) {
      sending = false;
      stream.cancel("the client gave up", null);
    } else if (sending) {
      stream.sendMessage(
          AnalyzeWithProgressRequest.newBuilder().setStop(true).build().toByteArray());
      finishSending();
    }
  }

  private synchronized void finishSending() {
    if (sending) {
      sending = false;
      stream.halfClose();
    }
  }
}
