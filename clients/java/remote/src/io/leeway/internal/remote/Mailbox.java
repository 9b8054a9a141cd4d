package io.leeway.internal.remote;

import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs gRPC's callbacks on the thread that waits for them. */
final class Mailbox implements Executor {
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private volatile boolean abandoned;

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    if (abandoned) {
      runPending();
    }
  }

  /** Waits for one callback, or until the time is up. Throws if the call is aborted. */
  void runNext(Call call, long nanos) {
    try {
      Runnable task = tasks.poll(nanos, TimeUnit.NANOSECONDS);
      if (task != null) {
        task.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      call.abort(Failures.interrupted());
    }
    call.throwIfAborted();
  }

  void runPending() {
    for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
      task.run();
    }
  }

  void wake() {
    tasks.add(() -> {});
  }

  /** Nobody waits any more, but gRPC's last callbacks must run to release their buffers. */
  void abandon() {
    abandoned = true;
    runPending();
  }
}
