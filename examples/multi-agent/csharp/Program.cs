// An agent that runs its own part of a plan. It answers each line of the coordinator with one line.

using System.Globalization;
using LeewayPlanning;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var leeway = Leeway.Connect(args[0]);
LiveNetwork? live = null;
while (Console.ReadLine() is { } line)
{
    switch (line.Split(' '))
    {
        case ["plan", .. var path]:
            live?.Dispose();
            live = leeway.OpenLive(leeway.ReadNetwork(string.Join(' ', path)).Network);
            Console.WriteLine("ready");
            break;
        case ["do", var name, var delay] when live is not null:
            var time = live.Query(name).Windows[0].Earliest + double.Parse(delay, CultureInfo.InvariantCulture);
            Console.WriteLine($"{(live.Commit(name, time).Accepted ? "done" : "late")} {time}");
            break;
        default:
            throw new InvalidOperationException($"expected 'plan FILE', then 'do EVENT DELAY', but got '{line}'");
    }
}
live?.Dispose();
