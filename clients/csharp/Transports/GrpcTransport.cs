using Google.Protobuf;
using Grpc.Core;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

internal sealed class GrpcTransport(string address, ConnectOptions options) : ITransport
{
    private readonly GrpcConnection connection = new(address, options);

    public async Task<T> Call<T>(string method, IMessage request, MessageParser<T> parser, CallScope scope)
        where T : class, IMessage<T>
    {
        if (request is AnalyzeRequest analysis && (scope.OnProgress is not null || scope.StopToken.CanBeCanceled))
        {
            return (T)(IMessage)await AnalyzeWithProgress(analysis, scope).ConfigureAwait(false);
        }
        using var call = connection.Unary(method, request, parser, scope);
        return await GrpcErrors.Translate(call.ResponseAsync).ConfigureAwait(false);
    }

    public async IAsyncEnumerable<AnalyzeBatchResponse> Batch(
        IAsyncEnumerable<AnalyzeBatchRequest> requests, CallScope scope)
    {
        using var call = connection.Stream(nameof(Leeway.AnalyzeBatch), AnalyzeBatchResponse.Parser, scope);
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(scope.Token);
        var token = abandoned.Token;
        // The server stops reading while its answers are unread, so both must go on at once.
        var writing = Task.Run(() => WriteAll(call.RequestStream, requests, token), CancellationToken.None);
        try
        {
            while (await GrpcErrors.Translate(call.ResponseStream.MoveNext(default)).ConfigureAwait(false))
            {
                yield return call.ResponseStream.Current;
            }
            // If `requests` threw, that comes after the answers to all that it gave.
            await writing.ConfigureAwait(false);
        }
        finally
        {
            abandoned.Cancel();
        }
    }

    public ILiveChannel OpenLive() => new LiveChannel(connection.Stream("Live", LiveResponse.Parser, scope: null));

    public void Dispose() => connection.Dispose();

    private static async Task WriteAll(IClientStreamWriter<IMessage> stream,
        IAsyncEnumerable<AnalyzeBatchRequest> requests, CancellationToken token)
    {
        try
        {
            await foreach (var request in requests.WithCancellation(token).ConfigureAwait(false))
            {
                Guard.NotNull(request, nameof(requests));
                if (!await Attempt(() => stream.WriteAsync(request)).ConfigureAwait(false))
                {
                    return;
                }
            }
        }
        finally
        {
            await Attempt(stream.CompleteAsync).ConfigureAwait(false);
        }
    }

    // False if the call has ended. After a write, the next read says why.
    private static async Task<bool> Attempt(Func<Task> operation)
    {
        try
        {
            await operation().ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (error is RpcException or InvalidOperationException
            or OperationCanceledException or IOException)
        {
            return false;
        }
    }

    private static async Task<T> Read<T>(IAsyncStreamReader<T> stream) =>
        await GrpcErrors.Translate(stream.MoveNext(default)).ConfigureAwait(false)
            ? stream.Current
            : throw LeewayException.From(LeewayException.Describe(
                ErrorCode.Unavailable, "", "the server ended the stream without an answer"));

    private async Task<AnalyzeResponse> AnalyzeWithProgress(AnalyzeRequest request, CallScope scope)
    {
        using var call = connection.Stream(nameof(AnalyzeWithProgress), AnalyzeWithProgressResponse.Parser, scope);
        Task<bool> Write(AnalyzeWithProgressRequest message) => Attempt(() => call.RequestStream.WriteAsync(message));

        await Write(new() { Request = request }).ConfigureAwait(false);
        var stopSent = Task.CompletedTask;
        using var stopping = scope.OnStop(() => stopSent = Write(new() { Stop = true }));
        while (true)
        {
            var update = await Read(call.ResponseStream).ConfigureAwait(false);
            if (update.Result is not null)
            {
                // Ending the stream lets the server see a finished call, not a cancelled one.
                stopping.Dispose();
                await stopSent.ConfigureAwait(false);
                await Attempt(call.RequestStream.CompleteAsync).ConfigureAwait(false);
                await Attempt(() => call.ResponseStream.MoveNext(default)).ConfigureAwait(false);
                return update.Result;
            }
            if (update.Progress is not null)
            {
                scope.OnProgress?.Invoke(update.Progress);
            }
        }
    }

    private sealed class LiveChannel(AsyncDuplexStreamingCall<IMessage, LiveResponse> call) : ILiveChannel
    {
        public void Dispose() => call.Dispose();

        // The stream outlives any one deadline, so a step that is given up on ends the stream.
        public async Task<LiveResponse> Step(LiveRequest request, CallScope scope)
        {
            using var ending = scope.Token.Register(Dispose);
            await Attempt(() => call.RequestStream.WriteAsync(request)).ConfigureAwait(false);
            return await Read(call.ResponseStream).ConfigureAwait(false);
        }
    }
}
