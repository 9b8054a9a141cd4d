package io.leeway.internal.spi;

import io.leeway.v1.Progress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One call's deadline and progress callback, and the signals that end it early. */
public final class Call {
  /** What {@link #remainingNanos} returns for a call without a timeout. */
  public static final long NO_DEADLINE = Long.MAX_VALUE;

  // Longer timeouts would overflow the arithmetic on System.nanoTime().
  private static final Duration MAX_TIMEOUT = Duration.ofDays(365 * 100);

  private final boolean hasDeadline;
  private final long deadline;
  private final Consumer<? super Progress> progress;
  private final boolean stoppable;
  private volatile Throwable abortCause;
  private volatile boolean stopped;
  private Runnable listener;

  /** The timeout and the callback may be null. A call that is not stoppable aborts on a stop. */
  public Call(Duration timeout, Consumer<? super Progress> progress, boolean stoppable) {
    this.hasDeadline = timeout != null && timeout.compareTo(MAX_TIMEOUT) < 0;
    this.deadline =
        hasDeadline ? System.nanoTime() + (timeout.isNegative() ? 0 : timeout.toNanos()) : 0;
    this.progress = progress;
    this.stoppable = stoppable;
  }

  public long remainingNanos() {
    return hasDeadline ? deadline - System.nanoTime() : NO_DEADLINE;
  }

  public boolean wantsProgress() {
    return progress != null;
  }

  public boolean isStoppable() {
    return stoppable;
  }

  /** Never throws: a callback's failure aborts the call, so it does not cross native code. */
  public void report(Progress state) {
    try {
      if (progress != null && abortCause == null) {
        progress.accept(state);
      }
    } catch (Throwable failure) {
      abort(failure);
    }
  }

  /** Makes the call fail with the cause, unless it was aborted before. */
  public synchronized void abort(Throwable cause) {
    if (abortCause == null) {
      abortCause = cause;
      notifyListener();
    }
  }

  /** Asks for the best answer so far. */
  public synchronized void stop() {
    if (!stoppable) {
      abort(Failures.cancelled("the call was stopped before it had an answer"));
    } else if (!stopped && abortCause == null) {
      stopped = true;
      notifyListener();
    }
  }

  /** Null unless the call was aborted. */
  public Throwable abortCause() {
    return abortCause;
  }

  public void throwIfAborted() {
    if (abortCause != null) {
      throw Failures.rethrow(abortCause);
    }
  }

  /** Throws if the call is over before it has begun. */
  public void throwIfOver() {
    throwIfAborted();
    if (stopped) {
      throw Failures.cancelled("the call was stopped before it began");
    }
    if (remainingNanos() <= 0) {
      throw Failures.deadlineExceeded();
    }
  }

  /**
   * Sets what runs on a stop or an abort; at once, if one came before. Once this returns, the
   * previous listener no longer runs, so what it uses may be freed. Null removes the listener.
   */
  public synchronized void onSignal(Runnable action) {
    listener = action;
    if (stopped || abortCause != null) {
      notifyListener();
    }
  }

  /**
   * For a call that waits in a queue: completes with false if a signal or the deadline comes first,
   * and {@link #throwIfOver} then throws. The queue completes it with true to claim the call.
   */
  public CompletableFuture<Boolean> newTicket() {
    CompletableFuture<Boolean> ticket = new CompletableFuture<>();
    onSignal(() -> ticket.complete(false));
    return hasDeadline
        ? ticket.completeOnTimeout(false, remainingNanos(), TimeUnit.NANOSECONDS)
        : ticket;
  }

  private void notifyListener() {
    if (listener != null) {
      listener.run();
    }
  }
}
