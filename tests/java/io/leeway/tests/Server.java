package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A real leeway-server on a free loopback port. */
final class Server implements AutoCloseable {
  private static Server shared;

  private final Process process;
  private final String address;

  Server(String... flags) {
    List<String> command = new ArrayList<>(List.of(
        "build/bin/leeway-server", "--listen", "127.0.0.1:0", "--log-level", "off"));
    command.addAll(List.of(flags));
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
      String line = process.inputReader().readLine();
      assertNotNull(line, "the server did not start");
      address = line.substring(line.lastIndexOf(' ') + 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One on default settings, for the whole run. */
  static synchronized Server shared() {
    if (shared == null) {
      shared = new Server();
    }
    return shared;
  }

  String address() {
    return address;
  }

  /** Ends it as a crash would. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
