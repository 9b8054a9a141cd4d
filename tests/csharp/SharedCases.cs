using System.Text.Json;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace LeewayPlanning.Tests;

// Runs the cases of tests/cases, whose README describes them.
public sealed class SharedCases(Server server) : IClassFixture<Server>
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));
    private static readonly ServiceDescriptor Service = ServiceReflection.Descriptor.Services[0];

    private static readonly Dictionary<string, JsonNode> Cases = (
        from file in Directory.GetFiles(Path.Combine(Server.Root, "tests/cases"), "*.json")
        from item in JsonNode.Parse(File.ReadAllText(file))!.AsArray()
        select (Name: $"{Path.GetFileName(file)}: {item["name"]}", item)).ToDictionary(c => c.Name, c => c.item);

    public static IEnumerable<object[]> All =>
        Cases.Keys.SelectMany(name => new object[][] { [name, "embedded"], [name, "grpc"] });

    [Fact]
    public void EveryRpcHasACase() => Assert.Empty(
        Service.Methods.Select(method => method.Name).Except(Cases.Values.Select(item => (string)item["method"]!)));

    [Theory]
    [MemberData(nameof(All))]
    public async Task Case(string name, string transport)
    {
        using var leeway = transport == "embedded" ? Leeway.Embedded() : Leeway.Connect(server.Address);
        var item = Cases[name];
        if (item["steps"] is JsonArray steps)
        {
            await RunLive(leeway, steps);
            return;
        }
        await Check(item, () => Run(leeway, item, blocking: true));
        await Check(item, () => Run(leeway, item, blocking: false));
    }

    private static async Task RunLive(Leeway leeway, JsonArray steps)
    {
        LiveNetwork? live = null;
        foreach (var step in steps)
        {
            var request = Parse<LiveRequest>(step!["request"]);
            await Check(step, async () =>
            {
                if (live is not null)
                {
                    return await live.ApplyAsync(request);
                }
                live = request.Open.State is { } state
                    ? await leeway.OpenLiveAsync(state)
                    : await leeway.OpenLiveAsync(request.Open.Network, request.Open.Options);
                return live.Opened;
            });
        }
        live?.Dispose();
    }

    private static async Task<object> Run(Leeway leeway, JsonNode item, bool blocking)
    {
        var method = (string)item["method"]!;
        switch (method)
        {
            case "GetVersion":
                return new GetVersionResponse { Version = blocking ? leeway.GetVersion() : await leeway.GetVersionAsync() };
            case "AnalyzeBatch":
                var requests = item["request"]!.AsArray().Select(Parse<AnalyzeBatchRequest>);
                return blocking
                    ? leeway.AnalyzeBatch(requests).ToList()
                    : leeway.AnalyzeBatchAsync(requests).ToBlockingEnumerable().ToList();
        }
        var settings = method == "AnalyzeWithProgress" ? new CallSettings { OnProgress = _ => { } } : null;
        method = settings is null ? method : "Analyze";
        var request = Service.FindMethodByName(method).InputType.Parser.ParseJson(item["request"]?.ToJsonString() ?? "{}");
        if (item["text"] is { } text)
        {
            ((ReadNetworkRequest)request).Content = ByteString.CopyFromUtf8((string)text!);
        }
        dynamic result = typeof(Leeway)
            .GetMethod(blocking ? method : method + "Async", [request.GetType(), typeof(CallSettings), typeof(CancellationToken)])!
            .Invoke(leeway, System.Reflection.BindingFlags.DoNotWrapExceptions, null, [request, settings, CancellationToken.None], null)!;
        return blocking ? result : await result;
    }

    private static async Task Check(JsonNode item, Func<Task<object>> run)
    {
        if (item["failure"] is { } failure)
        {
            var error = await Assert.ThrowsAnyAsync<LeewayException>(run);
            Assert.Equal(((string)failure["code"]!).Replace("_", ""), error.Code.ToString(), ignoreCase: true);
            Assert.IsType(LeewayException.From(new() { Code = (int)error.Code }).GetType(), error);
            Assert.Equal((string?)failure["reason"] ?? error.Reason, error.Reason);
            Assert.Equal((string?)failure["field"] ?? error.Field, error.Field);
            Assert.Contains((string?)failure["message"] ?? "", error.Message);
            return;
        }
        var response = await run();
        if (item["expectText"] is { } text)
        {
            Assert.Contains((string)text!, ((WriteNetworkResponse)response).Content.ToStringUtf8());
        }
        if (item["expect"] is not null || item["expectText"] is null)
        {
            Match(item["expect"], ToJson(response), "response");
        }
    }

    private static T Parse<T>(JsonNode? json) where T : IMessage, new() => JsonParser.Default.Parse<T>(json!.ToJsonString());

    private static JsonNode? ToJson(object response) => response is IEnumerable<IMessage> many
        ? new JsonArray([.. many.Select(ToJson)])
        : JsonNode.Parse(Formatter.Format((IMessage)response));

    private static void Match(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected, actual)
        {
            case (JsonObject fields, JsonObject):
                foreach (var (key, value) in fields)
                {
                    Match(value, actual[key], $"{path}.{key}");
                }
                break;
            case (JsonArray items, JsonArray others) when items.Count == others.Count:
                for (var i = 0; i < items.Count; i++)
                {
                    Match(items[i], others[i], $"{path}[{i}]");
                }
                break;
            default:
                var numbers = expected?.GetValueKind() == JsonValueKind.Number && actual?.GetValueKind() == JsonValueKind.Number;
                Assert.True(numbers ? (double)expected! == (double)actual! : JsonNode.DeepEquals(expected, actual),
                    $"{path}: expected {expected?.ToJsonString()}, got {actual?.ToJsonString()}");
                break;
        }
    }
}
