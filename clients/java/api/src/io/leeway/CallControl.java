package io.leeway;

import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Ends calls early, from any thread. It acts on every call that has it in its {@link CallSettings},
 * those that start later included, and cannot be reset.
 */
public final class CallControl {
  private final Set<Call> calls = new HashSet<>();
  private volatile boolean cancelled;
  private volatile boolean stopped;

  /** Creates a control that has not fired. */
  public CallControl() {}

  /** Abandons the calls. They throw {@link CallCancelledException}. */
  public void cancel() {
    cancelled = true;
    openCalls().forEach(this::signal);
  }

  /**
   * Makes an analysis return its best answer so far, with {@code LIMIT_STOPPED}. An analysis that
   * has no answer yet, a batch and every other kind of call are cancelled.
   */
  public void stop() {
    stopped = true;
    openCalls().forEach(this::signal);
  }

  void add(Call call) {
    synchronized (calls) {
      calls.add(call);
    }
    signal(call);
  }

  void remove(Call call) {
    synchronized (calls) {
      calls.remove(call);
    }
  }

  private List<Call> openCalls() {
    synchronized (calls) {
      return List.copyOf(calls);
    }
  }

  private void signal(Call call) {
    if (cancelled) {
      call.abort(Failures.cancelled("the call was cancelled"));
    } else if (stopped) {
      call.stop();
    }
  }
}
