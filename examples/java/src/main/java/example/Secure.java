package example;

import io.leeway.ConnectOptions;
import io.leeway.Leeway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reaches replicas with mutual TLS and a token. Arguments: addresses, a folder of credentials. */
public final class Secure {
  private Secure() {}

  public static void main(String[] args) throws IOException {
    String addresses = args[0];
    Path folder = Path.of(args[1]);
    ConnectOptions options = ConnectOptions.builder()
        .trustedCertificates(folder.resolve("server.pem"))
        .clientCertificate(folder.resolve("client.pem"), folder.resolve("client.key"))
        .token(Files.readString(folder.resolve("token")))
        .build();
    try (Leeway leeway = Leeway.connect(addresses, options)) {
      System.out.println("Leeway " + leeway.version());
    }
  }
}
