package io.leeway.internal.remote;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import io.grpc.Metadata;
import io.grpc.Status;
import io.leeway.LeewayException;
import io.leeway.v1.Failure;
import java.nio.channels.ClosedChannelException;
import java.util.List;

/**
 * Turns gRPC statuses into exceptions. It reads google.rpc.Status by field number: the few values
 * that it needs are not worth a dependency on Google's common protos, whose version hosts pin.
 */
final class Statuses {
  private static final Metadata.Key<byte[]> DETAILS =
      Metadata.Key.of("grpc-status-details-bin", Metadata.BINARY_BYTE_MARSHALLER);
  private static final int STATUS_CODE = 1;
  private static final int STATUS_MESSAGE = 2;
  private static final int STATUS_DETAILS = 3;
  private static final int ANY_TYPE_URL = 1;
  private static final int ANY_VALUE = 2;
  private static final int ERROR_INFO_REASON = 1;
  private static final int BAD_REQUEST_VIOLATIONS = 1;
  private static final int VIOLATION_FIELD = 1;

  private Statuses() {}

  static LeewayException toException(Status status, Metadata trailers, String servers) {
    Throwable cause = status.getCause();
    Status.Code code = isFailedWrite(cause) ? Status.Code.UNAVAILABLE : status.getCode();
    Failure.Builder failure = Failure.newBuilder().setCode(code.value());
    failure.setMessage(status.getDescription() != null ? status.getDescription() : code.name());
    byte[] details = trailers.get(DETAILS);
    if (details != null) {
      readDetails(ByteString.copyFrom(details), failure);
    }
    if (failure.getReason().isEmpty()) {
      // gRPC or a proxy made this status, so it does not say where the call went.
      failure.setMessage("the call to " + servers + " failed: " + failure.getMessage()
          + (cause != null && cause.getMessage() != null ? ": " + cause.getMessage() : ""));
      if (code == Status.Code.CANCELLED || code == Status.Code.DEADLINE_EXCEEDED) {
        failure.setReason(code.name());
      }
    }
    LeewayException exception = LeewayException.of(failure.build());
    exception.initCause(cause);
    return exception;
  }

  /** grpc-java reports a write to a connection that has just died as UNKNOWN, and never retries. */
  static boolean isFailedWrite(Throwable cause) {
    return cause instanceof ClosedChannelException;
  }

  private static void readDetails(ByteString status, Failure.Builder failure) {
    for (ByteString detail : all(status, STATUS_DETAILS)) {
      String type = first(detail, ANY_TYPE_URL).toStringUtf8();
      ByteString value = first(detail, ANY_VALUE);
      if (type.endsWith("/google.rpc.ErrorInfo")) {
        failure.setReason(first(value, ERROR_INFO_REASON).toStringUtf8());
        // A proxy may have rewritten the plain code and message, but leaves these alone.
        field(status, STATUS_CODE).getVarintList().forEach(n -> failure.setCode(n.intValue()));
        all(status, STATUS_MESSAGE).forEach(text -> failure.setMessage(text.toStringUtf8()));
      } else if (type.endsWith("/google.rpc.BadRequest")) {
        failure.setField(
            first(first(value, BAD_REQUEST_VIOLATIONS), VIOLATION_FIELD).toStringUtf8());
      }
    }
  }

  private static ByteString first(ByteString message, int field) {
    List<ByteString> values = all(message, field);
    return values.isEmpty() ? ByteString.EMPTY : values.get(0);
  }

  private static List<ByteString> all(ByteString message, int field) {
    return field(message, field).getLengthDelimitedList();
  }

  private static UnknownFieldSet.Field field(ByteString message, int number) {
    try {
      return UnknownFieldSet.parseFrom(message).getField(number);
    } catch (InvalidProtocolBufferException e) {
      // The code and the message stand without the details.
      return UnknownFieldSet.Field.getDefaultInstance();
    }
  }
}
