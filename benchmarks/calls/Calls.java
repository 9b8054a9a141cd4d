import io.leeway.Leeway;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Method;
import io.leeway.v1.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The cost of one call from Java, request encoding and response decoding included. */
public final class Calls {
  private static final long SECOND = 1_000_000_000;
  private static final int MEMORY_CALLS = 1_000_000;
  private static final int MEMORY_REPORTS = 5;

  private Calls() {}

  /** Arguments: the folder of 40.pb and 400.pb, then a server's address or "memory". */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    try (Leeway embedded = Leeway.embedded()) {
      if (args[1].equals("memory")) {
        memory(embedded, request(folder, 40, "concurrent"));
        return;
      }
      measure("embedded", embedded, folder);
    }
    try (Leeway remote = Leeway.connect(args[1])) {
      measure("grpc", remote, folder);
    }
  }

  private static void measure(String transport, Leeway leeway, Path folder) throws IOException {
    // Lets the JIT compiler finish.
    median(leeway, request(folder, 40, "concurrent"), 3 * SECOND);
    for (String method : List.of("concurrent", "best")) {
      for (int events : List.of(40, 400)) {
        System.out.printf(Locale.ROOT, "java %s %d %s %.1f%n", transport, events, method,
            median(leeway, request(folder, events, method), SECOND) / 1e3);
      }
    }
  }

  private static long median(Leeway leeway, AnalyzeRequest request, long budget) {
    List<Long> nanos = new ArrayList<>();
    for (long end = System.nanoTime() + budget; System.nanoTime() < end || nanos.size() < 3;) {
      long start = System.nanoTime();
      AnalyzeResponse response = leeway.analyze(request);
      nanos.add(System.nanoTime() - start);
      if (!response.getConsistent()) {
        throw new IllegalStateException("the benchmark's network is inconsistent");
      }
    }
    Collections.sort(nanos);
    return nanos.get(nanos.size() / 2);
  }

  private static void memory(Leeway leeway, AnalyzeRequest request) throws IOException {
    for (int calls = 1; calls <= MEMORY_CALLS; calls++) {
      leeway.analyze(request);
      if (calls % (MEMORY_CALLS / MEMORY_REPORTS) == 0) {
        for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
          if (line.startsWith("VmRSS")) {
            System.out.println("java after " + calls + " calls: " + line.replaceAll("\\s+", " "));
          }
        }
      }
    }
  }

  private static AnalyzeRequest request(Path folder, int events, String method) throws IOException {
    return AnalyzeRequest.newBuilder()
        .setNetwork(Network.parseFrom(Files.readAllBytes(folder.resolve(events + ".pb"))))
        .setOptions(AnalyzeOptions.newBuilder().setThreads(1)
            .setMethod(Method.valueOf("METHOD_" + method.toUpperCase(Locale.ROOT))))
        .build();
  }
}
