package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other programs. */
final class Commands {
  static final String EMBEDDED_CLASSPATH = System.getProperty("leeway.test.embedded");
  static final String REMOTE_CLASSPATH = System.getProperty("leeway.test.remote");
  static final String TEST_CLASSES = System.getProperty("leeway.test.classes");

  record Outcome(int status, String output) {}

  private Commands() {}

  /** A JVM with the tests' own classes after the class path, and strict checks of JNI use. */
  static ProcessBuilder java(String classPath, String... arguments) {
    List<String> command = new ArrayList<>(List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xcheck:jni",
        "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-CreateCoredumpOnCrash",
        "-XX:+SuppressFatalErrorMessage", "-cp", classPath + File.pathSeparator + TEST_CLASSES));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  /** Returns the output of a program of examples/java. */
  static String example(String name, String... arguments) throws IOException, InterruptedException {
    ProcessBuilder command =
        java(EMBEDDED_CLASSPATH + File.pathSeparator + REMOTE_CLASSPATH, "example." + name);
    // netty-tcnative draws warnings from the check.
    command.command().remove("-Xcheck:jni");
    command.command().addAll(List.of(arguments));
    return run(command);
  }

  static Outcome attempt(ProcessBuilder command) throws IOException, InterruptedException {
    Path log = Files.createTempFile("leeway-test", ".log");
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      return new Outcome(process.waitFor(), Files.readString(log).strip());
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** Returns the output of a program that must succeed. */
  static String run(ProcessBuilder command) throws IOException, InterruptedException {
    Outcome outcome = attempt(command);
    assertEquals(0, outcome.status(), outcome.output());
    return outcome.output();
  }
}
