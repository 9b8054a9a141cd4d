namespace LeewayPlanning.Tests;

public sealed class ConnectTests : IDisposable
{
    private const string Token = "a-token-for-the-tests";

    private readonly Certificates certificates = new();

    public void Dispose() => certificates.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("localhost")]
    [InlineData("localhost:0")]
    [InlineData("localhost:65536")]
    [InlineData("http://localhost:1")]
    [InlineData("localhost:1,")]
    [InlineData("[:]:1")]
    public void AMalformedAddressIsRefused(string address) =>
        Assert.Contains("HOST:PORT", Assert.Throws<ArgumentException>(() => Leeway.Connect(address)).Message);

    [Fact]
    public void ATokenIsNotSentInClearOrMalformed()
    {
        // Both throw before anything connects.
        Assert.Contains("clear text", Assert.Throws<ArgumentException>(
            () => Leeway.Connect("localhost:1,planner.invalid:1", new() { Token = Token })).Message);
        Assert.Throws<ArgumentException>(() => Leeway.Connect("localhost:1", new() { Token = "a\r\nx-other: b" }));
    }

    [Fact]
    public void TlsChecksTheAuthority()
    {
        using var server = Server.Start(certificates.ServerFlags("localhost", "127.0.0.1"));
        using var strangers = new Certificates();
        Assert.NotEmpty(Version(server.Address, new() { TrustedCertificates = certificates.Trusted }));
        Assert.NotEmpty(Version(server.Address.Replace("127.0.0.1", "localhost"), new() { TrustedCertificates = certificates.Trusted }));
        Assert.Throws<UnavailableException>(() => Version(server.Address, new() { TrustedCertificates = strangers.Trusted }));
        Assert.Throws<UnavailableException>(() => Version(server.Address, new() { UseTls = true }));
        Assert.Throws<UnavailableException>(() => Version(server.Address, new()));
    }

    [Fact]
    public void TlsChecksTheName()
    {
        using var server = Server.Start(certificates.ServerFlags("planner.test"));
        var options = new ConnectOptions { TrustedCertificates = certificates.Trusted };
        Assert.Throws<UnavailableException>(() => Version(server.Address, options));
        options.ServerName = "planner.test";
        Assert.NotEmpty(Version(server.Address, options));
    }

    [Fact]
    public void MutualTlsNeedsACertificateOfTheRightAuthority()
    {
        using var server = Server.Start([.. certificates.ServerFlags("127.0.0.1"), "--tls-client-ca", certificates.AuthorityFile]);
        using var strangers = new Certificates();
        var options = new ConnectOptions { TrustedCertificates = certificates.Trusted };
        Assert.Throws<UnavailableException>(() => Version(server.Address, options));
        options.ClientCertificate = strangers.Issue("client.test");
        Assert.Throws<UnavailableException>(() => Version(server.Address, options));
        options.ClientCertificate = certificates.Issue("client.test");
        Assert.NotEmpty(Version(server.Address, options));
    }

    [Theory]
    [InlineData(null, "TOKEN_MISSING")]
    [InlineData("not-the-right-token", "TOKEN_INVALID")]
    [InlineData("a-token-of-last-year", "TOKEN_EXPIRED")]
    public void ABadTokenIsRefusedOnEveryKindOfCall(string? token, string reason)
    {
        using var server = TokenServer();
        using var leeway = Leeway.Connect(server.Address, new() { Token = token });
        Func<object>[] calls =
        [
            () => leeway.GetVersion(),
            () => leeway.Analyze(Networks.Coupled(), settings: new() { OnProgress = _ => { } }),
            () => leeway.AnalyzeBatch([new()]).ToList(),
            () => leeway.OpenLive(Networks.Coupled()),
        ];
        Assert.All(calls, call => Assert.Equal(reason, Assert.Throws<AuthenticationException>(call).Reason));
    }

    [Fact]
    public void TokensRotate()
    {
        using var server = TokenServer();
        var tokens = new Queue<string>(["a-token-of-last-year", Token + "\n"]);
        using var leeway = Leeway.Connect(server.Address, new() { TokenProvider = tokens.Dequeue });
        Assert.Throws<AuthenticationException>(() => leeway.GetVersion());
        Assert.NotEmpty(leeway.GetVersion());
    }

    [Fact]
    public void OnlyUnavailableIsRetried()
    {
        using var server = Server.Start("--max-events", "1");
        using var handler = new CountingHandler();
        using var leeway = Leeway.Connect(server.Address, new() { HttpHandler = handler });
        var error = Assert.Throws<ResourceExhaustedException>(() => leeway.Analyze(Networks.Coupled()));
        Assert.Equal(("LIMIT_EXCEEDED", 1), (error.Reason, handler.Attempts));

        (handler.Attempts, handler.Refusals) = (0, 4);
        Assert.NotEmpty(leeway.GetVersion());
        (handler.Attempts, handler.Refusals) = (0, 100);
        Assert.Throws<UnavailableException>(() => leeway.GetVersion());
        Assert.Equal(5, handler.Attempts);
    }

    [Fact]
    public async Task NoCallIsLostWhenOneOfTwoReplicasIsKilled()
    {
        using var doomed = new Server();
        using var survivor = new Server();
        using var leeway = Leeway.Connect($"{doomed.Address}, {survivor.Address}");
        await Parallel.ForAsync(0, 10_000, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (span, token) =>
        {
            if (span == 3000)
            {
                doomed.Dispose();
            }
            var answer = await leeway.AnalyzeAsync(Networks.Coupled(span), Networks.Concurrent, null, token);
            Assert.Equal((2 * span) + 2, answer.Naive);
        });
    }

    [Fact]
    public void ALiveNetworkCarriesOnAtAnotherReplica()
    {
        using var doomed = new Server();
        using var survivor = new Server();
        using var first = Leeway.Connect(doomed.Address);
        using var live = first.OpenLive(Networks.Coupled());
        live.Commit("a", 40);
        var state = live.ExportState();
        doomed.Dispose();
        Assert.Throws<UnavailableException>(() => live.Query());
        Assert.Throws<ObjectDisposedException>(() => live.Query());

        using var second = Leeway.Connect($"{doomed.Address},{survivor.Address}");
        using var resumed = second.OpenLive(state);
        Assert.Equal(42, resumed.Query("b").Windows.Single().Latest);
    }

    [Fact]
    public void AMillionEventsPassOnDefaultSettings()
    {
        using var server = new Server();
        using var remote = Leeway.Connect(server.Address);
        using var embedded = Leeway.Embedded();
        var network = Networks.Independent(1_000_000);
        Assert.All([remote, embedded], leeway =>
        {
            var answer = leeway.Analyze(network);
            Assert.Equal((5e6, 1_000_000), (answer.Improved.Value, answer.Windows.Count));
        });
    }

    private static string Version(string address, ConnectOptions options)
    {
        using var leeway = Leeway.Connect(address, options);
        return leeway.GetVersion(new() { Timeout = TimeSpan.FromMinutes(1) });
    }

    private Server TokenServer() => Server.Start(
        "--token-file", certificates.Write("tokens", $"{Token}\na-token-of-last-year expires=2020-01-01T00:00:00Z\n"));

    private sealed class CountingHandler() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
    {
        public int Attempts { get; set; }

        public int Refusals { get; set; }

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            ++Attempts <= Refusals ? throw new IOException("connection reset") : base.SendAsync(request, cancellationToken);
    }
}
