using System.Diagnostics;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

// One call's clock and tokens.
internal sealed class CallScope : IDisposable
{
    // Timers take no more.
    private static readonly TimeSpan Longest = TimeSpan.FromMilliseconds(int.MaxValue);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly double timeoutSeconds = double.PositiveInfinity;
    private readonly CancellationToken caller;
    private readonly CancellationToken client;
    private readonly CancellationTokenSource cancellation;
    private readonly CancellationTokenRegistration stopping;
    private volatile bool stopsEarly;

    public CallScope(bool blocking, CallSettings? settings, CancellationToken caller, CancellationToken client)
    {
        Blocking = blocking;
        OnProgress = settings?.OnProgress;
        StopToken = settings?.StopToken ?? default;
        StopToken.ThrowIfCancellationRequested();
        if (settings?.Timeout is { } timeout && timeout != Timeout.InfiniteTimeSpan && timeout < Longest)
        {
            timeoutSeconds = timeout > TimeSpan.Zero
                ? timeout.TotalSeconds
                : throw new DeadlineExceededException("the deadline passed before the call began");
        }
        this.caller = caller;
        this.client = client;
        cancellation = CancellationTokenSource.CreateLinkedTokenSource(caller, client);
        Token = cancellation.Token;
        stopping = StopToken.Register(() =>
        {
            if (!stopsEarly)
            {
                cancellation.Cancel();
            }
        });
    }

    // Whether the caller waits anyway, so that work may use its thread.
    public bool Blocking { get; }

    public Action<Progress>? OnProgress { get; }

    public CancellationToken StopToken { get; }

    // Fires when nobody wants an answer any more.
    public CancellationToken Token { get; }

    public double RemainingSeconds =>
        timeoutSeconds - ((Stopwatch.GetTimestamp() - started) / (double)Stopwatch.Frequency);

    public bool HasDeadline => !double.IsInfinity(timeoutSeconds);

    public TimeSpan Remaining =>
        HasDeadline ? TimeSpan.FromSeconds(Math.Max(0, RemainingSeconds)) : Timeout.InfiniteTimeSpan;

    // From now on the stop token asks for the best answer so far, and no longer cancels.
    public CancellationTokenRegistration OnStop(Action stop)
    {
        stopsEarly = true;
        return StopToken.Register(stop);
    }

    // For work that has no best answer so far.
    public void CancelAtDeadline() => cancellation.CancelAfter(Remaining);

    // A cancelled call throws, with the caller's token, however the transport ended it.
    public async Task<T> Finish<T>(Task<T> work)
    {
        try
        {
            var result = await work.ConfigureAwait(false);
            Token.ThrowIfCancellationRequested();
            return result;
        }
        catch (Exception error) when (Token.IsCancellationRequested
            && error is OperationCanceledException or LeewayException or ObjectDisposedException)
        {
            var cause = new[] { caller, StopToken, client }.FirstOrDefault(token => token.IsCancellationRequested);
            throw cause.IsCancellationRequested
                ? new OperationCanceledException("the call was cancelled", error, cause)
                : new DeadlineExceededException("the deadline passed before there was an answer", error);
        }
    }

    public void Dispose()
    {
        stopping.Dispose();
        cancellation.Dispose();
    }
}
