package io.leeway;

import io.leeway.v1.Failure;

/** The server refused the call's token as missing, wrong or expired. */
public final class AuthenticationException extends LeewayException {
  private static final long serialVersionUID = 1;

  AuthenticationException(Failure failure) {
    super(failure);
  }
}
