package io.leeway.internal.remote;

import com.google.protobuf.Parser;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.Status;
import io.leeway.internal.spi.Rpc;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.AnalyzeWithProgressResponse;
import io.leeway.v1.LiveResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The service's methods, without generated stubs, which would tie users to one gRPC version. */
final class Methods {
  static final MethodDescriptor<byte[], AnalyzeWithProgressResponse> ANALYZE_WITH_PROGRESS =
      of(MethodType.BIDI_STREAMING, "AnalyzeWithProgress", AnalyzeWithProgressResponse.parser());
  static final MethodDescriptor<byte[], AnalyzeBatchResponse> ANALYZE_BATCH =
      of(MethodType.BIDI_STREAMING, "AnalyzeBatch", AnalyzeBatchResponse.parser());
  static final MethodDescriptor<byte[], LiveResponse> LIVE =
      of(MethodType.BIDI_STREAMING, "Live", LiveResponse.parser());

  private Methods() {}

  static <R> MethodDescriptor<byte[], R> unary(Rpc<R> rpc) {
    return of(MethodType.UNARY, rpc.name(), rpc.parser());
  }

  private static <R> MethodDescriptor<byte[], R> of(
      MethodType type, String name, Parser<R> parser) {
    return MethodDescriptor.newBuilder(new Requests(), new Responses<>(parser))
        .setType(type)
        .setFullMethodName(MethodDescriptor.generateFullMethodName(Channels.SERVICE, name))
        .build();
  }

  /** Requests are bytes, so that gRPC's retry buffer holds no objects and encodes nothing again. */
  private static final class Requests implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] request) {
      return new ByteArrayInputStream(request);
    }

    @Override
    public byte[] parse(InputStream input) {
      throw new UnsupportedOperationException("a client reads no requests");
    }
  }

  private record Responses<R>(Parser<R> parser) implements MethodDescriptor.Marshaller<R> {
    @Override
    public InputStream stream(R response) {
      throw new UnsupportedOperationException("a client writes no responses");
    }

    @Override
    public R parse(InputStream input) {
      try {
        if (input instanceof KnownLength) {
          byte[] bytes = new byte[input.available()];
          return parser.parseFrom(bytes, 0, input.readNBytes(bytes, 0, bytes.length));
        }
        return parser.parseFrom(input);
      } catch (IOException e) {
        throw Status.INTERNAL.withDescription("the answer is malformed").withCause(e)
            .asRuntimeException();
      }
    }
  }
}
