namespace LeewayPlanning.Tests;

internal static class Networks
{
    public static readonly AnalyzeOptions Concurrent = new() { Method = Method.Concurrent };

    // Naive flexibility 2 * span + 2, concurrent 2, improved span + 2.
    public static Network Coupled(double span = 100, string a = "a", string b = "b") =>
        new NetworkBuilder().Event(a, 0, span).Event(b).Between(a, b, 0, 2).Build();

    // Each event has a window of its own, 5 wide, so concurrent flexibility is 5 * events.
    public static Network Independent(int events) => new()
    {
        Constraints =
        {
            Enumerable.Range(0, events).Select(i => new Constraint { Source = "z", Target = $"e{i}", Min = i, Max = i + 5 }),
        },
    };

    // The best method finds no proof for this, so it searches until it is stopped.
    public static AnalyzeRequest LongSearch()
    {
        var random = new Random(1);
        var network = new Network { Horizon = new() { End = 1000 } };
        for (var i = 0; i < 7500; i++)
        {
            var (source, target) = (random.Next(1500), random.Next(1500));
            var gap = (target - source) / 2.0;
            network.Constraints.Add(new Constraint
            {
                Source = $"e{source}",
                Target = $"e{target}",
                Min = gap - random.Next(100),
                Max = gap + random.Next(100),
            });
        }
        return new() { Network = network, Options = new() { TimeLimitSeconds = 600, Threads = 1 } };
    }
}
