package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.leeway.CallCancelledException;
import io.leeway.CallControl;
import io.leeway.CallSettings;
import io.leeway.DeadlineExceededException;
import io.leeway.InconsistentNetworkException;
import io.leeway.Leeway;
import io.leeway.LeewayException;
import io.leeway.LiveNetwork;
import io.leeway.NetworkBuilder;
import io.leeway.UnavailableException;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.Constraint;
import io.leeway.v1.LiveCommit;
import io.leeway.v1.LiveEdit;
import io.leeway.v1.LiveOpen;
import io.leeway.v1.LiveQuery;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.LiveResponse;
import io.leeway.v1.LiveState;
import io.leeway.v1.Method;
import io.leeway.v1.Network;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the shared cases cannot show of live networks: order, closing and moving. */
class LiveNetworkTest {
  private static final CallSettings DEFAULTS = CallSettings.defaults();
  private static final Network PLAN =
      new NetworkBuilder().event("a", 0, 100).event("b", 0, 100).build();

  @ParameterizedTest
  @EnumSource
  void rollbackUndoesCommitments(Transport transport) {
    try (Leeway leeway = transport.open(); LiveNetwork live = leeway.openLive(PLAN)) {
      int checkpoint = live.checkpoint();
      assertEquals(110, live.commit("a", 20, 30).getConcurrent());
      assertEquals(10, live.commit("b", 5).getConcurrent());
      assertEquals(200, live.rollback(checkpoint).getConcurrent());
      assertThrows(LeewayException.class, () -> live.rollback(checkpoint + 1));
      assertEquals(100, live.query("a").getWindows(0).getEnd());
    }
  }

  @ParameterizedTest
  @EnumSource
  void asynchronousStepsRunInTheOrderOfTheirCalls(Transport transport) {
    try (Leeway leeway = transport.open();
        LiveNetwork live = leeway.openLiveAsync(
            LiveOpen.newBuilder().setNetwork(PLAN).build(), DEFAULTS).join()) {
      List<CompletableFuture<LiveResponse>> steps = IntStream.range(0, 50).mapToObj(
          i -> live.applyAsync(LiveRequest.newBuilder().setEdit(
              LiveEdit.newBuilder().addAddConstraints(latest(99 - i))).build(), DEFAULTS)).toList();
      assertEquals(150, live.query().getConcurrent());
      for (int i = 0; i < steps.size(); i++) {
        assertEquals(List.of(2 + i), steps.get(i).join().getConstraintIdsList());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void stepThatNeverBeganLeavesTheNetworkOpen(Transport transport) {
    CallControl control = new CallControl();
    control.cancel();
    LiveRequest commit =
        LiveRequest.newBuilder().setCommit(LiveCommit.newBuilder().setEvent("a")).build();
    try (Leeway leeway = transport.open(); LiveNetwork live = leeway.openLive(PLAN)) {
      assertThrows(
          CallCancelledException.class, () -> live.apply(commit, DEFAULTS.withControl(control)));
      assertEquals(200, live.query().getConcurrent());
    }
  }

  @ParameterizedTest
  @EnumSource
  void openingHonoursItsTimeout(Transport transport) {
    AnalyzeRequest endless = Networks.endless();
    LiveOpen open = LiveOpen.newBuilder().setNetwork(endless.getNetwork())
        .setOptions(endless.getOptions().toBuilder().setMethod(Method.METHOD_BEST)).build();
    try (Leeway leeway = transport.open()) {
      assertThrows(DeadlineExceededException.class,
          () -> leeway.openLive(open, DEFAULTS.withTimeout(Duration.ofMillis(100))));
    }
  }

  @ParameterizedTest
  @EnumSource
  void inconsistentNetworkDoesNotOpen(Transport transport) {
    Network plan = PLAN.toBuilder().addConstraints(latest(-4)).build();
    try (Leeway leeway = transport.open()) {
      assertEquals(4, assertThrows(InconsistentNetworkException.class, () -> leeway.openLive(plan))
          .detail().getShortfall());
    }
  }

  @ParameterizedTest
  @EnumSource
  void useAfterCloseThrows(Transport transport) {
    Leeway leeway = transport.open();
    LiveNetwork closed = leeway.openLive(PLAN);
    LiveNetwork orphaned = leeway.openLive(PLAN);
    closed.close();
    closed.close();
    assertThrows(IllegalStateException.class, closed::query);
    assertEquals(200, orphaned.query().getConcurrent());
    leeway.close();
    assertThrows(IllegalStateException.class, orphaned::query);
  }

  @ParameterizedTest
  @EnumSource
  void closeDuringStepsEndsEachOfThem(Transport transport) {
    LiveRequest query = LiveRequest.newBuilder().setQuery(LiveQuery.getDefaultInstance()).build();
    try (Leeway leeway = transport.open()) {
      for (int round = 0; round < 30; round++) {
        LiveNetwork live = leeway.openLive(Networks.chain(200));
        List<CompletableFuture<Boolean>> steps = Stream.generate(() -> live
            .applyAsync(query, DEFAULTS).handle((answer, failure) -> failure == null
                ? answer.getConcurrent() == 1000 : failure instanceof CallCancelledException))
            .limit(20).toList();
        live.close();
        steps.forEach(step -> assertTrue(step.join()));
      }
    }
  }

  @Test
  void carriesOnElsewhereWhenItsServerDies() {
    LiveState state;
    try (Server server = new Server(); Leeway leeway = Leeway.connect(server.address())) {
      LiveNetwork live = leeway.openLive(PLAN);
      live.add(latest(60));
      live.commit("b", 5);
      state = live.exportState();
      server.kill();
      assertThrows(UnavailableException.class, live::query);
      assertThrows(IllegalStateException.class, live::query);
    }
    for (Transport transport : Transport.values()) {
      try (Leeway leeway = transport.open(); LiveNetwork live = leeway.openLive(state)) {
        assertEquals(60, live.opened().getConcurrent());
      }
    }
  }

  private static Constraint latest(double time) {
    return Constraint.newBuilder().setSource("z").setTarget("a").setMax(time).build();
  }
}
