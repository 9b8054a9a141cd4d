package io.leeway;

import io.leeway.v1.Failure;

/** No server could be reached, retries included. A failed TLS handshake ends here too. */
public final class UnavailableException extends LeewayException {
  private static final long serialVersionUID = 1;

  UnavailableException(Failure failure) {
    super(failure);
  }
}
