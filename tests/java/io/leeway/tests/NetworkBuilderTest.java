package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.leeway.InconsistentNetworkException;
import io.leeway.Leeway;
import io.leeway.NetworkBuilder;
import io.leeway.TimeScale;
import io.leeway.TimeWindow;
import io.leeway.Windows;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Event;
import io.leeway.v1.EventTime;
import io.leeway.v1.Network;
import io.leeway.v1.RelaxScheduleRequest;
import io.leeway.v1.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Checks what a built network means, by its earliest and latest times. */
class NetworkBuilderTest {
  private static final Instant SIX = Instant.parse("2031-03-30T06:00:00Z");

  private final Leeway leeway = Leeway.embedded();

  @AfterEach
  void close() {
    leeway.close();
  }

  @Test
  void precedencesRunFromTheEndAndDeadlinesBoundIt() {
    Map<String, Window> windows = windows(new NetworkBuilder()
        .activity("mix", 10).activity("rise", 30, 50).activity("bake", 20).event("sell")
        .precedence("mix", "rise").precedence("rise", "bake", 5).precedence("bake", "sell", 1, 2)
        .release("mix", 3).deadline("bake", 100));
    assertRange(3, 35, windows.get("mix"));
    assertRange(13, 45, windows.get("rise"));
    assertRange(43, 75, windows.get("rise.end"));
    assertRange(48, 80, windows.get("bake"));
    assertRange(69, 102, windows.get("sell"));
  }

  @Test
  void activitiesEndWithinTheHorizon() {
    Map<String, Window> windows = windows(
        new NetworkBuilder().horizon(5, 50).activity("fixed", 20).activity("free", 10, 15));
    assertRange(5, 30, windows.get("fixed"));
    assertRange(5, 40, windows.get("free"));
  }

  @Test
  void gapsAndAnotherOrigin() {
    Map<String, Window> windows = windows(new NetworkBuilder().origin("dawn").event("z").event("y")
        .between("dawn", "z", 1, 2).minGap("z", "y", 3).maxGap("z", "y", 7));
    assertRange(4, 9, windows.get("y"));
  }

  @Test
  void decimalsStayExact() {
    AnalyzeResponse answer = leeway.analyze(
        new NetworkBuilder().activity("a", 1000).release("a", 0.1).deadline("a", 1000.1).build());
    assertFalse(answer.getPrecision().getRounded());
    assertRange(0.1, 0.1, answer.getWindows(0));
  }

  @Test
  void agentsWeightsAndWidthsReachTheEngine() {
    AnalyzeResponse answer = leeway.analyze(new NetworkBuilder()
        .event("a", 0, 10).event("b", 0, 10).minGap("a", "b", 0)
        .agent("ann", "a").weight("a", 3).minWidth("b", 4).build(), Networks.CONCURRENT);
    assertEquals(3 * 6 + 4, answer.getImproved().getValue());
    assertEquals("ann", answer.getWindows(0).getAgent());
    assertEquals(List.of("ann", "ann"), new NetworkBuilder().activity("c", 1, 2).agent("ann", "c")
        .build().getEventsList().stream().map(Event::getAgent).toList());
  }

  @Test
  void instantsComeBackToTheNanosecond() {
    TimeScale scale = TimeScale.of(SIX);
    Instant release = SIX.minusNanos(123_456_789);
    AnalyzeResponse answer = leeway.analyze(new NetworkBuilder(scale)
        .activity("a", Duration.ofMinutes(90)).release("a", release)
        .deadline("a", SIX.plus(Duration.ofDays(2))).build());
    TimeWindow window = scale.windows(answer).get("a");
    assertEquals(Optional.of(release), window.start());
    assertEquals(Instant.parse("2031-04-01T04:30:00Z"), window.latest());
    assertEquals(Duration.ofMinutes(2790).plusNanos(123_456_789), window.width());
    assertEquals(window.width(), scale.toDuration(answer.getNaive()));
  }

