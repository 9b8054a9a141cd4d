package io.leeway;

import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.Window;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Maps instants and durations to a network's plain numbers, and back. Immutable.
 *
 * <p>A time comes back exactly if it is a decimal of up to 15 digits in the unit. In seconds, that
 * holds for milliseconds over millennia and for nanoseconds over 11 days.
 */
public final class TimeScale {
  private static final int NANO_DIGITS = 9;

  private final Instant origin;
  private final Duration unit;

  private TimeScale(Instant origin, Duration unit) {
    this.origin = Objects.requireNonNull(origin, "origin");
    this.unit = unit;
  }

  /**
   * Counts in seconds.
   *
   * @param origin the instant of time 0
   * @return the scale
   */
  public static TimeScale of(Instant origin) {
    return new TimeScale(origin, Duration.ofSeconds(1));
  }

  /**
   * Counts in another unit, such as the minutes of a file.
   *
   * @param origin the instant of time 0
   * @param unit what the number 1 stands for
   * @return the scale
   * @throws IllegalArgumentException if the unit is not positive
   */
  public static TimeScale of(Instant origin, Duration unit) {
    if (unit.isNegative() || unit.isZero()) {
      throw new IllegalArgumentException("the unit must be positive, but is " + unit);
    }
    return new TimeScale(origin, unit);
  }

  /** {@return the instant of time 0} */
  public Instant origin() {
    return origin;
  }

  /** {@return what the number 1 stands for} */
  public Duration unit() {
    return unit;
  }

  /**
   * Converts an instant.
   *
   * @param instant any instant
   * @return the units from the origin to it
   */
  public double toNumber(Instant instant) {
    return toNumber(Duration.between(origin, instant));
  }

  /**
   * Converts a duration.
   *
   * @param duration any duration
   * @return its length in units
   */
  public double toNumber(Duration duration) {
    return seconds(duration).divide(seconds(unit), MathContext.DECIMAL128).doubleValue();
  }

  /**
   * Converts a time, to the nearest nanosecond.
   *
   * @param time units from the origin
   * @return the instant
   * @throws IllegalArgumentException if the time is not finite
   */
  public Instant toInstant(double time) {
    return origin.plus(toDuration(time));
  }

  /**
   * Converts a gap or a total of flexibility, to the nearest nanosecond.
   *
   * @param length a number of units
   * @return the duration
   * @throws IllegalArgumentException if the length is not finite
   */
  public Duration toDuration(double length) {
    if (!Double.isFinite(length)) {
      throw new IllegalArgumentException(length + " is no instant or duration");
    }
    BigDecimal[] parts = BigDecimal.valueOf(length).multiply(seconds(unit))
        .setScale(NANO_DIGITS, RoundingMode.HALF_EVEN).divideAndRemainder(BigDecimal.ONE);
    return Duration.ofSeconds(
        parts[0].longValueExact(), parts[1].movePointRight(NANO_DIGITS).longValueExact());
  }

  /**
   * Reads one window as instants.
   *
   * @param window from an analysis or a live network
   * @return the window on this scale
   */
  public TimeWindow window(Window window) {
    return new TimeWindow(this, Objects.requireNonNull(window, "window"));
  }

  /**
   * Reads the windows of an analysis as instants.
   *
   * @param analysis an analysis that is no summary
   * @return an unmodifiable map by event, in the network's order
   * @throws InconsistentNetworkException if the network has no schedule
   */
  public Map<String, TimeWindow> windows(AnalyzeResponse analysis) {
    Map<String, TimeWindow> windows = new LinkedHashMap<>();
    Windows.byEvent(analysis).forEach((event, window) -> windows.put(event, window(window)));
    return Collections.unmodifiableMap(windows);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TimeScale that && origin.equals(that.origin) && unit.equals(that.unit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(origin, unit);
  }

  @Override
  public String toString() {
    return "units of " + unit + " from " + origin;
  }

  private static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.getSeconds())
        .add(BigDecimal.valueOf(duration.getNano(), NANO_DIGITS));
  }
}
