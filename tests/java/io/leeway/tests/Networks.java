package io.leeway.tests;

import io.leeway.NetworkBuilder;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.Constraint;
import io.leeway.v1.Horizon;
import io.leeway.v1.Method;
import io.leeway.v1.Network;
import java.util.Random;

/** Networks whose answers are known, or that keep a search busy. */
final class Networks {
  static final AnalyzeOptions CONCURRENT =
      AnalyzeOptions.newBuilder().setMethod(Method.METHOD_CONCURRENT).build();

  private Networks() {}

  /** One event, whose every flexibility is the width. */
  static Network single(double width) {
    return new NetworkBuilder().event("a", 0, width).build();
  }

  static AnalyzeRequest request(double width) {
    return AnalyzeRequest.newBuilder().setNetwork(single(width)).build();
  }

  /** Events in order, from 0 to 1000. Their concurrent flexibility is 1000. */
  static Network chain(int events) {
    Network.Builder network = Network.newBuilder().setHorizon(Horizon.newBuilder().setEnd(1000));
    for (int i = 1; i < events; i++) {
      network.addConstraints(
          Constraint.newBuilder().setSource("e" + (i - 1)).setTarget("e" + i).setMin(0));
    }
    return network.build();
  }

  /** A search that finds no proof, so it lasts until it is ended or ten minutes have passed. */
  static AnalyzeRequest endless() {
    int events = 300;
    Random random = new Random(7);
    int[] times = random.ints(events, 0, 2000).toArray();
    NetworkBuilder plan = new NetworkBuilder();
    for (int i = 0; i < events; i++) {
      plan.event("e" + i, times[i] - random.nextInt(400), times[i] + random.nextInt(400));
    }
    for (int i = 0; i < 2 * events; i++) {
      int source = random.nextInt(events);
      int target = random.nextInt(events);
      int gap = times[target] - times[source];
      plan.between("e" + source, "e" + target, gap - random.nextInt(90), gap + random.nextInt(90));
    }
    return AnalyzeRequest.newBuilder().setNetwork(plan.build())
        .setOptions(AnalyzeOptions.newBuilder().setTimeLimitSeconds(600).setThreads(1)).build();
  }
}
