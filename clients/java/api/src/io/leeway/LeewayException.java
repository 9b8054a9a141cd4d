package io.leeway;

import io.leeway.v1.Failure;

/** A call failed. The same failure has the same subclass, code and reason on both transports. */
public class LeewayException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The failure as the engine or the transport reported it. */
  private final Failure failure;

  LeewayException(Failure failure) {
    super(failure.getMessage());
    this.failure = failure;
  }

  /**
   * Turns a failure that came as a value, as in a batch, into its exception.
   *
   * @param failure the failure
   * @return an exception of the subclass that goes with the failure's code
   */
  public static LeewayException of(Failure failure) {
    return switch (ErrorCode.of(failure.getCode())) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE ->
          new InvalidInputException(failure);
      case RESOURCE_EXHAUSTED -> new ResourceExhaustedException(failure);
      case CANCELLED -> new CallCancelledException(failure);
      case DEADLINE_EXCEEDED -> new DeadlineExceededException(failure);
      case UNAVAILABLE -> new UnavailableException(failure);
      case UNAUTHENTICATED, PERMISSION_DENIED -> new AuthenticationException(failure);
      default -> new LeewayException(failure);
    };
  }

  /** {@return the kind of the failure} */
  public ErrorCode code() {
    return ErrorCode.of(failure.getCode());
  }

  /** {@return a stable key for programs, such as {@code UNKNOWN_EVENT}; or empty} */
  public String reason() {
    return failure.getReason();
  }

  /** {@return the request field at fault, such as {@code network.constraints[3].min}; or empty} */
  public String field() {
    return failure.getField();
  }
}
