package io.leeway.internal.spi;

import com.google.protobuf.Parser;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.CompleteScheduleResponse;
import io.leeway.v1.ComputeMinimalNetworkResponse;
import io.leeway.v1.DecoupleResponse;
import io.leeway.v1.FindRigidComponentsResponse;
import io.leeway.v1.GetVersionResponse;
import io.leeway.v1.ProjectNetworkResponse;
import io.leeway.v1.ReadNetworkResponse;
import io.leeway.v1.RelaxScheduleResponse;
import io.leeway.v1.WriteNetworkResponse;

/** A method of the service, with the parser of its response. */
public record Rpc<R>(String name, Parser<R> parser) {
  public static final Rpc<AnalyzeResponse> ANALYZE = new Rpc<>("Analyze", AnalyzeResponse.parser());
  public static final Rpc<ComputeMinimalNetworkResponse> MINIMAL_NETWORK =
      new Rpc<>("ComputeMinimalNetwork", ComputeMinimalNetworkResponse.parser());
  public static final Rpc<FindRigidComponentsResponse> RIGID_COMPONENTS =
      new Rpc<>("FindRigidComponents", FindRigidComponentsResponse.parser());
  public static final Rpc<ProjectNetworkResponse> PROJECT =
      new Rpc<>("ProjectNetwork", ProjectNetworkResponse.parser());
  public static final Rpc<CompleteScheduleResponse> COMPLETE =
      new Rpc<>("CompleteSchedule", CompleteScheduleResponse.parser());
  public static final Rpc<DecoupleResponse> DECOUPLE =
      new Rpc<>("Decouple", DecoupleResponse.parser());
  public static final Rpc<RelaxScheduleResponse> RELAX =
      new Rpc<>("RelaxSchedule", RelaxScheduleResponse.parser());
  public static final Rpc<ReadNetworkResponse> READ =
      new Rpc<>("ReadNetwork", ReadNetworkResponse.parser());
  public static final Rpc<WriteNetworkResponse> WRITE =
      new Rpc<>("WriteNetwork", WriteNetworkResponse.parser());
  public static final Rpc<GetVersionResponse> VERSION =
      new Rpc<>("GetVersion", GetVersionResponse.parser());
}
