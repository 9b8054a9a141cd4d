package io.leeway;

import static io.leeway.internal.spi.Failures.quoted;

import io.leeway.v1.Activity;
import io.leeway.v1.Constraint;
import io.leeway.v1.Demand;
import io.leeway.v1.Event;
import io.leeway.v1.Horizon;
import io.leeway.v1.Network;
import io.leeway.v1.Precedence;
import io.leeway.v1.Resource;
import io.leeway.v1.ResourcePlan;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a {@link NetworkBuilder} has collected, and how that becomes constraints. */
final class PlanDraft {
  private static final String END_SUFFIX = ".end";
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Map<String, Event.Builder> events = new LinkedHashMap<>();
  private final Map<String, Activity.Builder> fixed = new LinkedHashMap<>();
  private final Set<String> variable = new HashSet<>();
  private final Map<String, Resource> resources = new LinkedHashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private String origin = "z";
  private Horizon horizon;
  // The constraints that a ResourcePlan holds as precedences instead, by index.
  private final Map<Integer, Precedence> precedences = new LinkedHashMap<>();

  void origin(String name) {
    if (!events.isEmpty() || !constraints.isEmpty()) {
      throw new IllegalStateException("name the origin before anything else");
    }
    origin = checkName(name);
  }

  void event(String name) {
    checkNew(name);
    events.put(name, Event.newBuilder().setName(name));
  }

  void event(String name, double earliest, double latest) {
    Constraint range = gap(origin, name, earliest, latest, "range of " + name);
    event(name);
    constraints.add(range);
  }

  void activity(String name, double duration) {
    if (!(duration >= 0 && duration < NONE)) {
      throw new IllegalArgumentException(
          "the duration of " + quoted(name) + " must be finite and 0 or more, but is " + duration);
    }
    event(name);
    fixed.put(name, Activity.newBuilder().setName(name).setDuration(duration));
  }

  void activity(String name, double min, double max) {
    if (!(min >= 0 && min <= max && min < NONE)) {
      throw new IllegalArgumentException("the duration of " + quoted(name)
          + " must have 0 <= min <= max, but is " + min + " to " + max);
    }
    String end = name + END_SUFFIX;
    checkNew(end);
    event(name);
    event(end);
    variable.add(name);
    constraints.add(gap(name, end, min, max, "duration of " + name));
  }

  void precedence(String before, String after, double minLag, double maxLag) {
    double duration = duration(before);
    constraint(gap(endEvent(before), after, plus(minLag, duration), plus(maxLag, duration),
        before + " before " + after));
    if (minLag == 0 && maxLag == NONE && fixed.containsKey(before) && fixed.containsKey(after)) {
      precedences.put(constraints.size() - 1,
          Precedence.newBuilder().setBefore(before).setAfter(after).build());
    }
  }

  void release(String name, double time) {
    constraint(gap(origin, name, time, NONE, "release of " + name));
  }

  void deadline(String name, double time) {
    constraint(
        gap(origin, endEvent(name), -NONE, plus(time, -duration(name)), "deadline of " + name));
  }

  void between(String source, String target, double min, double max) {
    constraint(gap(source, target, min, max, null));
  }

  void constraint(Constraint constraint) {
    for (String name : List.of(constraint.getSource(), constraint.getTarget())) {
      if (!name.equals(origin)) {
        declared(name);
      }
    }
    constraints.add(constraint);
  }

  void horizon(double start, double end) {
    if (!(Double.isFinite(start) && Double.isFinite(end) && start <= end)) {
      throw new IllegalArgumentException(
          "the horizon must be finite with start <= end, but is " + start + " to " + end);
    }
    horizon = Horizon.newBuilder().setStart(start).setEnd(end).build();
  }

  void agent(String agent, List<String> names) {
    checkName(agent);
    names.forEach(this::declared);
    for (String name : names) {
      declared(name).setAgent(agent);
      declared(endEvent(name)).setAgent(agent);
      if (fixed.containsKey(name)) {
        fixed.get(name).setAgent(agent);
      }
    }
  }

