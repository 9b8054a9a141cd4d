using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace LeewayPlanning.Transports;

// A channel with the settings that leeway-server expects, and the credentials for its calls.
internal sealed class GrpcConnection : IDisposable
{
    private const string Service = "leeway.v1.LeewayService";

    private static readonly Marshaller<IMessage> Requests = new(
        (message, context) =>
        {
            context.SetPayloadLength(message.CalculateSize());
            message.WriteTo(context.GetBufferWriter());
            context.Complete();
        },
        _ => throw new NotSupportedException());

    private readonly GrpcChannel channel;
    private readonly CallInvoker invoker;
    private readonly Func<string>? token;

    public GrpcConnection(string address, ConnectOptions options)
    {
        var servers = address.Split(',').Select(ParseAddress).ToArray();
        var hasTlsSettings = options.TrustedCertificates is not null || options.ClientCertificate is not null
            || options.ServerName is not null;
        var tls = options.UseTls || hasTlsSettings;
        token = options.Token is { } fixedToken ? () => fixedToken : options.TokenProvider;
        var fault = options switch
        {
            { Token: not null, TokenProvider: not null } => "set Token or TokenProvider, not both",
            { HttpHandler: not null } when hasTlsSettings => "with an HttpHandler, set the certificates on it",
            { ClientCertificate.HasPrivateKey: false } => "the client certificate has no private key",
            { TrustedCertificates.Count: 0 } => "TrustedCertificates is empty, so no server would be trusted",
            { AllowPlaintextToken: false } when token is not null && !tls && !servers.All(IsLoopback) =>
                "the token would travel in clear text; set UseTls, or AllowPlaintextToken on a trusted network",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(fault, nameof(options));
        }
        if (options.Token is not null)
        {
            Headers();
        }

        var settings = new GrpcChannelOptions
        {
            Credentials = tls ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure,
            MaxReceiveMessageSize = null,
            // Only a request that fits these buffers is retried.
            MaxRetryBufferPerCallSize = 256 << 20,
            MaxRetryBufferSize = 1 << 30,
            ServiceConfig = new() { MethodConfigs = { new() { Names = { MethodName.Default }, RetryPolicy = Retry() } } },
            HttpHandler = options.HttpHandler,
            DisposeHttpClient = options.HttpHandler is null,
        };
        channel = GrpcChannels.Create(servers, options, settings);
        invoker = channel.CreateCallInvoker();
    }

    public AsyncUnaryCall<T> Unary<T>(string name, IMessage request, MessageParser<T> parser, CallScope scope)
        where T : class, IMessage<T> =>
        invoker.AsyncUnaryCall(Describe(MethodType.Unary, name, parser), null, Options(scope), request);

    public AsyncDuplexStreamingCall<IMessage, T> Stream<T>(string name, MessageParser<T> parser, CallScope? scope)
        where T : class, IMessage<T> =>
        invoker.AsyncDuplexStreamingCall(Describe(MethodType.DuplexStreaming, name, parser), null, Options(scope));

    public void Dispose() => channel.Dispose();

    private static Method<IMessage, T> Describe<T>(MethodType type, string name, MessageParser<T> parser)
        where T : IMessage<T> =>
        new(type, Service, name, Requests, new Marshaller<T>(
            (_, _) => throw new NotSupportedException(),
            context => parser.ParseFrom(context.PayloadAsReadOnlySequence())));

    private static RetryPolicy Retry() => new()
    {
        MaxAttempts = 5,
        InitialBackoff = TimeSpan.FromMilliseconds(50),
        MaxBackoff = TimeSpan.FromSeconds(1),
        BackoffMultiplier = 2,
        RetryableStatusCodes = { StatusCode.Unavailable },
    };

    private static DnsEndPoint ParseAddress(string address)
    {
        var match = Regex.Match(address.Trim(), @"\A(\[[0-9a-fA-F:.]+\]|[\w.-]+):([0-9]{1,5})\z");
        return match.Success && Uri.CheckHostName(match.Groups[1].Value) != UriHostNameType.Unknown
            && int.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture) is > 0 and <= 65535 and var port
            ? new DnsEndPoint(match.Groups[1].Value.Trim('[', ']'), port)
            : throw new ArgumentException(
                $"'{address}' is not HOST:PORT, such as localhost:50051 or [::1]:50051", nameof(address));
    }

    private static bool IsLoopback(DnsEndPoint server) => IPAddress.TryParse(server.Host, out var ip)
        ? IPAddress.IsLoopback(ip)
        : string.Equals(server.Host, "localhost", StringComparison.OrdinalIgnoreCase);

    private CallOptions Options(CallScope? scope) => new(
        Headers(), scope is { HasDeadline: true } ? DateTime.UtcNow + scope.Remaining : null, scope?.Token ?? default);

    private Metadata? Headers()
    {
        if (token is null)
        {
            return null;
        }
        // Trimmed, because a token read from a file ends in a line break.
        var value = token()?.Trim() ?? "";
        return value.Length > 0 && value.All(c => c is > ' ' and <= '~')
            ? new Metadata { { "authorization", "Bearer " + value } }
            : throw new ArgumentException("a token must be one word of printable ASCII characters");
    }
}
