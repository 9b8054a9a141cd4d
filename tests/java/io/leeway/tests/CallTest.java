package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.leeway.CallCancelledException;
import io.leeway.CallControl;
import io.leeway.CallSettings;
import io.leeway.DeadlineExceededException;
import io.leeway.InvalidInputException;
import io.leeway.Leeway;
import io.leeway.ResourceExhaustedException;
import io.leeway.Windows;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Constraint;
import io.leeway.v1.Limit;
import io.leeway.v1.Network;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Progress, deadlines, cancellation, threads and closing, which both transports do alike. */
abstract class CallTest {
  private static final CallSettings DEFAULTS = CallSettings.defaults();
  private static final AnalyzeRequest ENDLESS = Networks.endless();

  private final Leeway leeway;
  private final CallControl control = new CallControl();
  private final CallSettings controlled = DEFAULTS.withControl(control);
  private final CountDownLatch running = new CountDownLatch(1);
  private final CallSettings watched = DEFAULTS.withProgress(progress -> running.countDown());

  CallTest(Transport transport) {
    leeway = transport.open();
  }

  static class EmbeddedTest extends CallTest {
    EmbeddedTest() {
      super(Transport.EMBEDDED);
    }
  }

  static class RemoteTest extends CallTest {
    RemoteTest() {
      super(Transport.REMOTE);
    }
  }

  @AfterEach
  void close() {
    leeway.close();
  }

  @Test
  void stopGivesTheBestAnswerSoFar() {
    Thread caller = Thread.currentThread();
    List<Double> values = new ArrayList<>();
    AnalyzeResponse answer = leeway.analyze(ENDLESS, controlled.withProgress(progress -> {
      assertSame(caller, Thread.currentThread());
      if (progress.hasValue()) {
        values.add(progress.getValue());
        control.stop();
      }
    }));
    assertEquals(Limit.LIMIT_STOPPED, answer.getLimit());
    assertTrue(answer.getImproved().getValue() >= values.get(0));
    assertEquals(300, answer.getWindowsCount());
  }

  @Test
  void deadlineGivesTheBestAnswerSoFar() {
    // On a loaded machine, an answer can miss a short deadline.
    for (long millis = 500; ; millis *= 3) {
      try {
        AnalyzeResponse answer =
            leeway.analyze(ENDLESS, DEFAULTS.withTimeout(Duration.ofMillis(millis)));
        assertEquals(Limit.LIMIT_DEADLINE, answer.getLimit());
        assertTrue(answer.getImproved().getValue() > 0);
        return;
      } catch (DeadlineExceededException e) {
        assertTrue(millis < 10_000, "no answer within " + millis + " ms");
      }
    }
  }

  @Test
  void passedDeadlineFails() {
    CallSettings late = DEFAULTS.withTimeout(Duration.ofSeconds(Long.MIN_VALUE));
    assertThrows(DeadlineExceededException.class, () -> leeway.version(late));
    Checks.assertFails(DeadlineExceededException.class, leeway.analyzeAsync(ENDLESS, late));
  }

  @Test
  void longestTimeoutDoesNotOverflow() {
    CallSettings settings = DEFAULTS.withTimeout(Duration.ofSeconds(Long.MAX_VALUE));
    assertEquals(5, leeway.analyze(Networks.request(5), settings).getNaive());
  }

  @Test
  void cancelBeforeTheStart() {
    control.cancel();
    assertThrows(CallCancelledException.class, () -> leeway.analyze(ENDLESS, controlled));
    Checks.assertFails(CallCancelledException.class, leeway.analyzeAsync(ENDLESS, controlled));
  }

  @Test
  void stopBeforeTheStartHasNoAnswer() {
    control.stop();
    assertThrows(CallCancelledException.class, () -> leeway.analyze(ENDLESS, controlled));
    assertThrows(CallCancelledException.class, () -> leeway.version(controlled));
  }

  @Test
  void cancelDuringTheSearch() throws InterruptedException {
    Future<?> answer = leeway.analyzeAsync(ENDLESS, watched.withControl(control));
    running.await();
    control.cancel();
    assertEquals("CANCELLED", Checks.assertFails(CallCancelledException.class, answer).reason());
  }

