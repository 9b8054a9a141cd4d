using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>How one call runs. Calls may share an instance.</summary>
public sealed class CallSettings
{
    /// <summary>
    /// How long the call may take; null for no limit. An analysis that runs out of time returns its
    /// best answer so far, with <see cref="Limit.Deadline"/>. A call that has no answer by then
    /// throws <see cref="DeadlineExceededException"/>.
    /// </summary>
    public TimeSpan? Timeout { get; set; }

    /// <summary>
    /// Gets the progress of Analyze a few times a second, one report at a time and possibly on
    /// another thread. An exception from it ends the call and reaches the caller.
    /// </summary>
    public Action<Progress>? OnProgress { get; set; }

    /// <summary>
    /// Makes Analyze return its best answer so far, with <see cref="Limit.Stopped"/>. It cancels an
    /// analysis that has no answer yet, and any other call.
    /// </summary>
    public CancellationToken StopToken { get; set; }
}
