import io.leeway.Leeway;
import io.leeway.LiveNetwork;
import io.leeway.v1.AgentNetwork;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.Constraint;
import io.leeway.v1.DecoupleRequest;
import io.leeway.v1.DecoupleResponse;
import io.leeway.v1.Event;
import io.leeway.v1.Fairness;
import io.leeway.v1.LiveResponse;
import io.leeway.v1.Network;
import io.leeway.v1.WriteNetworkRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits a plan among agent processes, and steps in only when a delay is more than an agent's own
 * network can absorb. Arguments: the server's address, the plan, a folder for the agents' networks,
 * then an agent's name and its program for each agent.
 */
public final class Coordinator {
  private static final Map<String, Integer> DELAYS = Map.of("arrive", 35, "lower", 5);
  private static final AnalyzeOptions FAIR =
      AnalyzeOptions.newBuilder().setFairness(Fairness.FAIRNESS_EVENTS).build();

  private final Leeway leeway;
  private final Path folder;
  private final Map<String, Process> agents = new LinkedHashMap<>();

  private Coordinator(Leeway leeway, Path folder) {
    this.leeway = leeway;
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    try (Leeway leeway = Leeway.connect(args[0])) {
      Coordinator coordinator = new Coordinator(leeway, Path.of(args[2]));
      for (int i = 3; i < args.length; i += 2) {
        coordinator.agents.put(args[i], new ProcessBuilder(args[i + 1], args[0])
            .redirectError(ProcessBuilder.Redirect.INHERIT).start());
      }
      coordinator.run(leeway.readNetwork(Path.of(args[1])).getNetwork());
      coordinator.dismiss();
    }
  }

  private void run(Network plan) throws IOException {
    try (LiveNetwork whole = leeway.openLive(plan)) {
      share(plan);
      for (Event event : plan.getEventsList()) {
        int delay = DELAYS.getOrDefault(event.getName(), 0);
        String[] report = ask(event.getAgent(), "do " + event.getName() + " " + delay).split(" ");
        double time = Double.parseDouble(report[1]);
        boolean late = report[0].equals("late");
        String note = late ? ", too much for its own network" : ", which its own network absorbs";
        System.out.println(event.getAgent() + ": " + event.getName() + " at " + time
            + (delay > 0 ? " after a delay of " + delay + note : ""));

        // As a constraint, the time is part of the network that is shared out next.
        LiveResponse outcome = whole.add(Constraint.newBuilder()
            .setSource("z").setTarget(event.getName()).setMin(time).setMax(time).build());
        if (!outcome.getAccepted()) {
          throw new IllegalStateException("the plan is lost: " + outcome.getConflictList());
        }
        if (late) {
          share(whole.exportState().getNetwork());
        }
      }
      System.out.println("every constraint held");
    }
  }

  private void share(Network network) throws IOException {
    DecoupleResponse parts =
        leeway.decouple(DecoupleRequest.newBuilder().setNetwork(network).setOptions(FAIR).build());
    List<String> shares = new ArrayList<>();
    for (AgentNetwork part : parts.getAgentsList()) {
      Path file = folder.resolve("part-" + shares.size() + ".json");
      WriteNetworkRequest request =
          WriteNetworkRequest.newBuilder().setNetwork(part.getNetwork()).build();
      Files.write(file, leeway.writeNetwork(request).getContent().toByteArray());
      ask(part.getAgent(), "plan " + file);
      shares.add(part.getAgent() + " " + part.getFlexibility());
    }
    System.out.println("slack: " + String.join(", ", shares));
  }

  private String ask(String agent, String order) throws IOException {
    Process process = agents.get(agent);
    process.outputWriter(StandardCharsets.UTF_8).append(order).append('\n').flush();
    String answer = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (answer == null) {
      throw new IOException("the agent " + agent + " ended without answering: " + order);
    }
    return answer;
  }

  private void dismiss() throws IOException, InterruptedException {
    for (Map.Entry<String, Process> agent : agents.entrySet()) {
      agent.getValue().getOutputStream().close();
      if (agent.getValue().waitFor() != 0) {
        throw new IOException("the agent " + agent.getKey() + " failed");
      }
    }
  }
}