  @Test
  void cancelledFuturesGiveTheirWorkersBack() throws InterruptedException {
    List<Future<?>> answers = new ArrayList<>(List.of(leeway.analyzeAsync(ENDLESS, watched)));
    running.await();
    for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors() + 8; i++) {
      answers.add(leeway.analyzeAsync(ENDLESS, DEFAULTS));
    }
    answers.forEach(answer -> assertTrue(answer.cancel(true)));
    AnalyzeRequest next = ENDLESS.toBuilder().setOptions(Networks.CONCURRENT).build();
    assertTrue(leeway.analyzeAsync(next, DEFAULTS).join().getConsistent());
  }

  @Test
  void queuedCallHonoursItsDeadlineAndItsControl() {
    for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors() + 8; i++) {
      leeway.analyzeAsync(ENDLESS, DEFAULTS);
    }
    Future<?> cancelled = leeway.analyzeAsync(ENDLESS, controlled);
    // A server may find a worker for it, and so have an answer.
    CompletableFuture<Boolean> endedByDeadline = leeway
        .analyzeAsync(ENDLESS, DEFAULTS.withTimeout(Duration.ofMillis(20)))
        .handle((answer, failure) -> failure == null
            ? answer.getLimit() == Limit.LIMIT_DEADLINE
            : failure instanceof DeadlineExceededException);
    control.cancel();
    Checks.assertFails(CallCancelledException.class, cancelled);
    assertTrue(endedByDeadline.join());
  }

  @Test
  void interruptCancelsBlockingCall() {
    Thread caller = Thread.currentThread();
    AtomicBoolean first = new AtomicBoolean(true);
    CallSettings settings = DEFAULTS.withProgress(progress -> {
      if (first.getAndSet(false)) {
        CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS).execute(caller::interrupt);
      }
    });
    assertThrows(CallCancelledException.class, () -> leeway.analyze(ENDLESS, settings));
    assertThrows(CallCancelledException.class, leeway::version);
    assertTrue(Thread.interrupted());
    assertEquals(5, leeway.analyze(Networks.single(5)).getNaive());
  }

  @Test
  void callbacksExceptionEndsTheCall() {
    RuntimeException mine = new ArithmeticException("mine");
    CallSettings settings = DEFAULTS.withProgress(progress -> {
      throw mine;
    });
    assertSame(mine, assertThrows(RuntimeException.class, () -> leeway.analyze(ENDLESS, settings)));
    assertSame(
        mine, Checks.assertFails(RuntimeException.class, leeway.analyzeAsync(ENDLESS, settings)));
  }

  @Test
  void callbackSurvivesCollectionAndMayCallTheClient() {
    AtomicInteger reports = new AtomicInteger();
    CompletableFuture<AnalyzeResponse> answer =
        leeway.analyzeAsync(ENDLESS, controlled.withProgress(progress -> {
          System.gc();
          assertEquals(5, leeway.analyze(Networks.single(5)).getNaive());
          if (progress.hasValue() && reports.incrementAndGet() == 3) {
            control.stop();
          }
        }));
    assertEquals(Limit.LIMIT_STOPPED, answer.join().getLimit());
  }

  @Test
  void closeCancelsOpenCallsAndRefusesLaterOnes() throws InterruptedException {
    Future<?> answer = leeway.analyzeAsync(ENDLESS, watched);
    running.await();
    leeway.close();
    Checks.assertFails(CallCancelledException.class, answer);
    Checks.assertMentions(assertThrows(IllegalStateException.class, leeway::version), "closed");
    assertThrows(IllegalStateException.class, () -> leeway.analyzeAsync(ENDLESS, DEFAULTS));
  }

  @Test
  void manyThreadsEachGetTheirOwnAnswers() throws Exception {
    List<Callable<Void>> callers = IntStream.range(0, 16).<Callable<Void>>mapToObj(thread -> () -> {
      for (int width = 1000 * thread; width < 1000 * thread + 100; width++) {
        AnalyzeRequest request = Networks.request(width);
        assertEquals(width, (width % 2 == 0
            ? leeway.analyze(request) : leeway.analyzeAsync(request, DEFAULTS).join()).getNaive());
      }
      return null;
    }).toList();
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<Void> caller : threads.invokeAll(callers)) {
      caller.get();
    }
    threads.shutdown();
  }

  @Test
  void continuationsMayBlockOnFurtherCalls() {
    List<CompletableFuture<Double>> answers = IntStream.range(0, 40).mapToObj(
        i -> leeway.analyzeAsync(Networks.request(i), DEFAULTS).thenApply(first -> {
          return leeway.analyzeAsync(Networks.request(first.getNaive() + 1), DEFAULTS).join()
              .getNaive();
        })).toList();
    assertEquals(40 * 41 / 2, answers.stream().mapToDouble(CompletableFuture::join).sum());
  }

  @Test
  void longBatchKeepsItsOrder() {
    List<AnalyzeBatchResponse> answers =
        leeway.analyzeBatch(IntStream.range(0, 2000).mapToObj(Networks::request).toList());
    assertEquals(2000, answers.size());
    for (int i = 0; i < answers.size(); i++) {
      assertEquals(Integer.toString(i), answers.get(i).getId());
      assertEquals(i, answers.get(i).getResult().getNaive());
    }
  }

  @Test
  void batchReadsOnlySoFarAheadAndCanBeCancelled() {
    AtomicInteger taken = new AtomicInteger();
    Iterable<AnalyzeBatchRequest> requests = () -> Stream.generate(() -> AnalyzeBatchRequest
        .newBuilder().setRequest(Networks.request(taken.incrementAndGet())).build())
        .limit(5000).iterator();
    assertThrows(CallCancelledException.class,
        () -> leeway.analyzeBatch(requests, answer -> control.cancel(), controlled));
    assertTrue(taken.get() <= 257, taken + " requests were taken");
  }

  @Test
  void millionEventsPassOnDefaultSettings() {
    Network.Builder network = Network.newBuilder();
    for (int i = 0; i < 1_000_000; i++) {
      network.addConstraints(
          Constraint.newBuilder().setSource("z").setTarget("event " + i).setMin(i).setMax(i + 3));
    }
    AnalyzeResponse answer = leeway.analyze(network.build(), Networks.CONCURRENT);
    assertEquals(3_000_000, answer.getConcurrent());
    assertEquals(1_000_002, answer.getWindows(999_999).getEnd());
  }

  @Test
  void fileGoesThroughTheEnginesReaders(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("plan.csv");
    Files.writeString(file, "From;To;Min;Max\r\nz;Tür;1,5;4\r\n", StandardCharsets.UTF_16);
    Network network = leeway.readNetwork(file).getNetwork();
    assertEquals(1.5, Windows.byEvent(leeway.analyze(network)).get("Tür").getStart());

    Files.writeString(file, "");
    Checks.assertMentions(
        assertThrows(InvalidInputException.class, () -> leeway.readNetwork(file)), "plan.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertThrows(ResourceExhaustedException.class, () -> leeway.readNetwork(file));
    assertThrows(NoSuchFileException.class, () -> leeway.readNetwork(folder.resolve("none")));
  }
}
