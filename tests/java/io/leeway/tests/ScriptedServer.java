package io.leeway.tests;

import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;

/** A gRPC server on loopback that counts calls, and answers as told with an empty message. */
final class ScriptedServer implements AutoCloseable {
  private final AtomicInteger calls = new AtomicInteger();
  private final io.grpc.Server server;

  /** The first calls end with the given statuses, and all later ones succeed. */
  ScriptedServer(Status... script) throws IOException {
    MethodDescriptor<InputStream, InputStream> analyze = MethodDescriptor
        .newBuilder(new Streams(), new Streams()).setType(MethodDescriptor.MethodType.UNARY)
        .setFullMethodName("leeway.v1.LeewayService/Analyze").build();
    server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
        .maxInboundMessageSize(Integer.MAX_VALUE)
        .addService(ServerServiceDefinition.builder("leeway.v1.LeewayService")
            .addMethod(analyze, (call, headers) -> {
              int index = calls.getAndIncrement();
              call.request(1);
              return answer(call, index < script.length ? script[index] : Status.OK);
            }).build())
        .build().start();
  }

  String address() {
    return "127.0.0.1:" + server.getPort();
  }

  int calls() {
    return calls.get();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }

  private static ServerCall.Listener<InputStream> answer(
      ServerCall<InputStream, InputStream> call, Status status) {
    return new ServerCall.Listener<>() {
      @Override
      public void onHalfClose() {
        if (status.isOk()) {
          call.sendHeaders(new Metadata());
          call.sendMessage(InputStream.nullInputStream());
        }
        call.close(status, new Metadata());
      }
    };
  }

  private static final class Streams implements MethodDescriptor.Marshaller<InputStream> {
    @Override
    public InputStream stream(InputStream message) {
      return message;
    }

    @Override
    public InputStream parse(InputStream message) {
      return message;
    }
  }
}
