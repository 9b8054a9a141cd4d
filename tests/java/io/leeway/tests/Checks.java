package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Assertions that several tests share. */
final class Checks {
  private Checks() {}

  static void assertContains(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "no \"" + part + "\" in: " + text);
    }
  }

  static void assertMentions(Throwable thrown, String... parts) {
    assertContains(thrown.getMessage(), parts);
  }

  static <T extends Throwable> T assertFails(Class<T> type, Future<?> future) {
    return assertInstanceOf(type, assertThrows(ExecutionException.class, future::get).getCause());
  }
}
