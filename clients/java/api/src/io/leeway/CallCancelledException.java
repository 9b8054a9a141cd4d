package io.leeway;

import io.leeway.v1.Failure;

/** The call was cancelled, its thread interrupted or its client closed before it had an answer. */
public final class CallCancelledException extends LeewayException {
  private static final long serialVersionUID = 1;

  CallCancelledException(Failure failure) {
    super(failure);
  }
}
