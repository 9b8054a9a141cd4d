package io.leeway;

import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Transport;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Gives a session its steps one at a time, and frees it only while none is running. */
final class LiveSteps {
  private record Turn(Call call, CompletableFuture<Boolean> ticket) {}

  private final Dispatcher dispatcher;
  private final Transport.Session session;
  // The first turn is the one that runs. Tickets complete outside the lock, as they run callbacks.
  private final Deque<Turn> turns = new ArrayDeque<>();
  private volatile boolean closed;

  LiveSteps(Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    session = dispatcher.transport().newSession();
    dispatcher.adopt(this);
  }

  LiveResponse apply(LiveRequest request, Call call) {
    Turn turn = enqueue(call);
    try {
      turn.ticket().get();
    } catch (InterruptedException | ExecutionException e) {
      Thread.currentThread().interrupt();
      call.abort(Failures.interrupted());
    }
    return take(turn, request);
  }

  CompletableFuture<LiveResponse> applyAsync(LiveRequest request, Call call) {
    Turn turn = enqueue(call);
    return turn.ticket().thenApplyAsync(claimed -> take(turn, request), dispatcher::execute);
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("this live network is closed");
    }
  }

  void close() {
    List<Turn> open;
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      open = List.copyOf(turns);
    }
    dispatcher.forget(this);
    if (open.isEmpty()) {
      session.close();
    }
    open.forEach(turn -> turn.call().abort(Failures.cancelled("the live network was closed")));
  }

  private Turn enqueue(Call call) {
    Turn turn = new Turn(call, call.newTicket());
    boolean first;
    synchronized (this) {
      checkOpen();
      first = turns.isEmpty();
      turns.add(turn);
    }
    if (first) {
      turn.ticket().complete(true);
    }
    return turn;
  }

  private LiveResponse take(Turn turn, LiveRequest request) {
    try {
      // Throws for every ticket that ended the wait without giving the turn.
      turn.call().throwIfOver();
      Dispatcher.checkSize(request);
      LiveResponse response = exchange(request, turn.call());
      if (response.hasFailure()) {
        throw LeewayException.of(response.getFailure());
      }
      return response;
    } finally {
      leave(turn);
    }
  }

  private LiveResponse exchange(LiveRequest request, Call call) {
    try {
      return session.apply(request, call);
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  private void leave(Turn turn) {
    Turn next;
    boolean free;
    synchronized (this) {
      turns.remove(turn);
      next = closed ? null : turns.peek();
      free = closed && turns.isEmpty();
    }
    if (next != null) {
      next.ticket().complete(true);
    } else if (free) {
      session.close();
    }
  }
}
