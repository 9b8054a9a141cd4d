using System.Text;
using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>Builds a network from events, activities, precedences and deadlines.</summary>
/// <remarks>
/// A name must be declared before it is used, so a typing error throws <see cref="ArgumentException"/>
/// where it stands. An infinite bound is no bound. Not safe for use from two threads at once.
/// </remarks>
public sealed partial class NetworkBuilder
{
    private const double Unbounded = double.PositiveInfinity;

    private readonly TimeScale? scale;
    private readonly string origin;
    private readonly Dictionary<string, Node> nodes = [];
    private readonly List<Node> declared = [];
    // A constraint comes with its precedence if a ResourcePlan can state it as one.
    private readonly List<(Constraint Constraint, Precedence? Precedence)> constraints = [];
    private readonly List<Resource> resources = [];
    private readonly HashSet<string> resourceNames = [];
    private Horizon? horizon;

    /// <summary>Starts an empty network.</summary>
    /// <param name="scale">Needed for the overloads that take dates and durations.</param>
    /// <param name="origin">The name of the event at time 0.</param>
    public NetworkBuilder(TimeScale? scale = null, string origin = "z")
    {
        this.scale = scale;
        this.origin = Unused(origin);
        nodes[origin] = new(new() { Name = origin });
    }

    /// <summary>Declares a point in time.</summary>
    public NetworkBuilder Event(string name)
    {
        Declare(name);
        return this;
    }

    /// <summary>Declares a point in time within a range.</summary>
    public NetworkBuilder Event(string name, double earliest, double latest) =>
        Event(name).Add(origin, name, earliest, latest, $"range of {name}");

    /// <summary>Declares work of a fixed duration. It has one event, its start, under its name.</summary>
    public NetworkBuilder Activity(string name, double duration)
    {
        NotNegative(duration, nameof(duration));
        Declare(name).Activity = new() { Name = name, Duration = duration };
        return this;
    }

    /// <summary>Declares work whose duration is a choice. Its end is the event NAME.end.</summary>
    public NetworkBuilder Activity(string name, double minDuration, double maxDuration)
    {
        NotNegative(minDuration, nameof(minDuration));
        var end = Unused(name + ".end");
        Declare(name).End = Declare(end).Event;
        return Add(name, end, minDuration, maxDuration, $"duration of {name}");
    }

    /// <summary>Starts one activity or event between two lags after another has ended.</summary>
    public NetworkBuilder Precedence(string before, string after, double minLag = 0, double maxLag = Unbounded)
    {
        var first = Find(before);
        var plain = minLag == 0 && maxLag == Unbounded && first.Activity is not null && Find(after).Activity is not null;
        return Add(first.Last, after, Decimals.Sum(first.Duration, minLag), Decimals.Sum(first.Duration, maxLag),
            $"{before} before {after}", plain ? new() { Before = before, After = after } : null);
    }

    /// <summary>Starts an activity or event at or after a time.</summary>
    public NetworkBuilder Release(string name, double time) => Add(origin, name, time, Unbounded, $"release of {name}");

    /// <summary>Ends an activity or event by a time.</summary>
    public NetworkBuilder Deadline(string name, double time)
    {
        var node = Find(name);
        return Add(origin, node.Last, -Unbounded, Decimals.Sum(time, -node.Duration), $"deadline of {name}");
    }

    /// <summary>Requires min &lt;= target - source &lt;= max. An activity stands for its start.</summary>
    public NetworkBuilder Between(string source, string target, double min, double max, string? label = null) =>
        Add(source, target, min, max, label);

    /// <summary>Puts the target at least this long after the source.</summary>
    public NetworkBuilder MinGap(string source, string target, double gap) => Between(source, target, gap, Unbounded);

    /// <summary>Puts the target at most this long after the source.</summary>
    public NetworkBuilder MaxGap(string source, string target, double gap) => Between(source, target, -Unbounded, gap);

    /// <summary>Keeps every event in a range, and ends every activity within it.</summary>
    public NetworkBuilder Horizon(double start, double end)
    {
        horizon = new() { Start = start, End = end };
        return this;
    }

    /// <summary>Gives activities and events to the agent that schedules them.</summary>
    public NetworkBuilder Agent(string agent, params string[] names)
    {
        Valid(agent);
        foreach (var node in Guard.NotNull(names, nameof(names)).Select(Scheduled).ToList())
        {
            node.Event.Agent = agent;
            if (node.End is not null)
            {
                node.End.Agent = agent;
            }
            if (node.Activity is not null)
            {
                node.Activity.Agent = agent;
            }
        }
        return this;
    }

    /// <summary>Sets what a unit of an event's window is worth; the default is 1.</summary>
    public NetworkBuilder Weight(string name, double weight)
    {
        Scheduled(name).Event.Weight = NotNegative(weight, nameof(weight));
        return this;
    }

    /// <summary>Sets the least width of an event's window. Above 0, the event is never dropped.</summary>
    public NetworkBuilder MinWidth(string name, double width)
    {
        Scheduled(name).Event.MinWidth = NotNegative(width, nameof(width));
        return this;
    }

