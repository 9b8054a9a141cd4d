namespace LeewayPlanning.Tests;

public sealed class EmbeddedCallTests() : CallTests(Leeway.Embedded());

public sealed class GrpcCallTests(Server server) : CallTests(Leeway.Connect(server.Address)), IClassFixture<Server>;

// What must be alike on both transports.
public abstract class CallTests(Leeway leeway) : IDisposable
{
    public void Dispose()
    {
        leeway.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public void NamesKeepUmlautsEmojiAndZeros()
    {
        string[] names = ["Größe 🚚", "日本\0語"];
        Assert.Equal(names, leeway.Analyze(Networks.Coupled(100, names[0], names[1])).Windows.Select(w => w.Event));
        var unbounded = new NetworkBuilder().Event(names[0]).Build();
        Assert.Contains(names[0], Assert.Throws<InvalidInputException>(() => leeway.Analyze(unbounded)).Message);
    }

    [Fact]
    public void AnEmptyResponseIsNotNull()
    {
        Assert.Empty(leeway.AnalyzeBatch([]));
        Assert.Empty(leeway.FindRigidComponents(new() { Network = Networks.Coupled() }).Components);
    }

    [Fact]
    public void ReadsAFileThroughTheEngine()
    {
        var path = Path.GetTempFileName();
        File.WriteAllText(path, "from;to;lb;ub\r\nz;Prüfung;0;2,5\r\n", System.Text.Encoding.Unicode);
        var network = leeway.ReadNetwork(path).Network;
        File.Delete(path);
        Assert.Equal(2.5, leeway.Analyze(network).WindowsByEvent()["Prüfung"].End);
        Assert.Throws<FileNotFoundException>(() => leeway.ReadNetwork(path));
    }

    [Fact]
    public async Task CallsFromManyThreadsGetTheirOwnAnswers()
    {
        await Task.WhenAll(Enumerable.Range(0, 8).Select(thread => Task.Factory.StartNew(() =>
        {
            for (var span = 100 * thread; span < 100 * thread + 50; span++)
            {
                Assert.Equal(span + 2, leeway.Analyze(Networks.Coupled(span)).Improved.Value);
            }
        }, TaskCreationOptions.LongRunning)));
    }

    [Fact]
    public async Task CancellationBeforeTheStart()
    {
        var token = new CancellationToken(canceled: true);
        var call = leeway.AnalyzeAsync(Networks.LongSearch(), cancellationToken: token);
        Assert.Equal(token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call)).CancellationToken);
        Assert.True(call.IsCanceled);
        Assert.ThrowsAny<OperationCanceledException>(() => leeway.GetVersion(new() { StopToken = token }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task CancellationDuringASearch(bool withProgress)
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        var call = leeway.AnalyzeAsync(Networks.LongSearch(), new() { OnProgress = withProgress ? _ => { } : null }, source.Token);
        Assert.Equal(source.Token, (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call)).CancellationToken);
    }

