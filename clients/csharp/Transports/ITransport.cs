using Google.Protobuf;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

internal interface ITransport : IDisposable
{
    // Runs the unary RPC of that name.
    Task<T> Call<T>(string method, IMessage request, MessageParser<T> parser, CallScope scope)
        where T : class, IMessage<T>;

    IAsyncEnumerable<AnalyzeBatchResponse> Batch(IAsyncEnumerable<AnalyzeBatchRequest> requests, CallScope scope);

    ILiveChannel OpenLive();
}

// Takes one step at a time, and can be disposed of during one.
internal interface ILiveChannel : IDisposable
{
    // A refused step is a response with a failure. An exception means that the state is unknown.
    Task<LiveResponse> Step(LiveRequest request, CallScope scope);
}
