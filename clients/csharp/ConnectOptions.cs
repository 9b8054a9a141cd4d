using System.Security.Cryptography.X509Certificates;

namespace LeewayPlanning;

/// <summary>How to reach a server. The default is plain text without credentials.</summary>
public sealed class ConnectOptions
{
    /// <summary>
    /// Whether to use TLS. <see cref="TrustedCertificates"/>, <see cref="ClientCertificate"/> and
    /// <see cref="ServerName"/> each imply it.
    /// </summary>
    public bool UseTls { get; set; }

    /// <summary>The authorities to trust, in place of the system's.</summary>
    public X509Certificate2Collection? TrustedCertificates { get; set; }

    /// <summary>For mutual TLS: this client's certificate, with its private key.</summary>
    public X509Certificate2? ClientCertificate { get; set; }

    /// <summary>The name in the server's certificate, if it is not the address's host.</summary>
    public string? ServerName { get; set; }

    /// <summary>A bearer token from the server's token file.</summary>
    public string? Token { get; set; }

    /// <summary>In place of <see cref="Token"/>: asked before each call, so that tokens can rotate.</summary>
    public Func<string>? TokenProvider { get; set; }

    /// <summary>Allows a token to travel without TLS beyond the loopback interface.</summary>
    public bool AllowPlaintextToken { get; set; }

    /// <summary>
    /// Replaces the HTTP/2 stack, and with it the certificate and keepalive settings. The .NET
    /// Framework needs a WinHttpHandler here. The caller disposes of it.
    /// </summary>
    public HttpMessageHandler? HttpHandler { get; set; }
}
