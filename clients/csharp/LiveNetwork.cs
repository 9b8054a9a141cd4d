using LeewayPlanning.Transports;
using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>A network that changes while the plan runs. Steps from several threads take turns.</summary>
/// <remarks>
/// A step that conflicts is an answer, with <see cref="LiveResponse.Accepted"/> false. A malformed
/// one throws. Neither changes the network. A step that is cancelled or times out while it runs, or
/// that loses its server, leaves the state unknown and so disposes of the network.
/// </remarks>
public sealed class LiveNetwork : IDisposable
{
    private readonly Leeway client;
    private readonly ILiveChannel channel;
    private readonly SemaphoreSlim turn = new(1, 1);
    private volatile bool disposed;

    internal LiveNetwork(Leeway client, ILiveChannel channel)
    {
        this.client = client;
        this.channel = channel;
    }

    /// <summary>The answer to the opening step, with the first windows.</summary>
    public LiveResponse Opened { get; private set; } = new();

    /// <summary>Applies any step.</summary>
    public LiveResponse Apply(LiveRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Step(request, blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="Apply"/>
    public Task<LiveResponse> ApplyAsync(LiveRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Step(request, blocking: false, settings, cancellationToken);

    /// <summary>Changes events and constraints, all or nothing.</summary>
    public LiveResponse Edit(LiveEdit edit) => Apply(new() { Edit = Guard.NotNull(edit, nameof(edit)) });

    /// <inheritdoc cref="Edit"/>
    public Task<LiveResponse> EditAsync(LiveEdit edit, CancellationToken cancellationToken = default) =>
        ApplyAsync(new() { Edit = Guard.NotNull(edit, nameof(edit)) }, null, cancellationToken);

    /// <summary>Fixes an event to a time. Inside its window, this shrinks no other window.</summary>
    public LiveResponse Commit(string eventName, double time) => Commit(eventName, time, time);

    /// <inheritdoc cref="Commit(string, double)"/>
    public Task<LiveResponse> CommitAsync(string eventName, double time,
        CancellationToken cancellationToken = default) => CommitAsync(eventName, time, time, cancellationToken);

    /// <summary>Fixes an event to a narrower window.</summary>
    public LiveResponse Commit(string eventName, double start, double end) =>
        Apply(new() { Commit = new() { Event = eventName, Start = start, End = end } });

    /// <inheritdoc cref="Commit(string, double, double)"/>
    public Task<LiveResponse> CommitAsync(string eventName, double start, double end,
        CancellationToken cancellationToken = default) =>
        ApplyAsync(new() { Commit = new() { Event = eventName, Start = start, End = end } }, null, cancellationToken);

    /// <summary>Remembers the present state, and returns its id for <see cref="Rollback"/>.</summary>
    public int Checkpoint() => Apply(new() { Checkpoint = new() }).Checkpoint;

    /// <inheritdoc cref="Checkpoint"/>
    public async Task<int> CheckpointAsync(CancellationToken cancellationToken = default) =>
        (await ApplyAsync(new() { Checkpoint = new() }, null, cancellationToken).ConfigureAwait(false)).Checkpoint;

    /// <summary>Returns to a checkpoint, which stays valid; later ones are forgotten.</summary>
    public LiveResponse Rollback(int checkpoint) => Apply(new() { Rollback = new() { Checkpoint = checkpoint } });

    /// <inheritdoc cref="Rollback"/>
    public Task<LiveResponse> RollbackAsync(int checkpoint, CancellationToken cancellationToken = default) =>
        ApplyAsync(new() { Rollback = new() { Checkpoint = checkpoint } }, null, cancellationToken);

    /// <summary>Reads the present windows of some events, or of all if none is named.</summary>
    public LiveResponse Query(params string[] events) => Apply(new() { Query = new() { Events = { events } } });

    /// <inheritdoc cref="Query"/>
    public Task<LiveResponse> QueryAsync(IEnumerable<string>? events = null,
        CancellationToken cancellationToken = default) =>
        ApplyAsync(new() { Query = new() { Events = { events ?? [] } } }, null, cancellationToken);

    /// <summary>Gives a state from which any process or server can carry on.</summary>
    public LiveState ExportState() => Apply(new() { ExportState = new() }).State;

    /// <inheritdoc cref="ExportState"/>
    public async Task<LiveState> ExportStateAsync(CancellationToken cancellationToken = default) =>
        (await ApplyAsync(new() { ExportState = new() }, null, cancellationToken).ConfigureAwait(false)).State;

    /// <summary>Frees the network. This is safe while a step runs.</summary>
    public void Dispose()
    {
        disposed = true;
        channel.Dispose();
    }

    internal async Task Open(LiveOpen open, bool blocking, CallSettings? settings, CancellationToken cancellationToken)
    {
        Opened = await Step(new() { Open = open }, blocking, settings, cancellationToken).ConfigureAwait(false);
        if (!Opened.Accepted)
        {
            throw new InconsistentNetworkException(Opened.Conflict, Opened.ConflictDetail);
        }
    }

    private async Task<LiveResponse> Step(
        LiveRequest request, bool blocking, CallSettings? settings, CancellationToken cancellationToken)
    {
        Guard.NotNull(request, nameof(request));
        Guard.NotDisposed(disposed, nameof(LiveNetwork));
        using var scope = client.Begin(blocking, settings, cancellationToken);
        if (!(blocking
            ? turn.Wait(scope.Remaining, scope.Token)
            : await turn.WaitAsync(scope.Remaining, scope.Token).ConfigureAwait(false)))
        {
            throw new DeadlineExceededException("the deadline passed while an earlier step ran");
        }
        try
        {
            Guard.NotDisposed(disposed, nameof(LiveNetwork));
            var response = await Exchange(request, scope).ConfigureAwait(false);
            return response.Failure is null ? response : throw LeewayException.ForCall(response.Failure);
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<LiveResponse> Exchange(LiveRequest request, CallScope scope)
    {
        try
        {
            scope.CancelAtDeadline();
            return await scope.Finish(channel.Step(request, scope)).ConfigureAwait(false);
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
