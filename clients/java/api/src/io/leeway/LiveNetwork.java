package io.leeway;

import io.leeway.internal.spi.Call;
import io.leeway.v1.Constraint;
import io.leeway.v1.LiveCheckpoint;
import io.leeway.v1.LiveCommit;
import io.leeway.v1.LiveEdit;
import io.leeway.v1.LiveExport;
import io.leeway.v1.LiveOpen;
import io.leeway.v1.LiveQuery;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;
import io.leeway.v1.LiveRollback;
import io.leeway.v1.LiveState;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/**
 * A network that changes while its plan runs. It holds native memory or a server's stream until it
 * is closed. Steps from any threads run one at a time, in the order of their calls.
 *
 * <p>A step that conflicts is an answer with {@code accepted} false and the conflict. A malformed
 * step throws. Neither changes anything, and the network stays open.
 *
 * <p>If a running step is cancelled, times out or loses its server, nobody knows whether it took
 * effect, so the network closes. Reopen it from the last {@link #exportState}. Steps on a closed
 * network throw {@link IllegalStateException}.
 */
public final class LiveNetwork implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Dispatcher dispatcher;
  private final LiveSteps steps;
  private final Cleaner.Cleanable cleanable;
  private final LiveResponse opened;

  LiveNetwork(Dispatcher dispatcher, LiveOpen open, Call call) {
    this.dispatcher = dispatcher;
    LiveRequest request = LiveRequest.newBuilder().setOpen(open).build();
    steps = new LiveSteps(dispatcher);
    cleanable = CLEANER.register(this, steps::close);
    try {
      opened = steps.apply(request, call);
      if (!opened.getAccepted()) {
        throw new InconsistentNetworkException(
            opened.getConflictList(), opened.getConflictDetail());
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** {@return the answer to the opening, with the first windows} */
  public LiveResponse opened() {
    return opened;
  }

  /**
   * Changes events and constraints, all or nothing.
   *
   * @param edit the changes
   * @return the windows that changed and the new constraints' ids, or the conflict
   */
  public LiveResponse edit(LiveEdit edit) {
    return step(LiveRequest.newBuilder().setEdit(edit));
  }

  /**
   * Adds constraints, all or nothing.
   *
   * @param constraints the new constraints
   * @return the windows that changed and the constraints' ids, or the conflict
   */
  public LiveResponse add(Constraint... constraints) {
    return edit(LiveEdit.newBuilder().addAllAddConstraints(List.of(constraints)).build());
  }

  /**
   * Fixes an event to a time. Inside its window, this shrinks no other window.
   *
   * @param event the event's name
   * @param time its time; {@link TimeScale#toNumber} converts an instant
   * @return the windows that changed and those that had to move, or the conflict
   */
  public LiveResponse commit(String event, double time) {
    return commit(event, time, time);
  }

  /**
   * Fixes an event to a narrower window.
   *
   * @param event the event's name
   * @param start the first time that it may still take
   * @param end the last
   * @return the windows that changed and those that had to move, or the conflict
   */
  public LiveResponse commit(String event, double start, double end) {
    return step(LiveRequest.newBuilder()
        .setCommit(LiveCommit.newBuilder().setEvent(event).setStart(start).setEnd(end)));
  }

  /**
   * Remembers the present state.
   *
   * @return the id for {@link #rollback}
   */
  public int checkpoint() {
    return step(LiveRequest.newBuilder().setCheckpoint(LiveCheckpoint.getDefaultInstance()))
        .getCheckpoint();
  }

  /**
   * Returns to a checkpoint, which stays valid. Later checkpoints are forgotten.
   *
   * @param checkpoint what {@link #checkpoint} returned
   * @return the windows that changed
   */
  public LiveResponse rollback(int checkpoint) {
    return step(
        LiveRequest.newBuilder().setRollback(LiveRollback.newBuilder().setCheckpoint(checkpoint)));
  }

  /**
   * Reads the present windows.
   *
   * @param events the events of interest; none for all
   * @return their windows, and the totals
   */
  public LiveResponse query(String... events) {
    return step(
        LiveRequest.newBuilder().setQuery(LiveQuery.newBuilder().addAllEvents(List.of(events))));
  }

  /** {@return all that {@link Leeway#openLive(LiveState)} needs to carry on elsewhere} */
  public LiveState exportState() {
    return step(LiveRequest.newBuilder().setExportState(LiveExport.getDefaultInstance()))
        .getState();
  }

  /**
   * Takes any step but an opening, with settings.
   *
   * @param request the step
   * @param settings how it runs
   * @return its outcome
   */
  public LiveResponse apply(LiveRequest request, CallSettings settings) {
    try {
      steps.checkOpen();
      return dispatcher.run(settings, false, call -> steps.apply(request, call));
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /**
   * Like {@link #apply}, without blocking.
   *
   * @param request the step
   * @param settings how it runs
   * @return its outcome to come
   */
  public CompletableFuture<LiveResponse> applyAsync(LiveRequest request, CallSettings settings) {
    Objects.requireNonNull(request, "request");
    steps.checkOpen();
    return dispatcher.launch(settings, false, call -> steps.applyAsync(request, call)
        .whenComplete((response, failure) -> Reference.reachabilityFence(this)));
  }

  /** Cancels the open steps and frees the network. Closing again does nothing. */
  @Override
  public void close() {
    cleanable.clean();
  }

  private LiveResponse step(LiveRequest.Builder request) {
    return apply(request.build(), CallSettings.defaults());
  }
}
