// Prints the start windows of a small plan: in this process, or on the server at args[0].

using LeewayPlanning;

try
{
    var eight = new DateTimeOffset(2027, 3, 1, 8, 0, 0, TimeSpan.Zero);
    var scale = new TimeScale(eight, TimeSpan.FromMinutes(1));
    var network = new NetworkBuilder(scale)
        .Activity("load", TimeSpan.FromMinutes(30))
        .Activity("drive", TimeSpan.FromMinutes(45))
        .Precedence("load", "drive")
        .Horizon(eight, eight.AddHours(2))
        .Build();

    using var leeway = args.Length == 0 ? Leeway.Embedded() : Leeway.Connect(args[0]);
    var answer = await leeway.AnalyzeAsync(network, new() { Keep = { "load", "drive" } });
    Console.WriteLine($"{answer.Improved.Value} minutes of freedom");
    foreach (var window in scale.Windows(answer).Values)
    {
        Console.WriteLine($"{window.Event}: {window.Start:HH':'mm} to {window.End:HH':'mm}");
    }
    return 0;
}
catch (LeewayException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