  @Test
  void droppedEventHasNoInstants() {
    TimeScale scale = TimeScale.of(SIX, Duration.ofMinutes(1));
    TimeWindow window = scale.windows(leeway.analyze(new NetworkBuilder(scale)
        .event("a", SIX, SIX.plusSeconds(3600)).event("b")
        .between("a", "b", Duration.ZERO, Duration.ofMinutes(4)).build())).get("a");
    assertEquals(Optional.empty(), window.end());
    assertEquals(60, window.numbers().getLatest());
  }

  @Test
  void scaleConvertsBothWays() {
    Random random = new Random(3);
    TimeScale scale = TimeScale.of(SIX);
    for (int i = 0; i < 2000; i++) {
      Instant near = SIX.plusNanos(random.nextLong() % Duration.ofDays(11).toNanos());
      Instant far = SIX.plusMillis(random.nextLong() % Duration.ofDays(1_000_000).toMillis());
      assertEquals(near, scale.toInstant(scale.toNumber(near)));
      assertEquals(far, scale.toInstant(scale.toNumber(far)));
    }
    assertThrows(IllegalArgumentException.class, () -> scale.toInstant(Double.POSITIVE_INFINITY));
    assertThrows(IllegalArgumentException.class, () -> TimeScale.of(SIX, Duration.ZERO));
  }

  @Test
  void conflictIsToldInThePlannersWords() {
    NetworkBuilder plan = new NetworkBuilder().activity("mix", 10).activity("bake", 20)
        .precedence("mix", "bake").release("mix", 0).deadline("bake", 28);
    InconsistentNetworkException thrown =
        assertThrows(InconsistentNetworkException.class, () -> windows(plan));
    Checks.assertMentions(thrown, "by 2.0", "mix before bake", "deadline of bake");
    assertEquals(3, thrown.conflict().size());
  }

  @Test
  void planWithResourcesRelaxes() {
    NetworkBuilder plan = new NetworkBuilder().horizon(0, 20).resource("oven", 1)
        .activity("bread", 3).activity("cake", 2).activity("ice", 1).precedence("cake", "ice")
        .demand("bread", "oven", 1).demand("cake", "oven", 1).agent("bob", "ice");
    RelaxScheduleRequest.Builder request =
        RelaxScheduleRequest.newBuilder().setPlan(plan.buildPlan());
    Map.of("bread", 0, "cake", 3, "ice", 5).forEach(
        (name, time) -> request.addStarts(EventTime.newBuilder().setEvent(name).setTime(time)));
    Window ice = Windows.byEvent(leeway.relaxSchedule(request.build()).getAnalysis()).get("ice");
    assertRange(5, 19, ice);
    assertEquals("bob", ice.getAgent());
    Checks.assertMentions(assertThrows(IllegalStateException.class, plan::build), "buildPlan");
  }

  @Test
  void mistakesAreNamedAtOnceAndChangeNothing() {
    NetworkBuilder plan = new NetworkBuilder().activity("a", 1).event("b.end");
    Network before = plan.build();
    Map<String, Executable> mistakes = Map.of(
        "declared twice", () -> plan.event("a"),
        "\"b.end\" is declared twice", () -> plan.activity("b", 1, 2),
        "origin", () -> plan.event("z"),
        "\"gh\\u000aost\"", () -> plan.precedence("a", "gh\nost"),
        "\"ghost\"", () -> plan.agent("ann", "a", "ghost"),
        "0 or more", () -> plan.activity("c", -1),
        "NaN", () -> plan.event("c", 0, Double.NaN),
        "surrogate", () -> plan.event("🚂".substring(1)),
        "no resource", () -> plan.demand("a", "oven", 1),
        "start <= end", () -> plan.horizon(2, 1));
    mistakes.forEach((part, mistake) ->
        Checks.assertMentions(assertThrows(IllegalArgumentException.class, mistake), part));
    Checks.assertMentions(
        assertThrows(IllegalStateException.class, () -> plan.deadline("a", SIX)), "TimeScale");
    assertEquals(before, plan.build());
  }

  private Map<String, Window> windows(NetworkBuilder plan) {
    return Windows.byEvent(leeway.analyze(plan.build()));
  }

  private static void assertRange(double earliest, double latest, Window window) {
    assertEquals(List.of(earliest, latest), List.of(window.getEarliest(), window.getLatest()));
  }
}
