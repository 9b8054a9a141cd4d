package example;

import io.leeway.Leeway;
import io.leeway.NetworkBuilder;
import io.leeway.TimeScale;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Fairness;
import io.leeway.v1.Method;
import io.leeway.v1.RelaxScheduleRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** From a solver's fixed schedule to start windows on the clock, with one oven for two trays. */
public final class Bakery {
  private Bakery() {}

  public static void main(String[] args) {
    Instant four = Instant.parse("2031-05-02T04:00:00Z");
    TimeScale scale = TimeScale.of(four);
    NetworkBuilder plan = new NetworkBuilder(scale)
        .horizon(four, four.plus(Duration.ofHours(2)))
        .activity("knead", Duration.ofMinutes(20))
        .activity("bread", Duration.ofMinutes(40))
        .activity("rolls", Duration.ofMinutes(15))
        .precedence("knead", "bread")
        .precedence("knead", "rolls")
        .resource("oven", 1)
        .demand("bread", "oven", 1)
        .demand("rolls", "oven", 1);

    RelaxScheduleRequest.Builder request = RelaxScheduleRequest.newBuilder()
        .setPlan(plan.buildPlan())
        .setOptions(AnalyzeOptions.newBuilder()
            .setMethod(Method.METHOD_CONCURRENT).setFairness(Fairness.FAIRNESS_EVENTS));
    Map<String, Instant> solved = Map.of(
        "knead", four,
        "bread", four.plus(Duration.ofMinutes(20)),
        "rolls", four.plus(Duration.ofMinutes(60)));
    solved.forEach((activity, start) ->
        request.addStartsBuilder().setEvent(activity).setTime(scale.toNumber(start)));

    try (Leeway leeway = Leeway.embedded()) {
      AnalyzeResponse analysis = leeway.relaxSchedule(request.build()).getAnalysis();
      scale.windows(analysis).values().forEach(System.out::println);
    }
  }
}
