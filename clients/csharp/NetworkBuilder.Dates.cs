namespace LeewayPlanning;

// The overloads for dates and durations.
public sealed partial class NetworkBuilder
{
    private TimeScale Scale => scale
        ?? throw new InvalidOperationException("to use dates and durations, give the builder a TimeScale");

    /// <inheritdoc cref="Event(string, double, double)"/>
    public NetworkBuilder Event(string name, DateTimeOffset earliest, DateTimeOffset latest) =>
        Event(name, Scale.ToNumber(earliest), Scale.ToNumber(latest));

    /// <inheritdoc cref="Activity(string, double)"/>
    public NetworkBuilder Activity(string name, TimeSpan duration) => Activity(name, Scale.ToNumber(duration));

    /// <inheritdoc cref="Activity(string, double, double)"/>
    public NetworkBuilder Activity(string name, TimeSpan minDuration, TimeSpan maxDuration) =>
        Activity(name, Scale.ToNumber(minDuration), Scale.ToNumber(maxDuration));

    /// <inheritdoc cref="Precedence(string, string, double, double)"/>
    public NetworkBuilder Precedence(string before, string after, TimeSpan minLag, TimeSpan? maxLag = null) =>
        Precedence(before, after, Scale.ToNumber(minLag), maxLag is { } max ? Scale.ToNumber(max) : Unbounded);

    /// <inheritdoc cref="Release(string, double)"/>
    public NetworkBuilder Release(string name, DateTimeOffset time) => Release(name, Scale.ToNumber(time));

    /// <inheritdoc cref="Deadline(string, double)"/>
    public NetworkBuilder Deadline(string name, DateTimeOffset time) => Deadline(name, Scale.ToNumber(time));

    /// <inheritdoc cref="Between(string, string, double, double, string)"/>
    public NetworkBuilder Between(string source, string target, TimeSpan min, TimeSpan max, string? label = null) =>
        Between(source, target, Scale.ToNumber(min), Scale.ToNumber(max), label);

    /// <inheritdoc cref="MinGap(string, string, double)"/>
    public NetworkBuilder MinGap(string source, string target, TimeSpan gap) =>
        MinGap(source, target, Scale.ToNumber(gap));

    /// <inheritdoc cref="MaxGap(string, string, double)"/>
    public NetworkBuilder MaxGap(string source, string target, TimeSpan gap) =>
        MaxGap(source, target, Scale.ToNumber(gap));

    /// <inheritdoc cref="Horizon(double, double)"/>
    public NetworkBuilder Horizon(DateTimeOffset start, DateTimeOffset end) =>
        Horizon(Scale.ToNumber(start), Scale.ToNumber(end));

    /// <inheritdoc cref="MinWidth(string, double)"/>
    public NetworkBuilder MinWidth(string name, TimeSpan width) => MinWidth(name, Scale.ToNumber(width));
}
