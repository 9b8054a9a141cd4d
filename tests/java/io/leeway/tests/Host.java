package io.leeway.tests;

import io.leeway.CallControl;
import io.leeway.CallSettings;
import io.leeway.Leeway;
import io.leeway.NativeLibraryException;
import io.leeway.ResourceExhaustedException;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.ComputeMinimalNetworkRequest;
import io.leeway.v1.ComputeMinimalNetworkResponse;
import io.leeway.v1.Network;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.management.ObjectName;

/** What a program that uses Leeway does, for tests that need a JVM or class loader of their own. */
public final class Host implements Supplier<String> {
  private static final int MEBIBYTE = 1 << 20;

  /** The flexibility of a small network, which is 7.0. */
  @Override
  public String get() {
    try (Leeway leeway = Leeway.embedded()) {
      return solve(leeway);
    }
  }

  public static void main(String[] args) throws Exception {
    System.out.println(switch (args[0]) {
      case "embedded" -> new Host().get();
      case "remote" -> remote(args[1]);
      case "retry" -> retry();
      case "signals" -> signals();
      case "allocation" -> allocation();
      case "heap" -> heap();
      case "calls" -> calls();
      case "live" -> live();
      default -> throw new IllegalArgumentException(args[0]);
    });
  }

  private static String solve(Leeway leeway) {
    return Double.toString(leeway.analyze(Networks.single(7)).getNaive());
  }

  private static String remote(String address) throws IOException {
    try (Leeway leeway = Leeway.connect(address)) {
      return solve(leeway) + " " + Files.readString(Path.of("/proc/self/maps")).contains("leeway_");
    }
  }

  private static String retry() {
    for (int attempt = 0; attempt < 2; attempt++) {
      try {
        Leeway.embedded().close();
      } catch (NativeLibraryException e) {
        System.out.println(e.getMessage());
      }
    }
    System.clearProperty("leeway.tmpdir");
    return new Host().get();
  }

  private static String signals() throws Exception {
    String before = signalHandlers();
    try (Leeway leeway = Leeway.embedded()) {
      leeway.analyze(Networks.endless().toBuilder()
          .setOptions(AnalyzeOptions.newBuilder().setTimeLimitSeconds(0.1)).build());
    }
    String after = signalHandlers();
    return before.equals(after) && before.contains("SIGSEGV") ? "same" : before + "\n" + after;
  }

  /** The JVM's report of its own handlers, and the kernel's of all caught and ignored signals. */
  private static String signalHandlers() throws Exception {
    Object report = ManagementFactory.getPlatformMBeanServer().invoke(
        new ObjectName("com.sun.management:type=DiagnosticCommand"), "vmInfo", null, null);
    return report.toString().lines().filter(line -> line.strip().startsWith("SIG"))
        .collect(Collectors.joining("\n")) + status("SigCgt") + status("SigIgn");
  }

  private static String allocation() throws Exception {
    try (Leeway leeway = Leeway.embedded()) {
      solve(leeway);
      new ProcessBuilder("prlimit", "--pid", Long.toString(ProcessHandle.current().pid()),
          "--as=" + (bytes("VmSize") + 400L * MEBIBYTE)).inheritIO().start().waitFor();
      try {
        return "answered " + minimalNetwork(leeway, 10_000).getEventsCount();
      } catch (ResourceExhaustedException e) {
        return e.reason() + " " + solve(leeway);
      }
    }
  }

  private static String heap() {
    try (Leeway leeway = Leeway.embedded()) {
      try {
        return "answered " + minimalNetwork(leeway, 2000).getEventsCount();
      } catch (OutOfMemoryError e) {
        return "OutOfMemoryError " + solve(leeway);
      }
    }
  }

  private static ComputeMinimalNetworkResponse minimalNetwork(Leeway leeway, int events) {
    return leeway.computeMinimalNetwork(
        ComputeMinimalNetworkRequest.newBuilder().setNetwork(Networks.chain(events)).build());
  }

  private static long calls() throws IOException {
    AnalyzeRequest good = Networks.request(7).toBuilder().setOptions(Networks.CONCURRENT).build();
    List<AnalyzeRequest> goodAndBad = List.of(good, Networks.request(Double.POSITIVE_INFINITY));
    CallSettings settings = CallSettings.defaults().withControl(new CallControl())
        .withProgress(progress -> {}).withTimeout(Duration.ofHours(1));
    try (Leeway leeway = Leeway.embedded()) {
      return growth(() -> {
        for (int i = 0; i < 5000; i++) {
          leeway.analyze(good, settings);
          leeway.analyzeBatch(goodAndBad);
        }
      });
    }
  }

  private static long live() throws IOException {
    Network network = Networks.chain(1000);
    try (Leeway leeway = Leeway.embedded()) {
      return growth(() -> {
        for (int i = 0; i < 20; i++) {
          leeway.openLive(network).close();
          leeway.openLive(network);
          System.gc();
        }
      });
    }
  }

  /** How many mebibytes the process gains in five rounds, after two to warm up. */
  private static long growth(Runnable round) throws IOException {
    round.run();
    round.run();
    long before = bytes("VmRSS");
    for (int i = 0; i < 5; i++) {
      round.run();
    }
    return (bytes("VmRSS") - before) / MEBIBYTE;
  }

  private static long bytes(String key) throws IOException {
    return 1024 * Long.parseLong(status(key).replaceAll("\\D", ""));
  }

  private static String status(String key) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith(key)).findFirst().orElseThrow();
  }
}
