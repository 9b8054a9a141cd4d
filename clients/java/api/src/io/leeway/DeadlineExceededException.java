package io.leeway;

import io.leeway.v1.Failure;

/** The call's timeout passed before it had any answer. */
public final class DeadlineExceededException extends LeewayException {
  private static final long serialVersionUID = 1;

  DeadlineExceededException(Failure failure) {
    super(failure);
  }
}
