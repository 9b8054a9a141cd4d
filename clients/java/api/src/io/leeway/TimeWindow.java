package io.leeway;

import io.leeway.v1.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** When one event may happen, in instants. Immutable. */
public final class TimeWindow {
  private final TimeScale scale;
  private final Window window;

  TimeWindow(TimeScale scale, Window window) {
    this.scale = scale;
    this.window = window;
  }

  /** {@return the event's name} */
  public String event() {
    return window.getEvent();
  }

  /** {@return its earliest time in any schedule} */
  public Instant earliest() {
    return scale.toInstant(window.getEarliest());
  }

  /** {@return its latest time in any schedule} */
  public Instant latest() {
    return scale.toInstant(window.getLatest());
  }

  /** {@return whether it has a window, in which any time fits whatever the others choose} */
  public boolean kept() {
    return window.getKept();
  }

  /** {@return where its window starts; empty for a dropped event} */
  public Optional<Instant> start() {
    return kept() ? Optional.of(scale.toInstant(window.getStart())) : Optional.empty();
  }

  /** {@return where its window ends; empty for a dropped event} */
  public Optional<Instant> end() {
    return kept() ? Optional.of(scale.toInstant(window.getEnd())) : Optional.empty();
  }

  /** {@return the length of its window; zero for a dropped event} */
  public Duration width() {
    return kept() ? Duration.between(start().get(), end().get()) : Duration.ZERO;
  }

  /** {@return the same window in plain numbers, with its agent and policy} */
  public Window numbers() {
    return window;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TimeWindow that
        && scale.equals(that.scale) && window.equals(that.window);
  }

  @Override
  public int hashCode() {
    return Objects.hash(scale, window);
  }

  @Override
  public String toString() {
    return kept()
        ? event() + ": " + start().get() + " to " + end().get()
        : event() + ": dropped, between " + earliest() + " and " + latest();
  }
}