  void resource(String name, int capacity) {
    Resource resource =
        Resource.newBuilder().setName(checkName(name)).setCapacity(capacity).build();
    if (resources.putIfAbsent(name, resource) != null) {
      throw new IllegalArgumentException("the resource " + quoted(name) + " is declared twice");
    }
  }

  void demand(String activity, String resource, int amount) {
    if (!fixed.containsKey(activity)) {
      throw new IllegalArgumentException(
          quoted(activity) + " is no activity of a fixed duration; only those hold resources");
    }
    if (!resources.containsKey(resource)) {
      throw new IllegalArgumentException("no resource " + quoted(resource) + "; declare it first");
    }
    fixed.get(activity).addDemands(Demand.newBuilder().setResource(resource).setAmount(amount));
  }

  Event.Builder declared(String name) {
    Event.Builder event = events.get(name);
    if (event == null) {
      throw new IllegalArgumentException(
          "no event or activity " + quoted(name) + "; declare it first");
    }
    return event;
  }

  Network network() {
    if (fixed.values().stream().anyMatch(activity -> activity.getDemandsCount() > 0)) {
      throw new IllegalStateException("a network cannot hold resource demands; "
          + "pass buildPlan() and a solver's start times to relaxSchedule");
    }
    return networkWithout(Set.of());
  }

  ResourcePlan plan() {
    ResourcePlan.Builder plan = ResourcePlan.newBuilder()
        .addAllResources(resources.values())
        .addAllPrecedences(precedences.values())
        .setNetwork(networkWithout(precedences.keySet()));
    fixed.values().forEach(plan::addActivities);
    return plan.build();
  }

  private Network networkWithout(Set<Integer> omitted) {
    Network.Builder network = Network.newBuilder().setOrigin(origin);
    events.values().forEach(network::addEvents);
    for (int i = 0; i < constraints.size(); i++) {
      if (!omitted.contains(i)) {
        network.addConstraints(constraints.get(i));
      }
    }
    if (horizon != null) {
      network.setHorizon(horizon);
      // The horizon bounds events, and a fixed activity's only event is its start.
      for (Activity.Builder activity : fixed.values()) {
        network.addConstraints(gap(origin, activity.getName(), -NONE,
            plus(horizon.getEnd(), -activity.getDuration()), "horizon of " + activity.getName()));
      }
    }
    return network.build();
  }

  private String endEvent(String name) {
    return variable.contains(name) ? name + END_SUFFIX : name;
  }

  private double duration(String name) {
    return fixed.containsKey(name) ? fixed.get(name).getDuration() : 0;
  }

  private void checkNew(String name) {
    if (checkName(name).equals(origin)) {
      throw new IllegalArgumentException(
          quoted(name) + " is the origin's name; call origin(name) first to choose another");
    }
    if (events.containsKey(name)) {
      throw new IllegalArgumentException(quoted(name) + " is declared twice");
    }
  }

  private static String checkName(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a name must not be empty");
    }
    // UTF-8 would turn half an emoji into '?', and two names into one.
    if (name.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      throw new IllegalArgumentException(quoted(name) + " holds half a surrogate pair");
    }
    return name;
  }

  private static Constraint gap(
      String source, String target, double min, double max, String label) {
    if (Double.isNaN(min) || Double.isNaN(max)) {
      throw new IllegalArgumentException(
          "a bound from " + quoted(source) + " to " + quoted(target) + " is NaN");
    }
    Constraint.Builder constraint = Constraint.newBuilder().setSource(source).setTarget(target);
    if (min != -NONE) {
      constraint.setMin(min);
    }
    if (max != NONE) {
      constraint.setMax(max);
    }
    return (label == null ? constraint : constraint.setLabel(label)).build();
  }

  /** Adds in decimal: in binary, 1000.1 - 1000 is too far from 0.1 for the engine to mend. */
  private static double plus(double a, double b) {
    return Double.isFinite(a) && (a != Math.rint(a) || b != Math.rint(b))
        ? BigDecimal.valueOf(a).add(BigDecimal.valueOf(b)).doubleValue()
        : a + b;
  }
}
