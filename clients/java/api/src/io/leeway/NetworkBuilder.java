package io.leeway;

import io.leeway.v1.Constraint;
import io.leeway.v1.Network;
import io.leeway.v1.ResourcePlan;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/**
 * Describes a plan in a planner's words, and builds its network. Not safe for several threads.
 *
 * <p>Declare a name before using it. An unknown or repeated name, NaN or a negative duration throws
 * {@link IllegalArgumentException} at once, and leaves the builder as it was. Nothing is bounded by
 * itself, not even to times from 0 on: give a {@link #horizon(double, double) horizon}, or releases
 * and deadlines. Constraints get labels such as "deadline of bake", which come back in conflicts.
 */
public final class NetworkBuilder {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final PlanDraft draft = new PlanDraft();
  private final TimeScale scale;

  /** Starts a plan in plain numbers, in one unit of the caller's choice. */
  public NetworkBuilder() {
    scale = null;
  }

  /**
   * Starts a plan in instants and durations. Plain numbers count in the scale's unit.
   *
   * @param scale also reads the windows back
   */
  public NetworkBuilder(TimeScale scale) {
    this.scale = Objects.requireNonNull(scale, "scale");
  }

  /**
   * Renames the event at time 0, which is otherwise "z". Call it first.
   *
   * @param name its name
   * @return this builder
   */
  public NetworkBuilder origin(String name) {
    draft.origin(name);
    return this;
  }

  /**
   * Adds a point in time.
   *
   * @param name a new name
   * @return this builder
   */
  public NetworkBuilder event(String name) {
    draft.event(name);
    return this;
  }

  /**
   * Adds a point in time within a range.
   *
   * @param name a new name
   * @param earliest its earliest time
   * @param latest its latest time
   * @return this builder
   */
  public NetworkBuilder event(String name, double earliest, double latest) {
    draft.event(name, earliest, latest);
    return this;
  }

  /**
   * Like {@link #event(String, double, double)}, on the time scale.
   *
   * @param name a new name
   * @param earliest its earliest time
   * @param latest its latest time
   * @return this builder
   */
  public NetworkBuilder event(String name, Instant earliest, Instant latest) {
    return event(name, scale().toNumber(earliest), scale().toNumber(latest));
  }

  /**
   * Adds work of a fixed duration. It has one event, its start, under its name.
   *
   * @param name a new name
   * @param duration how long it takes
   * @return this builder
   */
  public NetworkBuilder activity(String name, double duration) {
    draft.activity(name, duration);
    return this;
  }

  /**
   * Like {@link #activity(String, double)}, on the time scale.
   *
   * @param name a new name
   * @param duration how long it takes
   * @return this builder
   */
  public NetworkBuilder activity(String name, Duration duration) {
    return activity(name, scale().toNumber(duration));
  }

  /**
   * Adds work whose duration the planner may choose. Its start is the event {@code name}, and its
   * end the event {@code name + ".end"}.
   *
   * @param name a new name
   * @param min the shortest duration
   * @param max the longest; may be infinite
   * @return this builder
   */
  public NetworkBuilder activity(String name, double min, double max) {
    draft.activity(name, min, max);
    return this;
  }

  /**
   * Like {@link #activity(String, double, double)}, on the time scale.
   *
   * @param name a new name
   * @param min the shortest duration
   * @param max the longest
   * @return this builder
   */
  public NetworkBuilder activity(String name, Duration min, Duration max) {
    return activity(name, scale().toNumber(min), scale().toNumber(max));
  }

  /**
   * Lets one activity start only when another has ended.
   *
   * @param before the earlier activity or event
   * @param after the later one
   * @return this builder
   */
  public NetworkBuilder precedence(String before, String after) {
    draft.precedence(before, after, 0, NONE);
    return this;
  }

  /**
   * Lets one activity start only some time after another has ended.
   *
   * @param before the earlier activity or event
   * @param after the later one
   * @param minLag the shortest wait; negative for an overlap
   * @return this builder
   */
  public NetworkBuilder precedence(String before, String after, double minLag) {
    draft.precedence(before, after, minLag, NONE);
    return this;
  }

  /**
   * Like {@link #precedence(String, String, double)}, on the time scale.
   *
   * @param before the earlier activity or event
   * @param after the later one
   * @param minLag the shortest wait
   * @return this builder
   */
  public NetworkBuilder precedence(String before, String after, Duration minLag) {
    return precedence(before, after, scale().toNumber(minLag));
  }

  /**
   * Bounds the wait from one activity's end to another's start.
   *
   * @param before the earlier activity or event
   * @param after the later one
   * @param minLag the shortest wait
   * @param maxLag the longest
   * @return this builder
   */
  public NetworkBuilder precedence(String before, String after, double minLag, double maxLag) {
    draft.precedence(before, after, minLag, maxLag);
    return this;
  }

  /**
   * Like {@link #precedence(String, String, double, double)}, on the time scale.
   *
   * @param before the earlier activity or event
   * @param after the later one
   * @param minLag the shortest wait
   * @param maxLag the longest
   * @return this builder
   */
  public NetworkBuilder precedence(String before, String after, Duration minLag, Duration maxLag) {
    return precedence(before, after, scale().toNumber(minLag), scale().toNumber(maxLag));
  }

  /**
   * Lets an activity start, or an event happen, no earlier than a time.
   *
   * @param name an event or activity
   * @param time its earliest start
   * @return this builder
   */
  public NetworkBuilder release(String name, double time) {
    draft.release(name, time);
    return this;
  }

