package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.leeway.AuthenticationException;
import io.leeway.CallSettings;
import io.leeway.ConnectOptions;
import io.leeway.Leeway;
import io.leeway.UnavailableException;
import io.leeway.v1.AnalyzeRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** TLS, mutual TLS and tokens, against real servers. */
class SecurityTest {
  private static final String TOKEN = "right-token-0123456789";
  private static final String EXPIRED = "expired-token-0123456789";

  @TempDir static Path folder;

  @BeforeAll
  static void writeCredentials() throws Exception {
    Map<String, String> names = Map.of("server", "IP:127.0.0.1,DNS:leeway.test",
        "second", "DNS:localhost", "client", "DNS:client.test");
    for (Map.Entry<String, String> name : names.entrySet()) {
      Commands.run(new ProcessBuilder("openssl", "req", "-x509", "-noenc", "-days", "2",
          "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-subj", "/CN=" + name.getKey(),
          "-addext", "subjectAltName=" + name.getValue(),
          "-keyout", key(name.getKey()).toString(), "-out", pem(name.getKey()).toString()));
    }
    Files.writeString(
        pem("both"), Files.readString(pem("server")) + Files.readString(pem("second")));
    Files.writeString(
        folder.resolve("tokens"), TOKEN + "\n" + EXPIRED + " expires=2001-01-01T00:00:00Z\n");
  }

  @Test
  void tlsChecksTheCertificateAndTheName() {
    try (Server server = tlsServer("server")) {
      assertAnswers(server.address(), trusting("server"));
      assertAnswers(server.address(), trusting("server").serverName("leeway.test"));
      assertUnavailable(server.address(), trusting("server").serverName("other.test"));
      assertUnavailable(server.address(), trusting("client"));
      assertUnavailable(server.address(), ConnectOptions.builder().tls());
      assertUnavailable(server.address(), ConnectOptions.builder());
    }
  }

  @Test
  void eachOfSeveralServersIsCheckedAgainstItsOwnName() {
    try (Server first = tlsServer("server"); Server second = tlsServer("second")) {
      String both = first.address() + "," + second.address().replace("127.0.0.1", "localhost");
      first.kill();
      assertAnswers(both, trusting("both"));
      assertUnavailable(both, trusting("both").serverName("leeway.test"));
      assertAnswers(
          first.address() + "," + second.address(), trusting("both").serverName("localhost"));
    }
  }

  @Test
  void mutualTlsNeedsTheClientsCertificate() {
    try (Server server = tlsServer("server", "--tls-client-ca", pem("client").toString())) {
      assertAnswers(
          server.address(), trusting("server").clientCertificate(pem("client"), key("client")));
      assertUnavailable(
          server.address(), trusting("server").clientCertificate(pem("second"), key("second")));
      assertUnavailable(server.address(), trusting("server"));
    }
  }

  @Test
  void tokenGoesWithEveryKindOfCall() {
    AtomicReference<String> token = new AtomicReference<>();
    AnalyzeRequest request = Networks.request(7);
    try (Server server = tlsServer("server", "--token-file", folder.resolve("tokens").toString());
        Leeway without = Leeway.connect(server.address(), trusting("server").build());
        Leeway leeway =
            Leeway.connect(server.address(), trusting("server").token(token::get).build())) {
      assertRefused("TOKEN_MISSING", without::version);
      List<Executable> calls = List.of(
          () -> leeway.analyze(request),
          () -> leeway.analyze(request, CallSettings.defaults().withProgress(progress -> {})),
          () -> leeway.analyzeBatch(List.of(request)),
          () -> leeway.openLive(request.getNetwork()).close());
      for (Executable call : calls) {
        token.set("wrong-token-0123456789");
        assertRefused("TOKEN_INVALID", call);
        token.set(EXPIRED);
        assertRefused("TOKEN_EXPIRED", call);
        token.set(TOKEN + "\r\nx-other: header");
        assertRefused("TOKEN_INVALID", call);
        token.set(TOKEN + "\n");
        assertDoesNotThrow(call);
      }
    }
  }

  @Test
  void exampleUsesAllOfThem() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), TOKEN + "\n");
    try (Server server = tlsServer("server",
        "--tls-client-ca", pem("client").toString(), "--token-file", token.toString())) {
      assertEquals("Leeway " + Leeway.class.getPackage().getImplementationVersion(),
          Commands.example("Secure", server.address(), folder.toString()));
    }
  }

  @Test
  void tokenLeavesTheMachineUnencryptedOnlyOnRequest() {
    ConnectOptions.Builder options = ConnectOptions.builder().token(TOKEN);
    // The test's own server, in a spelling that the client does not take for loopback.
    String address = Server.shared().address().replace("127.0.0.1", "[::ffff:127.0.0.1]");
    IllegalArgumentException thrown = assertThrows(
        IllegalArgumentException.class, () -> Leeway.connect(address, options.build()));
    Checks.assertMentions(thrown, "allowPlaintextToken");
    assertFalse(thrown.getMessage().contains(TOKEN));
    assertAnswers(Server.shared().address(), options);
    assertAnswers(address, options.allowPlaintextToken());
  }

  @Test
  void badFilesAreNamed() throws IOException {
    Files.writeString(pem("cut"), Files.readString(pem("server")).substring(0, 100));
    Map<String, ConnectOptions.Builder> mistakes = Map.of(
        "none.pem", trusting("none"),
        "cut.pem", trusting("cut"),
        "pkcs8", trusting("server").clientCertificate(pem("client"), pem("client")),
        "client.key", trusting("server").clientCertificate(key("client"), key("client")));
    mistakes.forEach((part, options) -> Checks.assertMentions(assertThrows(
        IllegalArgumentException.class,
        () -> Leeway.connect(Server.shared().address(), options.build())), part));
  }

  private static Server tlsServer(String name, String... flags) {
    return new Server(Stream.concat(
        Stream.of("--tls-cert", pem(name).toString(), "--tls-key", key(name).toString()),
        Stream.of(flags)).toArray(String[]::new));
  }

  private static ConnectOptions.Builder trusting(String name) {
    return ConnectOptions.builder().trustedCertificates(pem(name));
  }

  private static Path pem(String name) {
    return folder.resolve(name + ".pem");
  }

  private static Path key(String name) {
    return folder.resolve(name + ".key");
  }

  private static void assertAnswers(String address, ConnectOptions.Builder options) {
    try (Leeway leeway = Leeway.connect(address, options.build())) {
      assertEquals(7, leeway.analyze(Networks.single(7)).getNaive());
    }
  }

  private static void assertUnavailable(String address, ConnectOptions.Builder options) {
    try (Leeway leeway = Leeway.connect(address, options.build())) {
      Checks.assertMentions(assertThrows(UnavailableException.class, leeway::version), address);
    }
  }

  private static void assertRefused(String reason, Executable call) {
    assertEquals(reason, assertThrows(AuthenticationException.class, call).reason());
  }
}
