package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.grpc.Status;
import io.leeway.CallSettings;
import io.leeway.ErrorCode;
import io.leeway.InvalidInputException;
import io.leeway.Leeway;
import io.leeway.LeewayException;
import io.leeway.ResourceExhaustedException;
import io.leeway.UnavailableException;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Constraint;
import io.leeway.v1.Network;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses, balancing, retries, and the server's refusals. */
class ConnectionTest {
  private static final Network SMALL = Networks.single(7);

  @ParameterizedTest
  @ValueSource(strings = {"", "localhost", "localhost:0", "localhost:65536", "localhost:%,",
      "http://localhost:%", "::1:%", "local host:%"})
  void malformedAddressIsRefusedAtOnce(String form) {
    String address = form.replace("%", Server.shared().address().split(":")[1]);
    Checks.assertMentions(
        assertThrows(IllegalArgumentException.class, () -> Leeway.connect(address)), "HOST:PORT");
  }

  @Test
  void emptyResponseIsNotNull() throws IOException {
    try (ScriptedServer server = new ScriptedServer();
        Leeway leeway = Leeway.connect(server.address())) {
      assertEquals(AnalyzeResponse.getDefaultInstance(), leeway.analyze(SMALL));
    }
  }

  @Test
  void unavailableIsRetriedEvenWithLargeRequest() throws IOException {
    try (ScriptedServer server = new ScriptedServer(Status.UNAVAILABLE, Status.UNAVAILABLE);
        Leeway leeway = Leeway.connect(server.address())) {
      leeway.analyze(SMALL.toBuilder().setOrigin("z".repeat(5 << 20)).build());
      assertEquals(3, server.calls());
    }
  }

  @Test
  void retriesEndAfterFiveAttempts() throws IOException {
    try (ScriptedServer server =
            new ScriptedServer(Collections.nCopies(9, Status.UNAVAILABLE).toArray(Status[]::new));
        Leeway leeway = Leeway.connect(server.address())) {
      assertThrows(UnavailableException.class, () -> leeway.analyze(SMALL));
      assertEquals(5, server.calls());
    }
  }

  @Test
  void nothingElseIsRetriedAndEveryCodeKeepsItsName() throws IOException {
    Status[] script = Stream.of(Status.Code.values())
        .filter(code -> code != Status.Code.OK && code != Status.Code.UNAVAILABLE)
        .map(Status.Code::toStatus).toArray(Status[]::new);
    try (ScriptedServer server = new ScriptedServer(script);
        Leeway leeway = Leeway.connect(server.address())) {
      for (Status status : script) {
        ErrorCode code = assertThrows(LeewayException.class, () -> leeway.analyze(SMALL)).code();
        assertEquals(status.getCode().name(), code.name());
        assertEquals(status.getCode().value(), code.number());
      }
      assertEquals(script.length, server.calls());
    }
  }

  @Test
  void callsAlternateBetweenServers() throws IOException {
    try (ScriptedServer first = new ScriptedServer(); ScriptedServer second = new ScriptedServer();
        Leeway leeway = Leeway.connect(first.address() + ", " + second.address())) {
      for (int i = 0; i < 10_000 && (first.calls() == 0 || second.calls() == 0); i++) {
        leeway.analyze(SMALL);
      }
      int before = first.calls();
      for (int i = 0; i < 20; i++) {
        leeway.analyze(SMALL);
      }
      assertEquals(before + 10, first.calls());
    }
  }

  @Test
  void noCallIsLostWhenOneOfTwoServersDies() {
    try (Server first = new Server(); Server second = new Server();
        Leeway leeway = Leeway.connect(first.address() + "," + second.address())) {
      for (int wave = 0; wave < 100; wave++) {
        List<CompletableFuture<AnalyzeResponse>> answers = IntStream.range(0, 20)
            .mapToObj(i -> leeway.analyzeAsync(Networks.request(i), CallSettings.defaults()))
            .toList();
        if (wave == 50) {
          first.kill();
        }
        for (int i = 0; i < answers.size(); i++) {
          assertEquals(i, answers.get(i).join().getNaive());
        }
      }
      second.kill();
      Checks.assertMentions(
          assertThrows(UnavailableException.class, leeway::version), second.address());
    }
  }

  @Test
  void serversLimitComesWithItsReason() {
    try (Server server = new Server("--max-events", "10");
        Leeway leeway = Leeway.connect(server.address())) {
      assertEquals("LIMIT_EXCEEDED", assertThrows(
          ResourceExhaustedException.class, () -> leeway.analyze(Networks.chain(20))).reason());
    }
  }

  @Test
  void failureIsTheSameOnBothTransportsAndInBatches() {
    AnalyzeRequest request = AnalyzeRequest.newBuilder().setNetwork(SMALL.toBuilder()
        .addConstraints(Constraint.newBuilder().setSource("a").setTarget("Geist 👻"))).build();
    Set<List<Object>> seen = new HashSet<>();
    for (Transport transport : Transport.values()) {
      try (Leeway leeway = transport.open()) {
        for (LeewayException thrown : List.of(
            assertThrows(InvalidInputException.class, () -> leeway.analyze(request)),
            LeewayException.of(leeway.analyzeBatch(List.of(request)).get(0).getFailure()))) {
          Checks.assertMentions(thrown, "Geist 👻");
          assertEquals("network.constraints[1].target", thrown.field());
          seen.add(List.of(thrown.getClass(), thrown.reason(), thrown.getMessage()));
        }
      }
    }
    assertEquals(1, seen.size(), seen.toString());
  }
}
