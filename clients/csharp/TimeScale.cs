using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>Maps dates and durations to a network's plain numbers, and back. Immutable.</summary>
/// <remarks>A time comes back exactly if it is a decimal of up to 15 digits in the unit.</remarks>
public sealed class TimeScale
{
    /// <summary>Counts from an origin.</summary>
    /// <param name="origin">The instant of time 0. Times come back with its offset.</param>
    /// <param name="unit">What the number 1 stands for; a second by default.</param>
    public TimeScale(DateTimeOffset origin, TimeSpan? unit = null)
    {
        Origin = origin;
        Unit = unit ?? TimeSpan.FromSeconds(1);
        if (Unit <= TimeSpan.Zero)
        {
            throw new ArgumentOutOfRangeException(nameof(unit), unit, "the unit must be positive");
        }
    }

    /// <summary>The instant of time 0.</summary>
    public DateTimeOffset Origin { get; }

    /// <summary>What the number 1 stands for.</summary>
    public TimeSpan Unit { get; }

    /// <summary>Gives the units from the origin to an instant.</summary>
    public double ToNumber(DateTimeOffset time) => ToNumber(time - Origin);

    /// <summary>Gives a duration in units.</summary>
    public double ToNumber(TimeSpan duration) => Decimals.ToDouble((decimal)duration.Ticks / Unit.Ticks);

    /// <summary>Converts a time, to the nearest 100 ns.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No date is that far from the origin.</exception>
    public DateTimeOffset ToDateTimeOffset(double time) => Origin + ToTimeSpan(time);

    /// <summary>Converts a gap or a total of flexibility, to the nearest 100 ns.</summary>
    /// <exception cref="ArgumentOutOfRangeException">No TimeSpan is that long.</exception>
    public TimeSpan ToTimeSpan(double length) => Math.Abs(length) * Unit.Ticks < long.MaxValue
        ? TimeSpan.FromTicks((long)decimal.Round(Decimals.Of(length) * Unit.Ticks))
        : throw new ArgumentOutOfRangeException(nameof(length), length, "this many units are no TimeSpan");

    /// <summary>Reads one window, from an analysis or a live network, as dates.</summary>
    public TimeWindow Window(Window window) => new(this, Guard.NotNull(window, nameof(window)));

    /// <summary>Reads the windows of an analysis as dates, by event.</summary>
    /// <exception cref="InconsistentNetworkException">The network has no schedule.</exception>
    public IReadOnlyDictionary<string, TimeWindow> Windows(AnalyzeResponse analysis) =>
        analysis.WindowsByEvent().ToDictionary(entry => entry.Key, entry => Window(entry.Value));
}
