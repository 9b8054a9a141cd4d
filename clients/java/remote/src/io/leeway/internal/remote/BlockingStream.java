package io.leeway.internal.remote;

import com.google.protobuf.MessageLite;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.leeway.LeewayException;
import io.leeway.internal.spi.Call;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A stream in both directions, driven by one thread at a time. */
final class BlockingStream<R> extends ClientCall.Listener<R> {
  // Answers that may arrive before they are taken.
  private static final int READ_AHEAD = 16;

  private final Mailbox mailbox = new Mailbox();
  private final Queue<R> inbox = new ConcurrentLinkedQueue<>();
  private final Connection connection;
  private final ClientCall<byte[], R> stream;
  private boolean finished;
  private Status status;
  private Metadata trailers;

  BlockingStream(Connection connection, MethodDescriptor<byte[], R> method, long timeoutNanos) {
    this.connection = connection;
    stream = connection.start(method, this, timeoutNanos, mailbox);
    stream.request(READ_AHEAD);
  }

  /** Whether sending now would stay within flow control. */
  boolean isReady() {
    return stream.isReady();
  }

  void send(MessageLite request) {
    stream.sendMessage(request.toByteArray());
  }

  void finishSending() {
    if (!finished) {
      finished = true;
      stream.halfClose();
    }
  }

  /** The next answer, or null if none has come. */
  R poll() {
    mailbox.runPending();
    R response = inbox.poll();
    if (response != null) {
      stream.request(1);
    }
    return response;
  }

  /** Waits until anything happens. Throws if the call is aborted. */
  void await(Call call, long nanos) {
    call.onSignal(mailbox::wake);
    mailbox.runNext(call, nanos);
  }

  boolean hasEnded() {
    return status != null;
  }

  /** Why the stream ended before its last answer. */
  LeewayException failure() {
    return connection.failure(status, trailers);
  }

  /** Ends in order if the server owes nothing; else cancels, which frees the server's core. */
  void close(boolean owesAnswers) {
    if (owesAnswers) {
      stream.cancel("the client gave up", null);
    } else {
      finishSending();
    }
    mailbox.abandon();
  }

  @Override
  public void onMessage(R response) {
    inbox.add(response);
  }

  @Override
  public void onClose(Status closing, Metadata closingTrailers) {
    trailers = closingTrailers;
    status = closing;
  }
}
