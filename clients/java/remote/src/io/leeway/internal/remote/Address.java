package io.leeway.internal.remote;

import io.leeway.internal.spi.Failures;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server's host and port. An IPv6 host keeps its brackets. */
record Address(String host, int port) {
  private static final int MAX_PORT = 65535;
  private static final Pattern FORM =
      Pattern.compile("(\\[[0-9A-Fa-f:.]+]|[A-Za-z0-9][A-Za-z0-9._-]*):([0-9]{1,5})");
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|\\[::1]|127(\\.(25[0-5]|2[0-4][0-9]|1?[0-9]{1,2})){3}");

  static List<Address> parseList(String text) {
    return Arrays.stream(text.split(",", -1)).map(part -> parse(part.strip())).toList();
  }

  /** By its spelling alone: what a name resolves to can change. */
  boolean isLoopback() {
    return LOOPBACK.matcher(host).matches();
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }

  private static Address parse(String text) {
    Matcher parts = FORM.matcher(text);
    int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > MAX_PORT) {
      throw new IllegalArgumentException(Failures.quoted(text)
          + " is no server address; write HOST:PORT, such as localhost:50051 or [::1]:50051");
    }
    return new Address(parts.group(1), port);
  }
}
