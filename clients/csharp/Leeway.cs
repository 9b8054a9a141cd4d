using LeewayPlanning.Transports;
using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>
/// Computes the flexibility of Simple Temporal Networks, in this process or on a server.
/// </summary>
/// <remarks>
/// One instance serves any number of threads. An inconsistent network is an answer; a failure is a
/// <see cref="LeewayException"/>, and a cancelled call throws <see cref="OperationCanceledException"/>.
/// Do not change a request while its call runs.
/// </remarks>
public sealed partial class Leeway : IDisposable
{
    private readonly ITransport transport;
    private readonly CancellationTokenSource lifetime = new();
    private int disposed;

    private Leeway(ITransport transport) => this.transport = transport;

    /// <summary>Runs the engine in this process.</summary>
    /// <exception cref="NativeLibraryException">The native library does not load here.</exception>
    public static Leeway Embedded() => new(new EmbeddedTransport());

    /// <summary>Uses leeway-server, and needs no native code. The first call connects.</summary>
    /// <param name="address">
    /// HOST:PORT, or several separated by commas. Calls are balanced over all of them, or over all
    /// that a single name resolves to, and are retried while a server is unavailable.
    /// </param>
    /// <param name="options">TLS and credentials.</param>
    /// <exception cref="ArgumentException">The address or the options are malformed.</exception>
    public static Leeway Connect(string address, ConnectOptions? options = null) =>
        new(new GrpcTransport(Guard.NotNull(address, nameof(address)), options ?? new()));

    /// <summary>
    /// Cancels the running calls. Later ones, and steps on this client's live networks, throw
    /// <see cref="ObjectDisposedException"/>.
    /// </summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            lifetime.Cancel();
            transport.Dispose();
        }
    }

    /// <summary>Opens a network that changes while the plan runs.</summary>
    /// <param name="network">The network. Its constraints get the ids 0, 1, 2 and so on.</param>
    /// <param name="options">How the first windows are chosen; by default for all events.</param>
    /// <param name="settings">The timeout of the opening step.</param>
    /// <param name="cancellationToken">Cancels the opening step.</param>
    /// <exception cref="InconsistentNetworkException">The network has no schedule.</exception>
    public LiveNetwork OpenLive(Network network, AnalyzeOptions? options = null,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Open(new() { Network = Guard.NotNull(network, nameof(network)), Options = options },
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="OpenLive(Network, AnalyzeOptions, CallSettings, CancellationToken)"/>
    public Task<LiveNetwork> OpenLiveAsync(Network network, AnalyzeOptions? options = null,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Open(new() { Network = Guard.NotNull(network, nameof(network)), Options = options },
            blocking: false, settings, cancellationToken);

    /// <summary>Carries on from a state that any client exported, on any transport.</summary>
    public LiveNetwork OpenLive(LiveState state,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Open(new() { State = Guard.NotNull(state, nameof(state)) },
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="OpenLive(LiveState, CallSettings, CancellationToken)"/>
    public Task<LiveNetwork> OpenLiveAsync(LiveState state,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Open(new() { State = Guard.NotNull(state, nameof(state)) },
            blocking: false, settings, cancellationToken);

    internal CallScope Begin(bool blocking, CallSettings? settings, CancellationToken cancellationToken)
    {
        Guard.NotDisposed(Volatile.Read(ref disposed) != 0, nameof(Leeway));
        cancellationToken.ThrowIfCancellationRequested();
        return new CallScope(blocking, settings, cancellationToken, lifetime.Token);
    }

    private async Task<LiveNetwork> Open(
        LiveOpen open, bool blocking, CallSettings? settings, CancellationToken cancellationToken)
    {
        Guard.NotDisposed(Volatile.Read(ref disposed) != 0, nameof(Leeway));
        var live = new LiveNetwork(this, transport.OpenLive());
        try
        {
            await live.Open(open, blocking, settings, cancellationToken).ConfigureAwait(false);
            return live;
        }
        catch
        {
            live.Dispose();
            throw;
        }
    }
}
