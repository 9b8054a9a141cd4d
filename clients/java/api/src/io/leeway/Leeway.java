package io.leeway;

import com.google.protobuf.UnsafeByteOperations;
import io.leeway.internal.spi.Call;
import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Rpc;
import io.leeway.internal.spi.Transport;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.AnalyzeOptions;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.AnalyzeResponse;
import io.leeway.v1.CompleteScheduleRequest;
import io.leeway.v1.CompleteScheduleResponse;
import io.leeway.v1.ComputeMinimalNetworkRequest;
import io.leeway.v1.ComputeMinimalNetworkResponse;
import io.leeway.v1.DecoupleRequest;
import io.leeway.v1.DecoupleResponse;
import io.leeway.v1.FindRigidComponentsRequest;
import io.leeway.v1.FindRigidComponentsResponse;
import io.leeway.v1.GetVersionRequest;
import io.leeway.v1.LiveOpen;
import io.leeway.v1.LiveState;
import io.leeway.v1.Network;
import io.leeway.v1.ProjectNetworkRequest;
import io.leeway.v1.ProjectNetworkResponse;
import io.leeway.v1.ReadNetworkRequest;
import io.leeway.v1.ReadNetworkResponse;
import io.leeway.v1.RelaxScheduleRequest;
import io.leeway.v1.RelaxScheduleResponse;
import io.leeway.v1.WriteNetworkRequest;
import io.leeway.v1.WriteNetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A client of the Leeway engine, in this process or on a server. Both kinds give the same answers
 * and throw the same {@link LeewayException}s. Any number of threads may share one client.
 *
 * <p>An inconsistent network is an answer that holds its conflict. A malformed or unbounded one is
 * an {@link InvalidInputException}.
 *
 * <p>Interrupting a thread cancels its blocking call, and leaves it interrupted. Cancelling the
 * future that an {@code Async} method returned, or completing it from outside, cancels that call.
 */
public final class Leeway implements AutoCloseable {
  private static final int MAX_FILE_BYTES = 1 << 30;

  private final Dispatcher dispatcher;

  private Leeway(Transport transport) {
    dispatcher = new Dispatcher(transport);
  }

  /**
   * Runs the engine in this process. The first call loads the native library from the jar.
   *
   * @return a client to close after use
   * @throws NativeLibraryException if the library cannot be loaded
   */
  public static Leeway embedded() {
    return new Leeway(Transports.embedded());
  }

  /**
   * Uses a server without TLS or a token. The first call makes the connection.
   *
   * @param address {@code HOST:PORT}, or several with commas between them to balance over
   * @return a client to close after use
   * @throws IllegalArgumentException if the address is malformed
   */
  public static Leeway connect(String address) {
    return connect(address, ConnectOptions.builder().build());
  }

  /**
   * Uses a server. The first call makes the connection.
   *
   * @param address {@code HOST:PORT}, or several with commas between them to balance over
   * @param options TLS and the token
   * @return a client to close after use
   * @throws IllegalArgumentException if the address is malformed, a certificate or key cannot be
   *     read, or a token would leave this machine without TLS
   */
  public static Leeway connect(String address, ConnectOptions options) {
    return new Leeway(Transports.remote(
        Objects.requireNonNull(address, "address"), Objects.requireNonNull(options, "options")));
  }

  /**
   * Computes flexibility and windows by the best method.
   *
   * @param network the network
   * @return the analysis, or the conflict of an inconsistent network
   */
  public AnalyzeResponse analyze(Network network) {
    return analyze(AnalyzeRequest.newBuilder().setNetwork(network).build());
  }

  /**
   * Computes flexibility and windows.
   *
   * @param network the network
   * @param options what to compute
   * @return the analysis, or the conflict of an inconsistent network
   */
  public AnalyzeResponse analyze(Network network, AnalyzeOptions options) {
    return analyze(AnalyzeRequest.newBuilder().setNetwork(network).setOptions(options).build());
  }

  /**
   * Computes flexibility and windows.
   *
   * @param request the network and what to compute
   * @return the analysis, or the conflict of an inconsistent network
   */
  public AnalyzeResponse analyze(AnalyzeRequest request) {
    return analyze(request, CallSettings.defaults());
  }

