using System.Diagnostics;

// Some tests measure or limit the memory of the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace LeewayPlanning.Tests;

// A real leeway-server on a free loopback port.
public sealed class Server : IDisposable
{
    public static readonly string Root = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);

    private readonly Process process;

    public Server() : this([])
    {
    }

    private Server(string[] flags)
    {
        process = Process.Start(new ProcessStartInfo(
            Path.Combine(Root, "build/bin/leeway-server"), ["--listen", "127.0.0.1:0", "--log-level", "off", .. flags])
        {
            RedirectStandardOutput = true,
        })!;
        var ready = process.StandardOutput.ReadLine() ?? throw new IOException("leeway-server did not start");
        Address = ready.Split(' ')[^1];
    }

    public string Address { get; }

    public static Server Start(params string[] flags) => new(flags);

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
    }
}
