using System.Runtime.CompilerServices;
using LeewayPlanning.V1;

namespace LeewayPlanning;

// Many analyses in one call.
public sealed partial class Leeway
{
    /// <summary>
    /// Analyses many networks and answers in order, as the result is enumerated. A bad network
    /// fails alone, with a <see cref="Failure"/> that <see cref="LeewayException.From"/> can convert.
    /// </summary>
    /// <param name="requests">Enumerated once, possibly ahead of the answers and on another thread.</param>
    /// <param name="settings">The timeout is for the whole batch. There are no progress reports.</param>
    /// <param name="cancellationToken">Cancels the batch.</param>
    public IAsyncEnumerable<AnalyzeBatchResponse> AnalyzeBatchAsync(
        IAsyncEnumerable<AnalyzeBatchRequest> requests,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Batch(Guard.NotNull(requests, nameof(requests)), settings, cancellationToken);

    /// <inheritdoc cref="AnalyzeBatchAsync(IAsyncEnumerable{AnalyzeBatchRequest}, CallSettings, CancellationToken)"/>
    public IAsyncEnumerable<AnalyzeBatchResponse> AnalyzeBatchAsync(
        IEnumerable<AnalyzeBatchRequest> requests,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        Batch(ToAsync(Guard.NotNull(requests, nameof(requests))), settings, cancellationToken);

    /// <inheritdoc cref="AnalyzeBatchAsync(IAsyncEnumerable{AnalyzeBatchRequest}, CallSettings, CancellationToken)"/>
    public IEnumerable<AnalyzeBatchResponse> AnalyzeBatch(IEnumerable<AnalyzeBatchRequest> requests,
        CallSettings? settings = null, CancellationToken cancellationToken = default) =>
        ToBlocking(AnalyzeBatchAsync(requests, settings, cancellationToken));

    private static async IAsyncEnumerable<T> ToAsync<T>(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            yield return item;
        }
        await Task.CompletedTask.ConfigureAwait(false);
    }

    private static IEnumerable<T> ToBlocking<T>(IAsyncEnumerable<T> items)
    {
        var enumerator = items.GetAsyncEnumerator();
        try
        {
            while (enumerator.MoveNextAsync().AsTask().Await())
            {
                yield return enumerator.Current;
            }
        }
        finally
        {
            enumerator.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    private async IAsyncEnumerable<AnalyzeBatchResponse> Batch(
        IAsyncEnumerable<AnalyzeBatchRequest> requests, CallSettings? settings,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var scope = Begin(blocking: false, settings, cancellationToken);
        var responses = transport.Batch(requests, scope).GetAsyncEnumerator(CancellationToken.None);
        await using var disposal = responses.ConfigureAwait(false);
        while (await scope.Finish(responses.MoveNextAsync().AsTask()).ConfigureAwait(false))
        {
            yield return responses.Current;
        }
    }
}
