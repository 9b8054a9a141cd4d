package io.leeway;

import io.leeway.v1.Failure;

/** The request is malformed, or its network is unbounded. Sending it again does not help. */
public final class InvalidInputException extends LeewayException {
  private static final long serialVersionUID = 1;

  InvalidInputException(Failure failure) {
    super(failure);
  }
}
