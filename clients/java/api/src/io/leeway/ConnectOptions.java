package io.leeway;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** How to secure the connection to a server. Immutable. */
public final class ConnectOptions {
  private final boolean tls;
  private final Path trustedCertificates;
  private final Path clientCertificate;
  private final Path clientKey;
  private final String serverName;
  private final Supplier<String> token;
  private final boolean allowPlaintextToken;

  private ConnectOptions(Builder builder) {
    trustedCertificates = builder.trustedCertificates;
    clientCertificate = builder.clientCertificate;
    clientKey = builder.clientKey;
    serverName = builder.serverName;
    token = builder.token;
    allowPlaintextToken = builder.allowPlaintextToken;
    tls = builder.tls || trustedCertificates != null || clientKey != null || serverName != null;
  }

  /** {@return a builder that starts with neither TLS nor a token} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return whether the connection uses TLS} */
  public boolean tls() {
    return tls;
  }

  /** {@return the file of trusted certificates; empty for the JVM's own} */
  public Optional<Path> trustedCertificates() {
    return Optional.ofNullable(trustedCertificates);
  }

  /** {@return the file of the certificate chain for mutual TLS} */
  public Optional<Path> clientCertificate() {
    return Optional.ofNullable(clientCertificate);
  }

  /** {@return the file of the private key for mutual TLS} */
  public Optional<Path> clientKey() {
    return Optional.ofNullable(clientKey);
  }

  /** {@return the name that a server's certificate must hold; empty for the address's host} */
  public Optional<String> serverName() {
    return Optional.ofNullable(serverName);
  }

  /** {@return the source of the bearer token} */
  public Optional<Supplier<String>> token() {
    return Optional.ofNullable(token);
  }

  /** {@return whether a token may leave this machine without TLS} */
  public boolean allowPlaintextToken() {
    return allowPlaintextToken;
  }

  /** Collects the options. Every TLS option turns TLS on. */
  public static final class Builder {
    private boolean tls;
    private Path trustedCertificates;
    private Path clientCertificate;
    private Path clientKey;
    private String serverName;
    private Supplier<String> token;
    private boolean allowPlaintextToken;

    private Builder() {}

    /**
     * Turns TLS on. Without further options it trusts what the JVM trusts.
     *
     * @return this builder
     */
    public Builder tls() {
      tls = true;
      return this;
    }

    /**
     * Trusts only these certificates.
     *
     * @param file one or more certificates in PEM
     * @return this builder
     */
    public Builder trustedCertificates(Path file) {
      trustedCertificates = Objects.requireNonNull(file, "file");
      return this;
    }

    /**
     * Presents a certificate, for mutual TLS.
     *
     * @param chain the certificate chain in PEM
     * @param key its unencrypted key in PKCS #8 PEM ({@code BEGIN PRIVATE KEY})
     * @return this builder
     */
    public Builder clientCertificate(Path chain, Path key) {
      clientCertificate = Objects.requireNonNull(chain, "chain");
      clientKey = Objects.requireNonNull(key, "key");
      return this;
    }

    /**
     * Checks the server's certificate against a name other than the address's host.
     *
     * @param name the name in the certificate
     * @return this builder
     */
    public Builder serverName(String name) {
      serverName = Objects.requireNonNull(name, "name");
      return this;
    }

    /**
     * Sends a bearer token with every call.
     *
     * @param value the token; white space around it is dropped
     * @return this builder
     */
    public Builder token(String value) {
      Objects.requireNonNull(value, "value");
      return token(() -> value);
    }

    /**
     * Sends a bearer token that changes over time.
     *
     * @param source asked at the start of every call, from any thread
     * @return this builder
     */
    public Builder token(Supplier<String> source) {
      token = Objects.requireNonNull(source, "source");
      return this;
    }

    /**
     * Lets a token go without TLS to an address other than loopback, as in a service mesh that
     * encrypts by itself.
     *
     * @return this builder
     */
    public Builder allowPlaintextToken() {
      allowPlaintextToken = true;
      return this;
    }

    /** {@return the options} */
    public ConnectOptions build() {
      return new ConnectOptions(this);
    }
  }
}
