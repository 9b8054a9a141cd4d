using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>Looks windows up by event.</summary>
public static class WindowExtensions
{
    /// <summary>Gives the windows of an analysis by event.</summary>
    /// <exception cref="InconsistentNetworkException">The network has no schedule.</exception>
    public static IReadOnlyDictionary<string, Window> WindowsByEvent(this AnalyzeResponse analysis) =>
        Guard.NotNull(analysis, nameof(analysis)).Consistent
            ? analysis.Windows.ToDictionary(window => window.Event)
            : throw new InconsistentNetworkException(analysis.Conflict, analysis.ConflictDetail);

    /// <summary>Gives the windows that a live step returned by event.</summary>
    /// <exception cref="InconsistentNetworkException">The step was refused for a conflict.</exception>
    public static IReadOnlyDictionary<string, Window> WindowsByEvent(this LiveResponse step) =>
        Guard.NotNull(step, nameof(step)).Accepted
            ? step.Windows.ToDictionary(window => window.Event)
            : throw new InconsistentNetworkException(step.Conflict, step.ConflictDetail);
}
