import io.leeway.Leeway;
import io.leeway.LiveNetwork;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** An agent in Java. It knows only its own network, which it keeps live on the server. */
public final class Agent {
  private Agent() {}

  public static void main(String[] args) throws IOException {
    try (Leeway leeway = Leeway.connect(args[0]);
        BufferedReader orders =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      LiveNetwork live = null;
      for (String line; (line = orders.readLine()) != null;) {
        String[] order = line.split(" ", 2);
        if (order[0].equals("plan")) {
          if (live != null) {
            live.close();
          }
          live = leeway.openLive(leeway.readNetwork(Path.of(order[1])).getNetwork());
          System.out.println("ready");
        } else {
          String[] task = order[1].split(" ");
          double time =
              live.query(task[0]).getWindows(0).getEarliest() + Double.parseDouble(task[1]);
          System.out.println((live.commit(task[0], time).getAccepted() ? "done " : "late ") + time);
        }
      }
    }
  }
}
