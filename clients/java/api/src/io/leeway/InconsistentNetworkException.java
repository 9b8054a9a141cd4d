package io.leeway;

import io.leeway.internal.spi.Failures;
import io.leeway.v1.ConflictDetail;
import io.leeway.v1.Constraint;
import java.util.List;
import java.util.StringJoiner;

/**
 * Windows were asked of a network that has no schedule. An analysis never throws this: it answers
 * with the conflict.
 */
public final class InconsistentNetworkException extends LeewayException {
  private static final long serialVersionUID = 1;
  private static final int MAX_LISTED = 10;

  /** The constraints that cannot hold together. */
  private final Constraint[] conflict;
  /** Why they cannot. */
  private final ConflictDetail detail;

  InconsistentNetworkException(List<Constraint> conflict, ConflictDetail detail) {
    super(Failures.failure(
        ErrorCode.FAILED_PRECONDITION, "INCONSISTENT_NETWORK", describe(conflict, detail)));
    this.conflict = conflict.toArray(new Constraint[0]);
    this.detail = detail;
  }

  /** {@return a minimal set of constraints that cannot hold together} */
  public List<Constraint> conflict() {
    return List.of(conflict);
  }

  /** {@return by how much they miss, and whether the horizon or minimum widths take part} */
  public ConflictDetail detail() {
    return detail;
  }

  private static String describe(List<Constraint> conflict, ConflictDetail detail) {
    StringJoiner parts = new StringJoiner("; ");
    conflict.stream().limit(MAX_LISTED)
        .map(c -> c.hasLabel() ? c.getLabel() : c.getSource() + " -> " + c.getTarget())
        .forEach(text -> parts.add(Failures.quoted(text)));
    if (conflict.size() > MAX_LISTED) {
      parts.add(conflict.size() - MAX_LISTED + " more");
    }
    if (detail.getInvolvesHorizon()) {
      parts.add("the horizon");
    }
    if (detail.getInvolvesMinWidth()) {
      parts.add("minimum widths");
    }
    return "the network has no schedule; relax these by " + detail.getShortfall() + " in total: "
        + parts;
  }
}
