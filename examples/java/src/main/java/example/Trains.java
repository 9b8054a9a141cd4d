package example;

import io.leeway.Leeway;
import io.leeway.NetworkBuilder;
import io.leeway.Windows;
import io.leeway.v1.Network;
import io.leeway.v1.Window;

/** Windows in ten lines. With an address as its argument, it uses that server. */
public final class Trains {
  private Trains() {}

  public static void main(String[] args) {
    Network plan = new NetworkBuilder()
        .event("arrive", 0, 10)
        .event("depart", 15, 30)
        .minGap("arrive", "depart", 4)
        .build();
    try (Leeway leeway = args.length == 0 ? Leeway.embedded() : Leeway.connect(args[0])) {
      for (Window window : Windows.byEvent(leeway.analyze(plan)).values()) {
        System.out.println(window.getEvent() + " " + window.getStart() + " " + window.getEnd());
      }
    }
  }
}
