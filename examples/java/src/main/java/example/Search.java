package example;

import io.leeway.CallControl;
import io.leeway.CallSettings;
import io.leeway.Leeway;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Analyses a file in the background, and stops once the answer is within 5% of the best. */
public final class Search {
  private Search() {}

  public static void main(String[] args) throws IOException {
    try (Leeway leeway = Leeway.embedded()) {
      Network network = leeway.readNetwork(Path.of(args[0])).getNetwork();
      AnalyzeRequest request = AnalyzeRequest.newBuilder().setNetwork(network).build();

      CallControl control = new CallControl();
      CallSettings settings = CallSettings.defaults()
          .withTimeout(Duration.ofMinutes(1))
          .withControl(control)
          .withProgress(state -> {
            if (state.hasUpperBound() && state.getUpperBound() <= 1.05 * state.getValue()) {
              control.stop();
            }
          });
      CompletableFuture<AnalyzeResponse> answer = leeway.analyzeAsync(request, settings);

      System.out.println("flexibility " + answer.join().getImproved().getValue());
    }
  }
}
