package io.leeway;

/** The kind of a failure. The names and numbers are gRPC's, on both transports. */
public enum ErrorCode {
  /** The caller cancelled the call. */
  CANCELLED,
  /** A failure of no known kind. */
  UNKNOWN,
  /** The request is malformed, or its network is unbounded. */
  INVALID_ARGUMENT,
  /** The timeout passed before there was any answer. */
  DEADLINE_EXCEEDED,
  /** Something that the request names does not exist. */
  NOT_FOUND,
  /** Something that the request adds exists already. */
  ALREADY_EXISTS,
  /** The caller may not make this call. */
  PERMISSION_DENIED,
  /** The request is past a limit, memory ran out, or the server is overloaded. */
  RESOURCE_EXHAUSTED,
  /** The request does not fit the present state. */
  FAILED_PRECONDITION,
  /** The server gave the call up, as it does with an idle live network. */
  ABORTED,
  /** A number is outside the range that can be computed with. */
  OUT_OF_RANGE,
  /** The other side does not have the method. */
  UNIMPLEMENTED,
  /** A fault in Leeway or its installation. */
  INTERNAL,
  /** No server can be reached. */
  UNAVAILABLE,
  /** Data was lost. */
  DATA_LOSS,
  /** A credential is missing, wrong or expired. */
  UNAUTHENTICATED;

  /** {@return the canonical number, such as 3 for {@link #INVALID_ARGUMENT}} */
  public int number() {
    return ordinal() + 1;
  }

  static ErrorCode of(int number) {
    ErrorCode[] codes = values();
    return number >= 1 && number <= codes.length ? codes[number - 1] : UNKNOWN;
  }
}
