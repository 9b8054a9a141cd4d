package io.leeway.internal.spi;

import io.leeway.ErrorCode;
import io.leeway.LeewayException;
import io.leeway.v1.Failure;

/** The failures that arise in the client itself. */
public final class Failures {
  private static final int MAX_QUOTED = 80;

  private Failures() {}

  public static Failure failure(ErrorCode code, String reason, String message) {
    return Failure.newBuilder().setCode(code.number()).setReason(reason).setMessage(message)
        .build();
  }

  public static LeewayException exception(ErrorCode code, String reason, String message) {
    return LeewayException.of(failure(code, reason, message));
  }

  public static LeewayException cancelled(String why) {
    return exception(ErrorCode.CANCELLED, "CANCELLED", why);
  }

  public static LeewayException interrupted() {
    return cancelled("the calling thread was interrupted");
  }

  public static LeewayException deadlineExceeded() {
    return exception(
        ErrorCode.DEADLINE_EXCEEDED, "DEADLINE_EXCEEDED", "the timeout passed without an answer");
  }

  /** A user's text for a message: short, and unable to forge a line of a log. */
  public static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints().limit(MAX_QUOTED).forEach(c -> {
      if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
        quoted.append(String.format("\\u%04x", c));
      } else {
        quoted.appendCodePoint(c);
      }
    });
    boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTED;
    return quoted.append(cut ? "...\"" : "\"").toString();
  }

  /** Throws a failure as it is, even a checked one that a Kotlin or Scala callback threw. */
  @SuppressWarnings("unchecked")
  public static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
