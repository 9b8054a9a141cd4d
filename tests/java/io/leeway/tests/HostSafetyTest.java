package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.leeway.CallControl;
import io.leeway.CallSettings;
import io.leeway.Leeway;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Limit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The embedded engine must not harm the process that it runs in. */
class HostSafetyTest {
  private static final String HOST = Host.class.getName();
  private static final String EMBEDDED = Commands.EMBEDDED_CLASSPATH;

  @Test
  void installsNoSignalHandlers() throws Exception {
    assertEquals("same", Commands.run(Commands.java(EMBEDDED, HOST, "signals")));
  }

  @Test
  void failedAllocationInTheEngineIsAnException() throws Exception {
    assertEquals("OUT_OF_MEMORY 7.0", Commands.run(Commands.java(EMBEDDED, HOST, "allocation")));
  }

  @Test
  void answerTooLargeForTheHeapIsAnError() throws Exception {
    assertEquals(
        "OutOfMemoryError 7.0", Commands.run(Commands.java(EMBEDDED, "-Xmx24m", HOST, "heap")));
  }

  // Losing one native handle a call adds about 20 MiB, and never freeing forgotten networks 100.
  @ParameterizedTest
  @ValueSource(strings = {"calls", "live"})
  void nativeMemoryStaysFlat(String work) throws Exception {
    String growth = Commands.run(
        Commands.java(EMBEDDED, "-Xms24m", "-Xmx24m", "-XX:+AlwaysPreTouch", HOST, work));
    assertTrue(Long.parseLong(growth) < 12, "grew by " + growth + " MiB");
  }

  @Test
  void clientThatNobodyHoldsFinishesItsSolve() {
    CallControl control = new CallControl();
    CompletableFuture<AnalyzeResponse> answer = Leeway.embedded().analyzeAsync(Networks.endless(),
        CallSettings.defaults().withControl(control).withProgress(progress -> {
          System.gc();
          if (progress.hasValue() && progress.getElapsedSeconds() > 0.3) {
            control.stop();
          }
        }));
    assertEquals(Limit.LIMIT_STOPPED, answer.join().getLimit());
  }

  /** The other solver's libraries have the names of the real ones, and each function traps. */
  @Test
  void ignoresAnotherSolversProtobufAndAbseil(@TempDir Path folder) throws Exception {
    String imports = Commands.run(new ProcessBuilder("nm", "--dynamic", "--undefined-only",
        "--format=just-symbols", "build/lib/libleeway_jni.so"));
    List<String> symbols =
        imports.lines().filter(name -> name.matches("_ZN.*(6google8protobuf|4absl).*")).toList();
    StringBuilder source = new StringBuilder();
    symbols.forEach(name -> source.append("void " + name + "(void) { __builtin_trap(); }\n"));
    Path rival = folder.resolve("rival.so");
    Commands.run(new ProcessBuilder("gcc", "-shared", "-fPIC", "-Wl,-soname,libprotobuf.so.32",
        "-o", rival.toString(), Files.writeString(folder.resolve("rival.c"), source).toString()));

    ProcessBuilder packaged = Commands.java(EMBEDDED, HOST, "embedded");
    packaged.environment().put("LD_PRELOAD", rival.toString());
    assertEquals("7.0", Commands.run(packaged));

    // The library as the linker made it does clash, so the rival is a real threat.
    ProcessBuilder plain =
        Commands.java(EMBEDDED, "-Dleeway.native.dir=build/lib", HOST, "embedded");
    assertEquals("7.0", Commands.run(plain));
    plain.environment().put("LD_PRELOAD", rival.toString());
    assertNotEquals(0, Commands.attempt(plain).status());
  }
}