  /**
   * Like {@link #analyze(AnalyzeRequest)}, with settings.
   *
   * @param request the network and what to compute
   * @param settings how the call runs
   * @return the analysis, or the conflict of an inconsistent network
   */
  public AnalyzeResponse analyze(AnalyzeRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.ANALYZE, request, settings);
  }

  /**
   * Like {@link #analyze(AnalyzeRequest)}, without blocking.
   *
   * @param request the network and what to compute
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<AnalyzeResponse> analyzeAsync(
      AnalyzeRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.ANALYZE, request, settings);
  }

  /**
   * Computes the tightest bounds between all pairs of events.
   *
   * @param request the network, which may be unbounded
   * @return the distance matrix, or a conflict
   */
  public ComputeMinimalNetworkResponse computeMinimalNetwork(ComputeMinimalNetworkRequest request) {
    return computeMinimalNetwork(request, CallSettings.defaults());
  }

  /**
   * Like {@link #computeMinimalNetwork(ComputeMinimalNetworkRequest)}, with settings.
   *
   * @param request the network, which may be unbounded
   * @param settings how the call runs
   * @return the distance matrix, or a conflict
   */
  public ComputeMinimalNetworkResponse computeMinimalNetwork(
      ComputeMinimalNetworkRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.MINIMAL_NETWORK, request, settings);
  }

  /**
   * Like {@link #computeMinimalNetwork(ComputeMinimalNetworkRequest)}, without blocking.
   *
   * @param request the network, which may be unbounded
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<ComputeMinimalNetworkResponse> computeMinimalNetworkAsync(
      ComputeMinimalNetworkRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.MINIMAL_NETWORK, request, settings);
  }

  /**
   * Finds the events that always move together.
   *
   * @param request the network, which may be unbounded
   * @return the components, or a conflict
   */
  public FindRigidComponentsResponse findRigidComponents(FindRigidComponentsRequest request) {
    return findRigidComponents(request, CallSettings.defaults());
  }

  /**
   * Like {@link #findRigidComponents(FindRigidComponentsRequest)}, with settings.
   *
   * @param request the network, which may be unbounded
   * @param settings how the call runs
   * @return the components, or a conflict
   */
  public FindRigidComponentsResponse findRigidComponents(
      FindRigidComponentsRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.RIGID_COMPONENTS, request, settings);
  }

  /**
   * Like {@link #findRigidComponents(FindRigidComponentsRequest)}, without blocking.
   *
   * @param request the network, which may be unbounded
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<FindRigidComponentsResponse> findRigidComponentsAsync(
      FindRigidComponentsRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.RIGID_COMPONENTS, request, settings);
  }

  /**
   * Eliminates events, keeping all that they imply for the rest.
   *
   * @param request the network and the events that remain
   * @return the smaller network, or a conflict
   */
  public ProjectNetworkResponse projectNetwork(ProjectNetworkRequest request) {
    return projectNetwork(request, CallSettings.defaults());
  }

  /**
   * Like {@link #projectNetwork(ProjectNetworkRequest)}, with settings.
   *
   * @param request the network and the events that remain
   * @param settings how the call runs
   * @return the smaller network, or a conflict
   */
  public ProjectNetworkResponse projectNetwork(
      ProjectNetworkRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.PROJECT, request, settings);
  }

  /**
   * Like {@link #projectNetwork(ProjectNetworkRequest)}, without blocking.
   *
   * @param request the network and the events that remain
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<ProjectNetworkResponse> projectNetworkAsync(
      ProjectNetworkRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.PROJECT, request, settings);
  }

  /**
   * Extends some times to a full schedule.
   *
   * @param request the network and the times to keep
   * @return the schedule, or a conflict
   */
  public CompleteScheduleResponse completeSchedule(CompleteScheduleRequest request) {
    return completeSchedule(request, CallSettings.defaults());
  }

  /**
   * Like {@link #completeSchedule(CompleteScheduleRequest)}, with settings.
   *
   * @param request the network and the times to keep
   * @param settings how the call runs
   * @return the schedule, or a conflict
   */
  public CompleteScheduleResponse completeSchedule(
      CompleteScheduleRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.COMPLETE, request, settings);
  }

  /**
   * Like {@link #completeSchedule(CompleteScheduleRequest)}, without blocking.
   *
   * @param request the network and the times to keep
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<CompleteScheduleResponse> completeScheduleAsync(
      CompleteScheduleRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.COMPLETE, request, settings);
  }

  /**
   * Splits a network into one per agent, so that agents who each solve their own never conflict.
   *
   * @param request the network and how to share its slack
   * @return the agents' networks and the analysis of the whole
   */
  public DecoupleResponse decouple(DecoupleRequest request) {
    return decouple(request, CallSettings.defaults());
  }

  /**
   * Like {@link #decouple(DecoupleRequest)}, with settings.
   *
   * @param request the network and how to share its slack
   * @param settings how the call runs
   * @return the agents' networks and the analysis of the whole
   */
  public DecoupleResponse decouple(DecoupleRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.DECOUPLE, request, settings);
  }

  /**
   * Like {@link #decouple(DecoupleRequest)}, without blocking.
   *
   * @param request the network and how to share its slack
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<DecoupleResponse> decoupleAsync(
      DecoupleRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.DECOUPLE, request, settings);
  }

  /**
   * Turns a solver's fixed schedule into windows in which no resource is overloaded.
   *
   * @param request the plan and its start times
   * @return the network with the added precedences, and its analysis
   */
  public RelaxScheduleResponse relaxSchedule(RelaxScheduleRequest request) {
    return relaxSchedule(request, CallSettings.defaults());
  }

  /**
   * Like {@link #relaxSchedule(RelaxScheduleRequest)}, with settings.
   *
   * @param request the plan and its start times
   * @param settings how the call runs
   * @return the network with the added precedences, and its analysis
   */
  public RelaxScheduleResponse relaxSchedule(RelaxScheduleRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.RELAX, request, settings);
  }

  /**
   * Like {@link #relaxSchedule(RelaxScheduleRequest)}, without blocking.
   *
   * @param request the plan and its start times
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<RelaxScheduleResponse> relaxScheduleAsync(
      RelaxScheduleRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.RELAX, request, settings);
  }

  /**
   * Reads a network file in any supported format. A server gets the content, and never the path.
   *
   * @param file a file of up to 1 GiB
   * @return the network, its format and any warnings
   * @throws IOException if the file cannot be read
   */
  public ReadNetworkResponse readNetwork(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    try (InputStream input = Files.newInputStream(file)) {
      // A pipe tells no size, so the reading has a bound too.
      byte[] content = Files.size(file) > MAX_FILE_BYTES ? null : input.readNBytes(MAX_FILE_BYTES);
      if (content == null || input.read() >= 0) {
        throw Failures.exception(ErrorCode.RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED",
            Failures.quoted(name) + " is larger than 1 GiB, the most that can be read");
      }
      return readNetwork(ReadNetworkRequest.newBuilder()
          .setName(name).setContent(UnsafeByteOperations.unsafeWrap(content)).build());
    }
  }

  /**
   * Parses the bytes of a network file in any supported format.
   *
   * @param request the file's content and name
   * @return the network, its format and any warnings
   */
  public ReadNetworkResponse readNetwork(ReadNetworkRequest request) {
    return readNetwork(request, CallSettings.defaults());
  }

  /**
   * Like {@link #readNetwork(ReadNetworkRequest)}, with settings.
   *
   * @param request the file's content and name
   * @param settings how the call runs
   * @return the network, its format and any warnings
   */
  public ReadNetworkResponse readNetwork(ReadNetworkRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.READ, request, settings);
  }

  /**
   * Like {@link #readNetwork(ReadNetworkRequest)}, without blocking.
   *
   * @param request the file's content and name
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<ReadNetworkResponse> readNetworkAsync(
      ReadNetworkRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.READ, request, settings);
  }

  /**
   * Writes a network as the bytes of a file.
   *
   * @param request the network and the format
   * @return the content, and what the format could not hold
   */
  public WriteNetworkResponse writeNetwork(WriteNetworkRequest request) {
    return writeNetwork(request, CallSettings.defaults());
  }

  /**
   * Like {@link #writeNetwork(WriteNetworkRequest)}, with settings.
   *
   * @param request the network and the format
   * @param settings how the call runs
   * @return the content, and what the format could not hold
   */
  public WriteNetworkResponse writeNetwork(WriteNetworkRequest request, CallSettings settings) {
    return dispatcher.call(Rpc.WRITE, request, settings);
  }

  /**
   * Like {@link #writeNetwork(WriteNetworkRequest)}, without blocking.
   *
   * @param request the network and the format
   * @param settings how the call runs
   * @return the answer to come
   */
  public CompletableFuture<WriteNetworkResponse> writeNetworkAsync(
      WriteNetworkRequest request, CallSettings settings) {
    return dispatcher.start(Rpc.WRITE, request, settings);
  }

  /**
   * Analyses many networks. A bad one fails alone.
   *
   * @param requests the analyses
   * @return a result or a failure for each, in order, with its index as the id
   * @see LeewayException#of
   */
  public List<AnalyzeBatchResponse> analyzeBatch(List<AnalyzeRequest> requests) {
    List<AnalyzeRequest> all = List.copyOf(requests);
    List<AnalyzeBatchResponse> responses = new ArrayList<>();
    analyzeBatch(
        () -> IntStream.range(0, all.size())
            .mapToObj(i -> AnalyzeBatchRequest.newBuilder()
                .setId(Integer.toString(i)).setRequest(all.get(i)).build())
            .iterator(),
        responses::add, CallSettings.defaults());
    return responses;
  }

  /**
   * Analyses a stream of networks, taking them only as fast as they are answered. A bad one fails
   * alone. If the iterator or the consumer throws, the batch ends with that exception.
   *
   * @param requests the analyses, each with an id of the caller's choice
   * @param consumer gets a result or a failure for each, in order, on the calling thread
   * @param settings how the whole batch runs
   */
  public void analyzeBatch(Iterable<AnalyzeBatchRequest> requests,
      Consumer<? super AnalyzeBatchResponse> consumer, CallSettings settings) {
    dispatcher.run(settings, false, call -> batch(requests, consumer, call));
  }

  /**
   * Like {@link #analyzeBatch(Iterable, Consumer, CallSettings)}, on another thread.
   *
   * @param requests the analyses, each with an id of the caller's choice
   * @param consumer gets a result or a failure for each, in order
   * @param settings how the whole batch runs
   * @return the end of the batch
   */
  public CompletableFuture<Void> analyzeBatchAsync(Iterable<AnalyzeBatchRequest> requests,
      Consumer<? super AnalyzeBatchResponse> consumer, CallSettings settings) {
    return dispatcher.launch(settings, false, call ->
        CompletableFuture.supplyAsync(() -> batch(requests, consumer, call), dispatcher::execute));
  }

  /**
   * Opens a network that changes while its plan runs, with a window for every event.
   *
   * @param network the network
   * @return a live network to close after use
   * @throws InconsistentNetworkException if the network has no schedule
   */
  public LiveNetwork openLive(Network network) {
    return openLive(network, AnalyzeOptions.getDefaultInstance());
  }

  /**
   * Opens a network that changes while its plan runs.
   *
   * @param network the network
   * @param options how its first windows are chosen
   * @return a live network to close after use
   * @throws InconsistentNetworkException if the network has no schedule
   */
  public LiveNetwork openLive(Network network, AnalyzeOptions options) {
    return openLive(LiveOpen.newBuilder().setNetwork(network).setOptions(options).build(),
        CallSettings.defaults());
  }

  /**
   * Carries on from an exported state, which may come from any client or server.
   *
   * @param state what {@link LiveNetwork#exportState} returned
   * @return a live network to close after use
   */
  public LiveNetwork openLive(LiveState state) {
    return openLive(LiveOpen.newBuilder().setState(state).build(), CallSettings.defaults());
  }

  /**
   * Opens a live network, with settings.
   *
   * @param open a network or an exported state
   * @param settings how the opening runs; they do not apply to later steps
   * @return a live network to close after use
   * @throws InconsistentNetworkException if the network has no schedule
   */
  public LiveNetwork openLive(LiveOpen open, CallSettings settings) {
    return dispatcher.run(settings, false, call -> new LiveNetwork(dispatcher, open, call));
  }

  /**
   * Like {@link #openLive(LiveOpen, CallSettings)}, without blocking.
   *
   * @param open a network or an exported state
   * @param settings how the opening runs; they do not apply to later steps
   * @return the live network to come
   */
  public CompletableFuture<LiveNetwork> openLiveAsync(LiveOpen open, CallSettings settings) {
    return dispatcher.launch(settings, false, call -> CompletableFuture.supplyAsync(
        () -> new LiveNetwork(dispatcher, open, call), dispatcher::execute));
  }

  /** {@return the engine's version, as MAJOR.MINOR.PATCH} */
  public String version() {
    return version(CallSettings.defaults());
  }

  /**
   * Like {@link #version()}, with settings. With a timeout, it tells whether a server is there.
   *
   * @param settings how the call runs
   * @return the engine's version
   */
  public String version(CallSettings settings) {
    return dispatcher.call(Rpc.VERSION, GetVersionRequest.getDefaultInstance(), settings)
        .getVersion();
  }

  /**
   * Cancels the open calls and closes the live networks. Later calls throw {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public void close() {
    dispatcher.close();
  }

  private Void batch(Iterable<AnalyzeBatchRequest> requests,
      Consumer<? super AnalyzeBatchResponse> consumer, Call call) {
    dispatcher.transport().analyzeBatch(requests.iterator(), consumer::accept, call);
    return null;
  }
}
