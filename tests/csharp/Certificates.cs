using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace LeewayPlanning.Tests;

// An authority of its own, and a folder for the files that a server reads.
internal sealed class Certificates : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("leeway").FullName;
    private readonly X509Certificate2 authority;

    public Certificates()
    {
        var request = Request($"CN=Test authority {Guid.NewGuid()}", ECDsa.Create(ECCurve.NamedCurves.nistP256));
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        authority = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
    }

    public X509Certificate2Collection Trusted => [X509Certificate2.CreateFromPem(authority.ExportCertificatePem())];

    public string AuthorityFile => Write("authority.pem", authority.ExportCertificatePem());

    public X509Certificate2 Issue(params string[] hosts)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = Request("CN=test", key);
        var names = new SubjectAlternativeNameBuilder();
        foreach (var host in hosts)
        {
            if (IPAddress.TryParse(host, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(host);
            }
        }
        request.CertificateExtensions.Add(names.Build());
        return request.Create(authority, DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1), [1])
            .CopyWithPrivateKey(key);
    }

    public string[] ServerFlags(params string[] hosts)
    {
        var certificate = Issue(hosts);
        return
        [
            "--tls-cert", Write("server.pem", certificate.ExportCertificatePem()),
            "--tls-key", Write("server.key", certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()),
        ];
    }

    public string Write(string name, string text)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static CertificateRequest Request(string subject, ECDsa key) => new(subject, key, HashAlgorithmName.SHA256);
}
