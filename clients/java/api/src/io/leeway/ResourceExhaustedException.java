package io.leeway;

import io.leeway.v1.Failure;

/** The request is past a limit, memory ran out, or the server is overloaded; see the reason. */
public final class ResourceExhaustedException extends LeewayException {
  private static final long serialVersionUID = 1;

  ResourceExhaustedException(Failure failure) {
    super(failure);
  }
}
