using System.Net;
using Grpc.Core;
using Grpc.Net.Client;
#if NET
using System.Security.Cryptography.X509Certificates;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
#endif

namespace LeewayPlanning.Transports;

// The part of a channel that depends on the runtime: balancing, keepalive and certificates.
internal static class GrpcChannels
{
#if NET
    public static GrpcChannel Create(DnsEndPoint[] servers, ConnectOptions options, GrpcChannelOptions settings)
    {
        if (options.HttpHandler is not null && servers.Length == 1)
        {
            return Direct(servers[0], settings);
        }
        settings.HttpHandler ??= Handler(options);
        settings.InitialReconnectBackoff = TimeSpan.FromMilliseconds(100);
        settings.MaxReconnectBackoff = TimeSpan.FromSeconds(5);
        settings.ServiceConfig!.LoadBalancingConfigs.Add(new RoundRobinConfig());
        if (servers.Length == 1 && !IPAddress.TryParse(servers[0].Host, out _))
        {
            settings.ServiceProvider = new Resolvers(new DnsResolverFactory(TimeSpan.FromSeconds(30)));
            return GrpcChannel.ForAddress($"dns:///{servers[0].Host}:{servers[0].Port}", settings);
        }
        settings.ServiceProvider = new Resolvers(
            new StaticResolverFactory(_ => servers.Select(server => new BalancerAddress(server))));
        return GrpcChannel.ForAddress("static:///leeway", settings);
    }

    private static HttpMessageHandler Handler(ConnectOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(20),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            ConnectTimeout = TimeSpan.FromSeconds(20),
            EnableMultipleHttp2Connections = true,
            // A proxy from the environment would silently turn balancing off.
            UseProxy = false,
        };
        if (options.TrustedCertificates is { } authorities)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }
        if (options.ClientCertificate is { } certificate)
        {
            handler.SslOptions.LocalCertificateSelectionCallback = (_, _, _, _, _) => certificate;
        }
        return options.ServerName is { } name ? new HostHandler(name) { InnerHandler = handler } : handler;
    }

    // .NET checks the server's certificate against the Host header.
    private sealed class HostHandler(string name) : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            request.Headers.Host = name;
            return base.SendAsync(request, cancellationToken);
        }
    }

    private sealed class Resolvers(ResolverFactory factory) : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(IEnumerable<ResolverFactory>) ? new[] { factory } : null;
    }
#else
    public static GrpcChannel Create(DnsEndPoint[] servers, ConnectOptions options, GrpcChannelOptions settings) =>
        servers.Length == 1 && options is { TrustedCertificates: null, ClientCertificate: null, ServerName: null }
            ? Direct(servers[0], settings)
            : throw new PlatformNotSupportedException(
                "several addresses and the certificate options need .NET 8; on this runtime, "
                + "use one address and set the certificates on ConnectOptions.HttpHandler");
#endif

    private static GrpcChannel Direct(DnsEndPoint server, GrpcChannelOptions settings)
    {
        var scheme = settings.Credentials == ChannelCredentials.Insecure ? "http" : "https";
        return GrpcChannel.ForAddress(new UriBuilder(scheme, server.Host, server.Port).Uri, settings);
    }
}