    /// <summary>Declares a resource, for <see cref="BuildPlan"/>.</summary>
    public NetworkBuilder Resource(string name, int capacity)
    {
        NotNegative(capacity, nameof(capacity));
        if (!resourceNames.Add(Valid(name)))
        {
            throw new ArgumentException($"the resource '{name}' is declared twice", nameof(name));
        }
        resources.Add(new() { Name = name, Capacity = capacity });
        return this;
    }

    /// <summary>Makes an activity of fixed duration hold a resource while it runs.</summary>
    public NetworkBuilder Demand(string activity, string resource, int amount = 1)
    {
        NotNegative(amount, nameof(amount));
        var user = Find(activity).Activity
            ?? throw new ArgumentException($"'{activity}' is no activity of fixed duration", nameof(activity));
        if (!resourceNames.Contains(resource))
        {
            throw new ArgumentException($"no resource '{resource}'; declare it with Resource first", nameof(resource));
        }
        user.Demands.Add(new Demand { Resource = resource, Amount = amount });
        return this;
    }

    /// <summary>Gives the network. The builder can go on afterwards.</summary>
    /// <exception cref="InvalidOperationException">There are demands, which a network cannot hold.</exception>
    public Network Build() => declared.Any(node => node.Activity?.Demands.Count > 0)
        ? throw new InvalidOperationException(
            "a network cannot hold resource demands; pass BuildPlan() and a solver's start times to RelaxSchedule")
        : Build(constraints.Select(entry => entry.Constraint));

    /// <summary>Gives the problem with its resources, for <see cref="Leeway.RelaxSchedule"/>.</summary>
    public ResourcePlan BuildPlan() => new()
    {
        Activities = { declared.Select(node => node.Activity?.Clone()).OfType<Activity>() },
        Resources = { resources.Select(resource => resource.Clone()) },
        Precedences = { constraints.Select(entry => entry.Precedence?.Clone()).OfType<Precedence>() },
        Network = Build(constraints.Where(entry => entry.Precedence is null).Select(entry => entry.Constraint)),
    };

    private static double NotNegative(double value, string name) => value is >= 0 and < Unbounded
        ? value
        : throw new ArgumentOutOfRangeException(name, value, "expected a finite number, 0 or more");

    // Half a surrogate pair has no UTF-8 form, so two names could arrive as one.
    private static string Valid(string name) => string.IsNullOrEmpty(name)
        || (name.Any(char.IsSurrogate) && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(name)) != name)
        ? throw new ArgumentException($"the name '{name}' is empty or holds half a surrogate pair", nameof(name))
        : name;

    private Network Build(IEnumerable<Constraint> included)
    {
        var network = new Network
        {
            Origin = origin,
            Events = { declared.Select(node => node.Event.Clone()) },
            Constraints = { included.Select(constraint => constraint.Clone()) },
            Horizon = horizon?.Clone(),
        };
        // The network's horizon bounds only the start of a fixed activity.
        foreach (var node in declared.Where(node => horizon is not null && node.Duration > 0))
        {
            network.Constraints.Add(new Constraint
            {
                Source = origin,
                Target = node.Last,
                Max = Decimals.Sum(horizon!.End, -node.Duration),
                Label = $"horizon of {node.Last}",
            });
        }
        return network;
    }

    private NetworkBuilder Add(
        string source, string target, double min, double max, string? label, Precedence? precedence = null)
    {
        var constraint = new Constraint { Source = Find(source).Event.Name, Target = Find(target).Event.Name };
        if (min != -Unbounded)
        {
            constraint.Min = min;
        }
        if (max != Unbounded)
        {
            constraint.Max = max;
        }
        if (label is not null)
        {
            constraint.Label = label;
        }
        constraints.Add((constraint, precedence));
        return this;
    }

    private string Unused(string name) => nodes.ContainsKey(Valid(name))
        ? throw new ArgumentException($"the name '{name}' is already in use", nameof(name))
        : name;

    private Node Declare(string name)
    {
        var node = new Node(new() { Name = Unused(name) });
        nodes[name] = node;
        declared.Add(node);
        return node;
    }

    private Node Find(string name) => nodes.TryGetValue(Guard.NotNull(name, nameof(name)), out var node)
        ? node
        : throw new ArgumentException($"no event or activity '{name}'; declare it first", nameof(name));

    private Node Scheduled(string name) => name != origin
        ? Find(name)
        : throw new ArgumentException($"'{name}' is the origin, which nobody schedules", nameof(name));

    private sealed class Node(Event start)
    {
        public Event Event { get; } = start;

        // Set for a fixed duration.
        public Activity? Activity { get; set; }

        // Set for a duration that is a choice.
        public Event? End { get; set; }

        // The work ends Duration after the event Last.
        public string Last => (End ?? Event).Name;

        public double Duration => Activity?.Duration ?? 0;
    }
}
