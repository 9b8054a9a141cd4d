using System.Runtime.InteropServices;
using Google.Protobuf;
using LeewayPlanning.Native;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

internal sealed class EmbeddedTransport : ITransport
{
    public EmbeddedTransport()
    {
        try
        {
            new NativeCall().Dispose();
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException
            or EntryPointNotFoundException)
        {
            throw new NativeLibraryException(
                $"Leeway's native library does not load on {RuntimeInformation.OSDescription} "
                + $"({RuntimeInformation.ProcessArchitecture}, {RuntimeInformation.FrameworkDescription}). "
                + "It needs linux-x64 with glibc 2.36 or later, and all files of the package's "
                + "runtimes/linux-x64/native in one folder. Leeway.Connect needs no native code. "
                + $"The loader said: {error.Message}", error);
        }
    }

    public Task<T> Call<T>(string method, IMessage request, MessageParser<T> parser, CallScope scope)
        where T : class, IMessage<T> =>
        Start(scope, () =>
        {
            using var call = new EmbeddedCall(scope);
            if (request is AnalyzeRequest)
            {
                call.Watch();
            }
            return call.Run(method, request) ? call.Parse(parser) : throw LeewayException.ForCall(call.Failure);
        });

    public async IAsyncEnumerable<AnalyzeBatchResponse> Batch(
        IAsyncEnumerable<AnalyzeBatchRequest> requests, CallScope scope)
    {
        await foreach (var item in requests.WithCancellation(scope.Token).ConfigureAwait(false))
        {
            yield return await Start(scope, () => Analyze(Guard.NotNull(item, nameof(requests)), scope))
                .ConfigureAwait(false);
        }
    }

    public ILiveChannel OpenLive() => new LiveChannel();

    public void Dispose()
    {
    }

    private static Task<T> Start<T>(CallScope scope, Func<T> work)
    {
        if (!scope.Blocking)
        {
            return Task.Run(work, scope.Token);
        }
        try
        {
            return Task.FromResult(work());
        }
        catch (Exception error)
        {
            return Task.FromException<T>(error);
        }
    }

    private static AnalyzeBatchResponse Analyze(AnalyzeBatchRequest item, CallScope scope)
    {
        using var call = new EmbeddedCall(scope);
        return call.Run(nameof(Leeway.Analyze), item.Request ?? new())
            ? new() { Id = item.Id, Result = call.Parse(AnalyzeResponse.Parser) }
            : new() { Id = item.Id, Failure = Refusal(call.Failure) };
    }

    // A failure of one item of a stream, unless it ends the whole stream.
    private static Failure Refusal(Failure failure) =>
        (ErrorCode)failure.Code is ErrorCode.Cancelled or ErrorCode.DeadlineExceeded
            ? throw LeewayException.ForCall(failure)
            : failure;

    private sealed class LiveChannel : ILiveChannel
    {
        private readonly NativeLive live = EmbeddedCall.Allocated(new NativeLive());

        public Task<LiveResponse> Step(LiveRequest request, CallScope scope) => Start(scope, () =>
        {
            using var call = new EmbeddedCall(scope);
            if (!call.Step(live, request))
            {
                return new LiveResponse { Failure = Refusal(call.Failure) };
            }
            if (request.Open is not null)
            {
                live.Weigh();
            }
            return call.Parse(LiveResponse.Parser);
        });

        public void Dispose() => live.Dispose();
    }
}
