package io.leeway.internal.remote;

import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Transport;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;

/** A live network on a server. Its stream has no deadline, so the client times each step. */
final class RemoteSession implements Transport.Session {
  private final BlockingStream<LiveResponse> stream;
  private boolean owesAnswer;

  RemoteSession(Connection connection) {
    stream = new BlockingStream<>(connection, Methods.LIVE, Call.NO_DEADLINE);
  }

  @Override
  public LiveResponse apply(LiveRequest request, Call call) {
    owesAnswer = true;
    stream.send(request);
    while (true) {
      LiveResponse response = stream.poll();
      if (response != null) {
        owesAnswer = false;
        return response;
      }
      if (stream.hasEnded()) {
        call.throwIfAborted();
        throw stream.failure();
      }
      call.throwIfOver();
      stream.await(call, call.remainingNanos());
    }
  }

  @Override
  public void close() {
    stream.close(owesAnswer);
  }
}
