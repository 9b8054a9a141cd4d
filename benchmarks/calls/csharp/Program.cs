// The cost of a call from C#. Usage: Calls FOLDER ADDRESS, or Calls --memory.

using System.Diagnostics;
using LeewayPlanning;
using LeewayPlanning.V1;

using var embedded = Leeway.Embedded();
if (args is ["--memory"])
{
    var network = new NetworkBuilder().Event("a", 0, 100).Event("b").Between("a", "b", 0, 2).Build();
    for (var calls = 1; calls <= 1_000_000; calls++)
    {
        embedded.Analyze(network);
        if (calls is 100_000 or 500_000 or 1_000_000)
        {
            Console.WriteLine($"csharp after {calls} embedded calls: {Environment.WorkingSet / 1e6:0.0} MB resident");
        }
    }
    return;
}

using var remote = Leeway.Connect(args[1]);
foreach (var method in new[] { Method.Concurrent, Method.Best })
{
    foreach (var events in new[] { 40, 400 })
    {
        var request = new AnalyzeRequest
        {
            Network = Network.Parser.ParseFrom(File.ReadAllBytes(Path.Combine(args[0], $"{events}.pb"))),
            Options = new() { Method = method, Threads = 1 },
        };
        foreach (var (transport, leeway) in new[] { ("embedded", embedded), ("grpc", remote) })
        {
            // The first round warms the compiler up.
            Median(() => leeway.Analyze(request));
            var microseconds = Median(() => leeway.Analyze(request));
            Console.WriteLine($"csharp {transport} {events} {method.ToString().ToLowerInvariant()} {microseconds:0}");
        }
    }
}

static double Median(Action call)
{
    var times = new List<double>();
    for (var round = Stopwatch.StartNew(); round.Elapsed.TotalSeconds < 1 || times.Count < 3;)
    {
        var start = Stopwatch.GetTimestamp();
        call();
        times.Add(Stopwatch.GetElapsedTime(start).TotalMicroseconds);
    }
    return times.Order().ElementAt(times.Count / 2);
}
