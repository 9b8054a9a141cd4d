package io.leeway;

import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Window;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the windows of an analysis in plain numbers. {@link TimeScale} reads them as instants. */
public final class Windows {
  private Windows() {}

  /**
   * Indexes the windows by event.
   *
   * @param analysis an analysis that is no summary
   * @return an unmodifiable map in the network's order
   * @throws InconsistentNetworkException if the network has no schedule
   */
  public static Map<String, Window> byEvent(AnalyzeResponse analysis) {
    if (!analysis.getConsistent()) {
      throw new InconsistentNetworkException(
          analysis.getConflictList(), analysis.getConflictDetail());
    }
    Map<String, Window> windows = new LinkedHashMap<>();
    analysis.getWindowsList().forEach(window -> windows.put(window.getEvent(), window));
    return Collections.unmodifiableMap(windows);
  }
}
