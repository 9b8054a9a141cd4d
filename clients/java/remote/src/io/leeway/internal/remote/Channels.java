package io.leeway.internal.remote;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.TlsChannelCredentials;
import io.leeway.ConnectOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Opens channels with the settings that leeway-server expects. */
final class Channels {
  static final String SERVICE = "leeway.v1.LeewayService";
  static final int ATTEMPTS = 5;

  private static final long KEEPALIVE_SECONDS = 30;
  private static final long KEEPALIVE_TIMEOUT_SECONDS = 20;
  private static final int MAX_TRAILER_BYTES = 1 << 16;
  private static final int MAX_PEM_BYTES = 16 << 20;
  // gRPC retries only what fits its buffers, which by default hold 1 MiB a call.
  private static final long RETRY_BYTES_PER_CALL = 256L << 20;
  private static final long RETRY_BYTES = 1L << 30;

  private static final Map<String, ?> SERVICE_CONFIG = Map.of(
      "loadBalancingConfig", List.of(Map.of("round_robin", Map.of())),
      "methodConfig", List.of(Map.of(
          "name", List.of(Map.of("service", SERVICE)),
          "retryPolicy", Map.of(
              "maxAttempts", (double) ATTEMPTS,
              "initialBackoff", "0.05s",
              "maxBackoff", "1s",
              "backoffMultiplier", 2.0,
              "retryableStatusCodes", List.of("UNAVAILABLE")))));

  private Channels() {}

  static ManagedChannel open(List<Address> addresses, ConnectOptions options) {
    if (options.token().isPresent() && !options.tls() && !options.allowPlaintextToken()
        && !addresses.stream().allMatch(Address::isLoopback)) {
      throw new IllegalArgumentException("the token would travel unencrypted to " + addresses
          + "; turn on tls(), or say allowPlaintextToken() if the network encrypts by itself");
    }
    ManagedChannelBuilder<?> channel = newBuilder(target(addresses, options), options)
        .defaultServiceConfig(SERVICE_CONFIG)
        .disableServiceConfigLookUp()
        .enableRetry()
        .perRpcBufferLimit(RETRY_BYTES_PER_CALL)
        .retryBufferSize(RETRY_BYTES)
        .keepAliveTime(KEEPALIVE_SECONDS, TimeUnit.SECONDS)
        .keepAliveTimeout(KEEPALIVE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .maxInboundMetadataSize(MAX_TRAILER_BYTES)
        .userAgent("leeway-java");
    options.serverName().ifPresent(channel::overrideAuthority);
    return channel.build();
  }

  private static String target(List<Address> addresses, ConnectOptions options) {
    String path = addresses.stream().map(Address::toString)
        .collect(Collectors.joining(",", "/", ""));
    // gRPC's own resolver follows proxy settings, but takes one host, and none with an underscore.
    boolean plain = addresses.size() == 1 && !path.contains("_");
    String query = !plain && options.serverName().isPresent() ? "named" : null;
    try {
      return new URI(plain ? "dns" : AddressListResolver.scheme(), "", path, query, null)
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(addresses + " is no list of server addresses", e);
    }
  }

  private static ManagedChannelBuilder<?> newBuilder(String target, ConnectOptions options) {
    if (!options.tls()) {
      return Grpc.newChannelBuilder(target, InsecureChannelCredentials.create());
    }
    ChannelCredentials credentials = tls(options);
    try {
      return Grpc.newChannelBuilder(target, credentials);
    } catch (RuntimeException e) {
      // gRPC parses the files only now, and does not say which one it means.
      List<Path> files = Stream.of(options.trustedCertificates(), options.clientCertificate(),
          options.clientKey()).flatMap(Optional::stream).toList();
      throw new IllegalArgumentException(
          "TLS cannot be set up with the files " + files + ": " + e.getMessage(), e);
    }
  }

  private static ChannelCredentials tls(ConnectOptions options) {
    TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
    try {
      if (options.trustedCertificates().isPresent()) {
        tls.trustManager(pem(options.trustedCertificates().get(), "CERTIFICATE", ""));
      }
      if (options.clientKey().isPresent()) {
        tls.keyManager(pem(options.clientCertificate().get(), "CERTIFICATE", ""),
            pem(options.clientKey().get(), "PRIVATE KEY",
                "; convert another form with: openssl pkcs8 -topk8 -nocrypt"));
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("a TLS file cannot be read: " + e, e);
    }
    return tls.build();
  }

  private static InputStream pem(Path file, String kind, String advice) throws IOException {
    try (InputStream input = Files.newInputStream(file)) {
      byte[] content = input.readNBytes(MAX_PEM_BYTES);
      if (!new String(content, StandardCharsets.ISO_8859_1).contains("-BEGIN " + kind + "-")) {
        throw new IllegalArgumentException(file + " has no PEM block BEGIN " + kind + advice);
      }
      return new ByteArrayInputStream(content);
    }
  }
}
