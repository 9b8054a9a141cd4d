package io.leeway.internal.embedded;

import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;

/**
 * Aborts a call when its thread is interrupted in native code. An interruptible channel is the
 * JDK's only hook into Thread.interrupt, and spares the call a second thread.
 */
final class InterruptWatch extends AbstractInterruptibleChannel {
  private final Call call;

  InterruptWatch(Call call) {
    this.call = call;
  }

  /** A thread has one hook, so arm it again after code that may have used a channel. */
  void arm() {
    begin();
  }

  void disarm() {
    try {
      end(true);
    } catch (AsynchronousCloseException expected) {
      // The call carries the interrupt by now.
    }
  }

  @Override
  protected void implCloseChannel() {
    call.abort(Failures.interrupted());
  }
}