  /**
   * Like {@link #release(String, double)}, on the time scale.
   *
   * @param name an event or activity
   * @param time its earliest start
   * @return this builder
   */
  public NetworkBuilder release(String name, Instant time) {
    return release(name, scale().toNumber(time));
  }

  /**
   * Makes an activity end, or an event happen, no later than a time.
   *
   * @param name an event or activity
   * @param time its latest end
   * @return this builder
   */
  public NetworkBuilder deadline(String name, double time) {
    draft.deadline(name, time);
    return this;
  }

  /**
   * Like {@link #deadline(String, double)}, on the time scale.
   *
   * @param name an event or activity
   * @param time its latest end
   * @return this builder
   */
  public NetworkBuilder deadline(String name, Instant time) {
    return deadline(name, scale().toNumber(time));
  }

  /**
   * Requires {@code min <= time(target) - time(source) <= max}. An activity's name stands for its
   * start.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param min the smallest gap; may be negative infinity
   * @param max the largest gap; may be infinity
   * @return this builder
   */
  public NetworkBuilder between(String source, String target, double min, double max) {
    draft.between(source, target, min, max);
    return this;
  }

  /**
   * Like {@link #between(String, String, double, double)}, on the time scale.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param min the smallest gap
   * @param max the largest gap
   * @return this builder
   */
  public NetworkBuilder between(String source, String target, Duration min, Duration max) {
    return between(source, target, scale().toNumber(min), scale().toNumber(max));
  }

  /**
   * Requires {@code time(target) - time(source) >= min}.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param min the smallest gap
   * @return this builder
   */
  public NetworkBuilder minGap(String source, String target, double min) {
    draft.between(source, target, min, NONE);
    return this;
  }

  /**
   * Like {@link #minGap(String, String, double)}, on the time scale.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param min the smallest gap
   * @return this builder
   */
  public NetworkBuilder minGap(String source, String target, Duration min) {
    return minGap(source, target, scale().toNumber(min));
  }

  /**
   * Requires {@code time(target) - time(source) <= max}.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param max the largest gap
   * @return this builder
   */
  public NetworkBuilder maxGap(String source, String target, double max) {
    draft.between(source, target, -NONE, max);
    return this;
  }

  /**
   * Like {@link #maxGap(String, String, double)}, on the time scale.
   *
   * @param source the event that the gap is measured from
   * @param target the event that it is measured to
   * @param max the largest gap
   * @return this builder
   */
  public NetworkBuilder maxGap(String source, String target, Duration max) {
    return maxGap(source, target, scale().toNumber(max));
  }

  /**
   * Adds a constraint as it is, with a label of the caller's.
   *
   * @param constraint between declared events or the origin
   * @return this builder
   */
  public NetworkBuilder constraint(Constraint constraint) {
    draft.constraint(constraint);
    return this;
  }

  /**
   * Makes every event happen, and every activity start and end, within a range.
   *
   * @param start where the range starts
   * @param end where it ends
   * @return this builder
   */
  public NetworkBuilder horizon(double start, double end) {
    draft.horizon(start, end);
    return this;
  }

  /**
   * Like {@link #horizon(double, double)}, on the time scale.
   *
   * @param start where the range starts
   * @param end where it ends
   * @return this builder
   */
  public NetworkBuilder horizon(Instant start, Instant end) {
    return horizon(scale().toNumber(start), scale().toNumber(end));
  }

  /**
   * Says who schedules some events or activities.
   *
   * @param agent the agent's name
   * @param names its events and activities
   * @return this builder
   */
  public NetworkBuilder agent(String agent, String... names) {
    draft.agent(agent, List.of(names));
    return this;
  }

  /**
   * Sets what a unit of an event's window is worth.
   *
   * @param name an event or activity
   * @param weight 0 or more, and 1 if not set
   * @return this builder
   */
  public NetworkBuilder weight(String name, double weight) {
    draft.declared(name).setWeight(weight);
    return this;
  }

  /**
   * Demands a window of some width for an event.
   *
   * @param name an event or activity
   * @param width the least width
   * @return this builder
   */
  public NetworkBuilder minWidth(String name, double width) {
    draft.declared(name).setMinWidth(width);
    return this;
  }

  /**
   * Like {@link #minWidth(String, double)}, on the time scale.
   *
   * @param name an event or activity
   * @param width the least width
   * @return this builder
   */
  public NetworkBuilder minWidth(String name, Duration width) {
    return minWidth(name, scale().toNumber(width));
  }

  /**
   * Adds something of which only so much can be in use at once, for {@link #buildPlan}.
   *
   * @param name a new name
   * @param capacity the number of units
   * @return this builder
   */
  public NetworkBuilder resource(String name, int capacity) {
    draft.resource(name, capacity);
    return this;
  }

  /**
   * Makes an activity hold a resource while it runs, for {@link #buildPlan}.
   *
   * @param activity an activity of a fixed duration
   * @param resource the resource
   * @param amount the number of units
   * @return this builder
   */
  public NetworkBuilder demand(String activity, String resource, int amount) {
    draft.demand(activity, resource, amount);
    return this;
  }

  /**
   * Builds the network. The builder can go on afterwards.
   *
   * @return the events and constraints so far
   * @throws IllegalStateException if there are resource demands, which a network would lose
   */
  public Network build() {
    return draft.network();
  }

  /**
   * Builds the plan with its resources, for {@link Leeway#relaxSchedule}.
   *
   * @return the activities, resources, events and constraints so far
   */
  public ResourcePlan buildPlan() {
    return draft.plan();
  }

  private TimeScale scale() {
    if (scale == null) {
      throw new IllegalStateException(
          "instants and durations need a scale: use new NetworkBuilder(TimeScale.of(start))");
    }
    return scale;
  }
}
