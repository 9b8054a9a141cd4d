package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.leeway.CallSettings;
import io.leeway.Leeway;
import io.leeway.LeewayException;
import io.leeway.LiveNetwork;
import io.leeway.v1.AnalyzeBatchRequest;
import io.leeway.v1.AnalyzeBatchResponse;
import io.leeway.v1.AnalyzeRequest;
import io.leeway.v1.CompleteScheduleRequest;
import io.leeway.v1.ComputeMinimalNetworkRequest;
import io.leeway.v1.DecoupleRequest;
import io.leeway.v1.FindRigidComponentsRequest;
import io.leeway.v1.GetVersionResponse;
import io.leeway.v1.LiveRequest;
import io.leeway.v1.ProjectNetworkRequest;
import io.leeway.v1.ReadNetworkRequest;
import io.leeway.v1.RelaxScheduleRequest;
import io.leeway.v1.ServiceProto;
import io.leeway.v1.WriteNetworkRequest;
import io.leeway.v1.WriteNetworkResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs tests/cases through both transports. */
class SharedCasesTest {
  private static final CallSettings DEFAULTS = CallSettings.defaults();

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return load().stream().flatMap(example -> Stream.of(Transport.values()).map(transport ->
        DynamicTest.dynamicTest(transport + ": " + example.get("name").getAsString(), () -> {
          try (Leeway leeway = transport.open()) {
            run(leeway, example);
          }
        })));
  }

  @Test
  void casesCoverEveryMethodOfTheService() throws IOException {
    assertEquals(
        ServiceProto.getDescriptor().getServices().get(0).getMethods().stream()
            .map(method -> method.getName()).collect(Collectors.toSet()),
        load().stream().map(example -> example.get("method").getAsString())
            .collect(Collectors.toSet()));
  }

  private static List<JsonObject> load() throws IOException {
    List<JsonObject> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("tests/cases"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        JsonParser.parseString(Files.readString(file)).getAsJsonArray()
            .forEach(example -> cases.add(example.getAsJsonObject()));
      }
    }
    return cases;
  }

  private static void run(Leeway leeway, JsonObject example) throws Exception {
    if (example.has("steps")) {
      runSteps(leeway, example.getAsJsonArray("steps"));
      return;
    }
    check(example, () -> call(leeway, example, false));
    check(example, () -> {
      try {
        return call(leeway, example, true);
      } catch (CompletionException e) {
        throw (Exception) e.getCause();
      }
    });
  }

  private static void runSteps(Leeway leeway, JsonArray steps) throws Exception {
    AtomicReference<LiveNetwork> live = new AtomicReference<>();
    for (JsonElement step : steps) {
      LiveRequest request =
          parse(step.getAsJsonObject().get("request"), LiveRequest.newBuilder()).build();
      check(step.getAsJsonObject(), () -> {
        if (live.get() != null) {
          return live.get().apply(request, DEFAULTS);
        }
        live.set(leeway.openLive(request.getOpen(), DEFAULTS));
        return live.get().opened();
      });
    }
  }

  private static Object call(Leeway leeway, JsonObject example, boolean async) throws IOException {
    JsonElement json = example.get("request");
    switch (example.get("method").getAsString()) {
      case "Analyze" -> {
        var request = parse(json, AnalyzeRequest.newBuilder()).build();
        return async ? leeway.analyzeAsync(request, DEFAULTS).join() : leeway.analyze(request);
      }
      case "AnalyzeWithProgress" -> {
        var request = parse(json, AnalyzeRequest.newBuilder()).build();
        CallSettings settings = DEFAULTS.withProgress(progress -> {});
        return async
            ? leeway.analyzeAsync(request, settings).join() : leeway.analyze(request, settings);
      }
      case "AnalyzeBatch" -> {
        return batch(leeway, json.getAsJsonArray(), async);
      }
      case "ComputeMinimalNetwork" -> {
        var request = parse(json, ComputeMinimalNetworkRequest.newBuilder()).build();
        return async ? leeway.computeMinimalNetworkAsync(request, DEFAULTS).join()
            : leeway.computeMinimalNetwork(request);
      }
      case "FindRigidComponents" -> {
        var request = parse(json, FindRigidComponentsRequest.newBuilder()).build();
        return async ? leeway.findRigidComponentsAsync(request, DEFAULTS).join()
            : leeway.findRigidComponents(request);
      }
      case "ProjectNetwork" -> {
        var request = parse(json, ProjectNetworkRequest.newBuilder()).build();
        return async
            ? leeway.projectNetworkAsync(request, DEFAULTS).join() : leeway.projectNetwork(request);
      }
      case "CompleteSchedule" -> {
        var request = parse(json, CompleteScheduleRequest.newBuilder()).build();
        return async ? leeway.completeScheduleAsync(request, DEFAULTS).join()
            : leeway.completeSchedule(request);
      }
      case "Decouple" -> {
        var request = parse(json, DecoupleRequest.newBuilder()).build();
        return async ? leeway.decoupleAsync(request, DEFAULTS).join() : leeway.decouple(request);
      }
      case "RelaxSchedule" -> {
        var request = parse(json, RelaxScheduleRequest.newBuilder()).build();
        return async
            ? leeway.relaxScheduleAsync(request, DEFAULTS).join() : leeway.relaxSchedule(request);
      }
      case "ReadNetwork" -> {
        var request = parse(json, ReadNetworkRequest.newBuilder())
            .setContent(ByteString.copyFromUtf8(example.get("text").getAsString())).build();
        return async
            ? leeway.readNetworkAsync(request, DEFAULTS).join() : leeway.readNetwork(request);
      }
      case "WriteNetwork" -> {
        var request = parse(json, WriteNetworkRequest.newBuilder()).build();
        return async
            ? leeway.writeNetworkAsync(request, DEFAULTS).join() : leeway.writeNetwork(request);
      }
      case "GetVersion" -> {
        String version = leeway.version();
        assertEquals(Leeway.class.getPackage().getImplementationVersion(), version);
        return GetVersionResponse.newBuilder().setVersion(version).build();
      }
      default -> throw new AssertionError("unknown method in " + example);
    }
  }

  private static List<AnalyzeBatchResponse> batch(Leeway leeway, JsonArray json, boolean async)
      throws IOException {
    List<AnalyzeBatchRequest> requests = new ArrayList<>();
    for (JsonElement item : json) {
      requests.add(parse(item, AnalyzeBatchRequest.newBuilder()).build());
    }
    List<AnalyzeBatchResponse> responses = new ArrayList<>();
    if (async) {
      leeway.analyzeBatchAsync(requests, responses::add, DEFAULTS).join();
    } else {
      leeway.analyzeBatch(requests, responses::add, DEFAULTS);
    }
    return responses;
  }

  private static void check(JsonObject example, Callable<Object> call) throws Exception {
    if (example.has("failure")) {
      LeewayException thrown = assertThrows(LeewayException.class, call::call);
      JsonObject expected = example.getAsJsonObject("failure").deepCopy();
      if (expected.has("message")) {
        Checks.assertMentions(thrown, expected.remove("message").getAsString());
      }
      JsonObject actual = new JsonObject();
      actual.addProperty("code", thrown.code().name());
      actual.addProperty("reason", thrown.reason());
      actual.addProperty("field", thrown.field());
      match(expected, actual, thrown.getMessage() + ": ");
      return;
    }
    Object response = call.call();
    match(example.get("expect"), print(response), "");
    if (example.has("expectText")) {
      Checks.assertContains(((WriteNetworkResponse) response).getContent().toStringUtf8(),
          example.get("expectText").getAsString());
    }
  }

  private static void match(JsonElement expected, JsonElement actual, String path) {
    if (expected.isJsonNull()) {
      assertNull(actual, path);
      return;
    }
    assertNotNull(actual, path);
    if (expected instanceof JsonObject fields) {
      fields.keySet().forEach(
          key -> match(fields.get(key), actual.getAsJsonObject().get(key), path + "." + key));
    } else if (expected instanceof JsonArray items) {
      assertEquals(items.size(), actual.getAsJsonArray().size(), path + " is " + actual);
      for (int i = 0; i < items.size(); i++) {
        match(items.get(i), actual.getAsJsonArray().get(i), path + "[" + i + "]");
      }
    } else {
      assertEquals(expected, actual, path);
    }
  }

  private static JsonElement print(Object response) throws IOException {
    if (response instanceof List<?> items) {
      JsonArray array = new JsonArray();
      for (Object item : items) {
        array.add(print(item));
      }
      return array;
    }
    return JsonParser.parseString(
        JsonFormat.printer().includingDefaultValueFields().print((Message) response));
  }

  private static <B extends Message.Builder> B parse(JsonElement json, B builder)
      throws IOException {
    JsonFormat.parser().merge(json.toString(), builder);
    return builder;
  }
}
