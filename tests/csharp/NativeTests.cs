using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace LeewayPlanning.Tests;

// What users of native bindings complain of. tests/packages/dotnet has the rest: a published
// application, a missing library, and OR-Tools in the same process.
public sealed class NativeTests
{
    private const int AddressSpace = 9;

    [Fact]
    public void LoadsInTwoLoadContextsFromTwoFolders()
    {
        var folder = Directory.CreateTempSubdirectory("leeway ü").FullName;
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory, "lib*.so"))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }
        using var first = Leeway.Embedded();
        var context = new PluginContext(folder);
        var type = context.LoadFromAssemblyPath(typeof(Leeway).Assembly.Location).GetType(typeof(Leeway).FullName!)!;
        using var second = (IDisposable)type.GetMethod(nameof(Leeway.Embedded))!.Invoke(null, null)!;
        Assert.NotEqual(typeof(Leeway), type);
        Assert.Contains(folder, File.ReadAllText("/proc/self/maps"));
        Directory.Delete(folder, recursive: true);
        Assert.Equal(first.GetVersion(), type.GetMethod(nameof(Leeway.GetVersion))!.Invoke(second, [null, CancellationToken.None]));
    }

    [Fact]
    public void NoGeneratedProxyIsPublic() => Assert.Equal(
        ["LeewayPlanning", "LeewayPlanning.V1"],
        typeof(Leeway).Assembly.GetExportedTypes().Select(type => type.Namespace).Distinct().Order());

    [Fact]
    public void CallsLeaveNoNativeMemoryBehind()
    {
        using var leeway = Leeway.Embedded();
        var network = Networks.Coupled();
        var unbounded = new NetworkBuilder().Event("a").Build();
        var growth = NativeGrowth(20_000, i =>
        {
            leeway.Analyze(network, Networks.Concurrent);
            if (i % 100 == 0)
            {
                Assert.Throws<InvalidInputException>(() => leeway.Analyze(unbounded));
                leeway.OpenLive(network).Dispose();
            }
        });
        // Less than the smallest object of a call, on each call.
        Assert.InRange(growth, long.MinValue, 20_000 * 32);
    }

    [Fact]
    public void AForgottenLiveNetworkIsFreed()
    {
        using var leeway = Leeway.Embedded();
        var network = Networks.Independent(5000);
        var held = new List<LiveNetwork>();
        var kept = NativeGrowth(10, _ => held.Add(leeway.OpenLive(network)));
        var forgotten = NativeGrowth(10, _ => leeway.OpenLive(network));
        held.ForEach(live => live.Dispose());
        Assert.InRange(forgotten, long.MinValue, kept / 4);
    }

    [Fact]
    public void AFailedAllocationIsAnException()
    {
        using var leeway = Leeway.Embedded();
        // Its matrix is within the engine's limit, but beyond the memory that is left.
        var request = new ComputeMinimalNetworkRequest { Network = Networks.Independent(11_000) };
        var limits = new ulong[2];
        Assert.Equal(0, getrlimit(AddressSpace, limits));
        var used = (ulong)System.Diagnostics.Process.GetCurrentProcess().VirtualMemorySize64;
        Assert.Equal(0, setrlimit(AddressSpace, [used + (300 << 20), limits[1]]));
        var error = Record.Exception(() => leeway.ComputeMinimalNetwork(request));
        Assert.Equal(0, setrlimit(AddressSpace, limits));
        Assert.Equal("OUT_OF_MEMORY", Assert.IsType<ResourceExhaustedException>(error).Reason);
        Assert.True(leeway.Analyze(Networks.Coupled()).Consistent);
    }

    // The least of three rounds, because the runtime's compiler allocates at times too.
    private static long NativeGrowth(int times, Action<int> action) => Enumerable.Range(0, 3).Min(_ =>
    {
        var before = NativeBytes();
        for (var i = 0; i < times; i++)
        {
            action(i);
        }
        return NativeBytes() - before;
    });

    private static long NativeBytes()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        var heap = mallinfo2();
        return heap.InUse + heap.Mapped;
    }

    [DllImport("libc")]
    private static extern Heap mallinfo2();

    [DllImport("libc")]
    private static extern int getrlimit(int resource, [Out] ulong[] limits);

    [DllImport("libc")]
    private static extern int setrlimit(int resource, ulong[] limits);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Heap(
        long Arena, long Chunks, long Bins, long Regions, long Mapped, long Peak, long InBins, long InUse, long Free, long Top);

    private sealed class PluginContext(string folder) : AssemblyLoadContext(isCollectible: true)
    {
        protected override IntPtr LoadUnmanagedDll(string name) =>
            LoadUnmanagedDllFromPath(Path.Combine(folder, $"lib{name}.so"));
    }
}