    [Fact]
    public void StoppingKeepsTheBestSoFarWhileGarbageIsCollected()
    {
        using var stop = new CancellationTokenSource();
        var values = new List<double>();
        var answer = leeway.Analyze(Networks.LongSearch(), new()
        {
            StopToken = stop.Token,
            OnProgress = progress =>
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                values.AddRange(progress.HasValue ? [progress.Value] : []);
                if (values.Count == 3)
                {
                    stop.Cancel();
                }
            },
        });
        Assert.Equal(Limit.Stopped, answer.Limit);
        Assert.InRange(answer.Improved.Value, values.Max(), answer.Improved.UpperBound);
    }

    [Fact]
    public void ATimeoutKeepsTheBestSoFar()
    {
        var answer = leeway.Analyze(Networks.LongSearch(), new() { Timeout = TimeSpan.FromSeconds(3) });
        Assert.Equal(Limit.Deadline, answer.Limit);
        Assert.InRange(answer.Improved.Value, answer.Concurrent, answer.Improved.UpperBound);
    }

    [Fact]
    public void TimeoutsAtTheEdges()
    {
        Assert.Throws<DeadlineExceededException>(() => leeway.GetVersion(new() { Timeout = TimeSpan.Zero }));
        Assert.NotEmpty(leeway.GetVersion(new() { Timeout = TimeSpan.MaxValue }));
        Assert.NotEmpty(leeway.GetVersion(new() { Timeout = Timeout.InfiniteTimeSpan }));
    }

    [Fact]
    public void WhatTheCallbackThrowsReachesTheCaller()
    {
        var mine = new FormatException();
        var settings = new CallSettings { OnProgress = _ => throw mine };
        Assert.Same(mine, Assert.Throws<FormatException>(() => leeway.Analyze(Networks.LongSearch(), settings)));
        Assert.True(leeway.Analyze(Networks.Coupled()).Consistent);
    }

    [Fact]
    public void DisposingCancelsRunningCallsAndRefusesLaterOnes()
    {
        using var live = leeway.OpenLive(Networks.Coupled());
        var settings = new CallSettings { OnProgress = _ => leeway.Dispose() };
        Assert.ThrowsAny<OperationCanceledException>(() => leeway.Analyze(Networks.LongSearch(), settings));
        Assert.Throws<ObjectDisposedException>(() => leeway.GetVersion());
        Assert.Throws<ObjectDisposedException>(() => leeway.OpenLive(Networks.Coupled()));
        Assert.Throws<ObjectDisposedException>(() => live.Query());
    }

    [Fact]
    public void ALongBatchAnswersInOrderAndBadNetworksFailAlone()
    {
        var unbounded = new NetworkBuilder().Event("a").Build();
        var responses = leeway.AnalyzeBatch(Enumerable.Range(0, 500).Select(i => new AnalyzeBatchRequest
        {
            Id = $"n{i}",
            Request = new() { Network = i % 7 == 0 ? unbounded : Networks.Coupled(i) },
        })).ToList();
        Assert.Equal(Enumerable.Range(0, 500).Select(i => $"n{i}"), responses.Select(response => response.Id));
        Assert.All(responses, (response, i) => Assert.True(i % 7 == 0
            ? LeewayException.From(response.Failure) is InvalidInputException
            : response.Result.Improved.Value == i + 2));
    }

    [Fact]
    public void ABatchCanBeLeftAndItsSourceCanThrow()
    {
        var request = new AnalyzeBatchRequest { Request = new() { Network = Networks.Coupled() } };
        Assert.Equal(3, leeway.AnalyzeBatch(Enumerable.Repeat(request, int.MaxValue)).Take(3).Count());

        var failing = Enumerable.Range(0, 5).Select(i => i < 2 ? request : throw new FormatException());
        var answered = new List<AnalyzeBatchResponse>();
        Assert.Throws<FormatException>(() => answered.AddRange(leeway.AnalyzeBatch(failing)));
        Assert.Equal(2, answered.Count);
    }

    [Fact]
    public void ACommitmentNarrowsWhatFollows()
    {
        var network = Networks.Coupled();
        using var live = leeway.OpenLive(network);
        live.Commit("a", 40);
        var latest = live.Query("b").Windows[0].Latest;
        Assert.Equal(42, latest);
    }

    [Fact]
    public async Task ALiveNetworkRollsBackAndCarriesOnElsewhere()
    {
        using var live = await leeway.OpenLiveAsync(Networks.Coupled());
        var checkpoint = await live.CheckpointAsync();
        Assert.True(live.Commit("a", 40).Accepted);
        Assert.False((await live.CommitAsync("b", 50)).Accepted);
        Assert.Throws<InvalidInputException>(() => live.Commit("nobody", 1));
        Assert.ThrowsAny<OperationCanceledException>(() => live.Apply(new() { Query = new() }, null, new(canceled: true)));

        using var other = Leeway.Embedded();
        using var copy = other.OpenLive(live.ExportState());
        Assert.Equal(42, copy.Query("b").WindowsByEvent()["b"].Latest);

        live.Rollback(checkpoint);
        Assert.Equal(102, (await live.QueryAsync()).WindowsByEvent()["b"].Latest);
        live.Dispose();
        Assert.Throws<ObjectDisposedException>(() => live.Query());
    }

    [Fact]
    public async Task ALiveStepTimesOutOrIsCancelled()
    {
        var search = Networks.LongSearch();
        search.Options.Method = Method.Best;
        var soon = TimeSpan.FromMilliseconds(200);
        Assert.Throws<DeadlineExceededException>(() => leeway.OpenLive(search.Network, search.Options, new() { Timeout = soon }));
        using var source = new CancellationTokenSource(soon);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => leeway.OpenLiveAsync(search.Network, search.Options, null, source.Token));
    }

    [Fact]
    public async Task LiveStepsFromManyThreadsTakeTurns()
    {
        using var live = leeway.OpenLive(Networks.Coupled());
        var edit = new LiveEdit { AddConstraints = { new Constraint { Source = "z", Target = "a", Max = 50 } } };
        var responses = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => Task.Run(() => live.EditAsync(edit))));
        Assert.Equal(Enumerable.Range(2, 100), responses.Select(response => response.ConstraintIds.Single()).Order());
    }

    [Fact]
    public async Task ALiveNetworkCanBeDisposedOfDuringItsSteps()
    {
        var live = leeway.OpenLive(Networks.Independent(5000));
        var steps = Enumerable.Range(0, 50).Select(_ => live.QueryAsync()).ToList();
        await steps[0];
        live.Dispose();
        foreach (var step in steps)
        {
            var error = await Record.ExceptionAsync(async () => Assert.Equal(5000, (await step).Windows.Count));
            Assert.True(error is null or ObjectDisposedException or OperationCanceledException, error?.ToString());
        }
    }

    [Fact]
    public void AnInconsistentNetworkHasNoWindowsAndDoesNotOpen()
    {
        var network = new NetworkBuilder().Activity("a", 5).Release("a", 10).Deadline("a", 12).Build();
        var error = Assert.Throws<InconsistentNetworkException>(() => leeway.Analyze(network).WindowsByEvent());
        Assert.Equal(3, error.Detail.Shortfall);
        Assert.Contains("deadline of a", error.Message);
        Assert.Equal(2, Assert.Throws<InconsistentNetworkException>(() => leeway.OpenLive(network)).Conflict.Count);
    }
}
