package io.leeway;

import io.leeway.internal.spi.Call;
import io.leeway.v1.Progress;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;

/** How one call runs. Immutable: each {@code with} method returns a changed copy. */
public final class CallSettings {
  private static final CallSettings DEFAULTS = new CallSettings(null, null, null);

  private final Duration timeout;
  private final Consumer<? super Progress> progress;
  private final CallControl control;

  private CallSettings(Duration timeout, Consumer<? super Progress> progress, CallControl control) {
    this.timeout = timeout;
    this.progress = progress;
    this.control = control;
  }

  /** {@return settings with no timeout, no progress reports and no control} */
  public static CallSettings defaults() {
    return DEFAULTS;
  }

  /**
   * Sets a deadline. When it comes, an analysis returns its best answer so far, with {@code
   * LIMIT_DEADLINE}; a call without an answer throws {@link DeadlineExceededException}.
   *
   * @param timeout counted from the start of each call, time in a queue included
   * @return the changed copy
   */
  public CallSettings withTimeout(Duration timeout) {
    return new CallSettings(Objects.requireNonNull(timeout, "timeout"), progress, control);
  }

  /**
   * Asks {@link Leeway#analyze} for a few reports a second; other calls make none. A blocking call
   * reports on its own thread. If the callback throws, the call ends with that exception.
   *
   * @param callback gets one report at a time
   * @return the changed copy
   */
  public CallSettings withProgress(Consumer<? super Progress> callback) {
    return new CallSettings(timeout, Objects.requireNonNull(callback, "callback"), control);
  }

  /**
   * Lets another thread cancel or stop the call.
   *
   * @param control may serve any number of calls
   * @return the changed copy
   */
  public CallSettings withControl(CallControl control) {
    return new CallSettings(timeout, progress, Objects.requireNonNull(control, "control"));
  }

  Call newCall(boolean isAnalysis) {
    Call call = new Call(timeout, isAnalysis ? progress : null, isAnalysis && control != null);
    if (control != null) {
      control.add(call);
    }
    return call;
  }

  void release(Call call) {
    if (control != null) {
      control.remove(call);
    }
  }
}
