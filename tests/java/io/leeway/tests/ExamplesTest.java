package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs of examples/java. SecurityTest runs the one that needs credentials. */
class ExamplesTest {
  @Test
  void trainsOnBothTransports() throws Exception {
    String windows = "arrive 0.0 10.0\ndepart 15.0 30.0";
    assertEquals(windows, Commands.example("Trains"));
    assertEquals(windows, Commands.example("Trains", Server.shared().address()));
  }

  @Test
  void bakery() throws Exception {
    assertEquals(List.of(
        "knead: 2031-05-02T04:00:00Z to 2031-05-02T04:15:00Z",
        "bread: 2031-05-02T04:35:00Z to 2031-05-02T04:50:00Z",
        "rolls: 2031-05-02T05:30:00Z to 2031-05-02T05:45:00Z"),
        Commands.example("Bakery").lines().toList());
  }

  @Test
  void search(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("plan.csv");
    Files.writeString(file, "source,target,min,max\nz,a,0,10\na,b,0,4\n");
    assertEquals("flexibility 14.0", Commands.example("Search", file.toString()));
  }

  @Test
  void dispatch() throws Exception {
    assertEquals("accepted: false\nrefuel from 32.0 to 50.0", Commands.example("Dispatch"));
  }
}
