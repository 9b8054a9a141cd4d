package example;

import io.leeway.Leeway;
import io.leeway.LiveNetwork;
import io.leeway.NetworkBuilder;
import io.leeway.v1.LiveResponse;
import io.leeway.v1.Network;
import io.leeway.v1.Window;

/** Follows a plan while it runs. */
public final class Dispatch {
  private Dispatch() {}

  public static void main(String[] args) {
    Network plan = new NetworkBuilder().horizon(0, 60)
        .activity("unload", 20).activity("refuel", 10).precedence("unload", "refuel").build();
    try (Leeway leeway = Leeway.embedded(); LiveNetwork live = leeway.openLive(plan)) {
      LiveResponse refused = live.commit("unload", 45);
      System.out.println("accepted: " + refused.getAccepted());
      live.commit("unload", 12);
      Window refuel = live.query("refuel").getWindows(0);
      System.out.println("refuel from " + refuel.getStart() + " to " + refuel.getEnd());
    }
  }
}
