"""Throwaway certificate authorities."""

import datetime
import ipaddress

import grpc
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec


def _subject(name):
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])


def _host(name):
    return x509.IPAddress(ipaddress.ip_address(name)) if name[0].isdigit() else x509.DNSName(name)


class Authority:
    def __init__(self, folder, name):
        self._folder, self._name = folder, name
        self._key = ec.generate_private_key(ec.SECP256R1())
        self.cert, self.key = self._sign(name, self._key, x509.BasicConstraints(True, None), 1)

    def _sign(self, name, key, extension, days):
        now = datetime.datetime.utcnow()
        certificate = x509.CertificateBuilder(
            _subject(self._name), _subject(name), key.public_key(), x509.random_serial_number(),
            now - datetime.timedelta(days=2), now + datetime.timedelta(days=days),
        ).add_extension(extension, critical=False).sign(self._key, hashes.SHA256())
        pem = serialization.Encoding.PEM
        cert_path, key_path = self._folder / f"{name}.pem", self._folder / f"{name}.key"
        cert_path.write_bytes(certificate.public_bytes(pem))
        key_path.write_bytes(key.private_bytes(pem, serialization.PrivateFormat.PKCS8,
                                               serialization.NoEncryption()))
        return cert_path, key_path

    def issue(self, name, hosts=("localhost", "127.0.0.1"), days=1):
        """The paths of a certificate that ends in `days`, and of its key."""
        return self._sign(name, ec.generate_private_key(ec.SECP256R1()),
                          x509.SubjectAlternativeName(map(_host, hosts)), days)

    def server_flags(self, **options):
        cert, key = self.issue("server", **options)
        return ["--tls-cert", cert, "--tls-key", key]

    def trusted(self, client=None):
        pair = [path.read_bytes() for path in reversed(client or ())]
        return grpc.ssl_channel_credentials(self.cert.read_bytes(), *pair)
