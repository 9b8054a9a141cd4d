using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>When one event may happen, in dates.</summary>
public sealed class TimeWindow
{
    internal TimeWindow(TimeScale scale, Window window)
    {
        Event = window.Event;
        Agent = window.HasAgent ? window.Agent : null;
        Earliest = scale.ToDateTimeOffset(window.Earliest);
        Latest = scale.ToDateTimeOffset(window.Latest);
        Start = window.Kept ? scale.ToDateTimeOffset(window.Start) : null;
        End = window.Kept ? scale.ToDateTimeOffset(window.End) : null;
    }

    /// <summary>The event's name.</summary>
    public string Event { get; }

    /// <summary>Its agent, if it has one.</summary>
    public string? Agent { get; }

    /// <summary>Its earliest time in any schedule.</summary>
    public DateTimeOffset Earliest { get; }

    /// <summary>Its latest time in any schedule.</summary>
    public DateTimeOffset Latest { get; }

    /// <summary>Whether it has a window. Any choice of one time in each window leads to a schedule.</summary>
    public bool Kept => Start is not null;

    /// <summary>Where the window starts; null for a dropped event.</summary>
    public DateTimeOffset? Start { get; }

    /// <summary>Where the window ends; null for a dropped event.</summary>
    public DateTimeOffset? End { get; }

    /// <summary>The window's length; null for a dropped event.</summary>
    public TimeSpan? Width => End - Start;

    /// <inheritdoc/>
    public override string ToString() => Kept
        ? $"{Event}: {Start:O} to {End:O}"
        : $"{Event}: dropped, within {Earliest:O} to {Latest:O}";
}
