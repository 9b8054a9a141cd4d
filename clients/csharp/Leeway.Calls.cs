using Google.Protobuf;
using LeewayPlanning.V1;

namespace LeewayPlanning;

// The calls with one request and one response.
public sealed partial class Leeway
{
    /// <summary>Computes flexibility and windows.</summary>
    public AnalyzeResponse Analyze(AnalyzeRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(Analyze), request, AnalyzeResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="Analyze(AnalyzeRequest, CallSettings, CancellationToken)"/>
    public Task<AnalyzeResponse> AnalyzeAsync(AnalyzeRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(Analyze), request, AnalyzeResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Computes flexibility and windows.</summary>
    public AnalyzeResponse Analyze(Network network, AnalyzeOptions? options = null,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Analyze(Request(network, options), settings, cancellationToken);

    /// <inheritdoc cref="Analyze(Network, AnalyzeOptions, CallSettings, CancellationToken)"/>
    public Task<AnalyzeResponse> AnalyzeAsync(Network network, AnalyzeOptions? options = null,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        AnalyzeAsync(Request(network, options), settings, cancellationToken);

    /// <summary>Computes the tightest bounds between all pairs of events.</summary>
    public ComputeMinimalNetworkResponse ComputeMinimalNetwork(ComputeMinimalNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ComputeMinimalNetwork), request, ComputeMinimalNetworkResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="ComputeMinimalNetwork(ComputeMinimalNetworkRequest, CallSettings, CancellationToken)"/>
    public Task<ComputeMinimalNetworkResponse> ComputeMinimalNetworkAsync(ComputeMinimalNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ComputeMinimalNetwork), request, ComputeMinimalNetworkResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Finds the events that always move together.</summary>
    public FindRigidComponentsResponse FindRigidComponents(FindRigidComponentsRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(FindRigidComponents), request, FindRigidComponentsResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="FindRigidComponents(FindRigidComponentsRequest, CallSettings, CancellationToken)"/>
    public Task<FindRigidComponentsResponse> FindRigidComponentsAsync(FindRigidComponentsRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(FindRigidComponents), request, FindRigidComponentsResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Eliminates events, keeping all that they imply for the rest.</summary>
    public ProjectNetworkResponse ProjectNetwork(ProjectNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ProjectNetwork), request, ProjectNetworkResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="ProjectNetwork(ProjectNetworkRequest, CallSettings, CancellationToken)"/>
    public Task<ProjectNetworkResponse> ProjectNetworkAsync(ProjectNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ProjectNetwork), request, ProjectNetworkResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Extends some times to a full schedule.</summary>
    public CompleteScheduleResponse CompleteSchedule(CompleteScheduleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(CompleteSchedule), request, CompleteScheduleResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="CompleteSchedule(CompleteScheduleRequest, CallSettings, CancellationToken)"/>
    public Task<CompleteScheduleResponse> CompleteScheduleAsync(CompleteScheduleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(CompleteSchedule), request, CompleteScheduleResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Splits a network into one per agent.</summary>
    public DecoupleResponse Decouple(DecoupleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(Decouple), request, DecoupleResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="Decouple(DecoupleRequest, CallSettings, CancellationToken)"/>
    public Task<DecoupleResponse> DecoupleAsync(DecoupleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(Decouple), request, DecoupleResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Turns a fixed schedule with resources into a flexible one.</summary>
    public RelaxScheduleResponse RelaxSchedule(RelaxScheduleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(RelaxSchedule), request, RelaxScheduleResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="RelaxSchedule(RelaxScheduleRequest, CallSettings, CancellationToken)"/>
    public Task<RelaxScheduleResponse> RelaxScheduleAsync(RelaxScheduleRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(RelaxSchedule), request, RelaxScheduleResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Parses the content of a network file.</summary>
    public ReadNetworkResponse ReadNetwork(ReadNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ReadNetwork), request, ReadNetworkResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="ReadNetwork(ReadNetworkRequest, CallSettings, CancellationToken)"/>
    public Task<ReadNetworkResponse> ReadNetworkAsync(ReadNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(ReadNetwork), request, ReadNetworkResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Reads a local file in any supported format, which its content tells.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public ReadNetworkResponse ReadNetwork(string path,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        ReadNetwork(Request(path), settings, cancellationToken);

    /// <inheritdoc cref="ReadNetwork(string, CallSettings, CancellationToken)"/>
    public Task<ReadNetworkResponse> ReadNetworkAsync(string path,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Task.Run(() => ReadNetworkAsync(Request(path), settings, cancellationToken), cancellationToken);

    /// <summary>Gives the content of a network file.</summary>
    public WriteNetworkResponse WriteNetwork(WriteNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(WriteNetwork), request, WriteNetworkResponse.Parser,
            blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="WriteNetwork(WriteNetworkRequest, CallSettings, CancellationToken)"/>
    public Task<WriteNetworkResponse> WriteNetworkAsync(WriteNetworkRequest request,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Call(nameof(WriteNetwork), request, WriteNetworkResponse.Parser,
            blocking: false, settings, cancellationToken);

    /// <summary>Tells the engine's version, as MAJOR.MINOR.PATCH.</summary>
    public string GetVersion(CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Version(blocking: true, settings, cancellationToken).Await();

    /// <inheritdoc cref="GetVersion"/>
    public Task<string> GetVersionAsync(
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Version(blocking: false, settings, cancellationToken);

    private static AnalyzeRequest Request(Network network, AnalyzeOptions? options) =>
        new() { Network = Guard.NotNull(network, nameof(network)), Options = options };

    private static ReadNetworkRequest Request(string path) => new()
    {
        Content = UnsafeByteOperations.UnsafeWrap(File.ReadAllBytes(path)),
        Name = Path.GetFileName(path),
    };

    private async Task<string> Version(
        bool blocking, CallSettings? settings, CancellationToken cancellationToken) =>
        (await Call(nameof(GetVersion), new GetVersionRequest(), GetVersionResponse.Parser,
            blocking, settings, cancellationToken).ConfigureAwait(false)).Version;

    private async Task<T> Call<T>(string method, IMessage request, MessageParser<T> parser,
        bool blocking, CallSettings? settings, CancellationToken cancellationToken)
        where T : class, IMessage<T>
    {
        Guard.NotNull(request, nameof(request));
        using var scope = Begin(blocking, settings, cancellationToken);
        return await scope.Finish(transport.Call(method, request, parser, scope)).ConfigureAwait(false);
    }
}
