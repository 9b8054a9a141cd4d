using Google.Protobuf;
using Grpc.Core;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

// Turns gRPC's statuses into the exceptions that the embedded transport throws.
internal static class GrpcErrors
{
    public static async Task<T> Translate<T>(Task<T> call)
    {
        try
        {
            return await call.ConfigureAwait(false);
        }
        catch (RpcException error)
        {
            throw LeewayException.ForCall(ToFailure(error), error);
        }
    }

    private static Failure ToFailure(RpcException error)
    {
        var failure = new Failure { Code = (int)error.StatusCode, Message = error.Status.Detail ?? "" };
        if (error.Trailers.GetValueBytes("grpc-status-details-bin") is { } status)
        {
            ReadErrorInfo(ByteString.CopyFrom(status), failure);
        }
        else if (error.StatusCode == StatusCode.DeadlineExceeded)
        {
            failure.Reason = "DEADLINE_EXCEEDED";
            failure.Message = "the deadline passed before the server answered";
        }
        else if (error.StatusCode == StatusCode.Internal
            && error.Status.DebugException is HttpRequestException or IOException)
        {
            // .NET's gRPC calls a failed handshake internal; the other implementations do not.
            failure.Code = (int)ErrorCode.Unavailable;
        }
        return failure;
    }

    // A few fields are read by number, which spares applications a package of google.rpc types that
    // would clash with their own copy.
    private static void ReadErrorInfo(ByteString status, Failure failure)
    {
        const int StatusCode = 1, StatusMessage = 2, StatusDetails = 3;
        const int AnyType = 1, AnyValue = 2, InfoReason = 1, InfoMetadata = 3, Key = 1, Value = 2;
        try
        {
            foreach (var info in Fields(status, StatusDetails)
                .Where(any => Text(any, AnyType).EndsWith("/google.rpc.ErrorInfo", StringComparison.Ordinal))
                .SelectMany(any => Fields(any, AnyValue)))
            {
                // A proxy may have shortened or replaced the status itself.
                failure.Code = Fields(status, StatusCode, WireFormat.WireType.Varint, input => input.ReadInt32())
                    .DefaultIfEmpty(failure.Code).Last();
                failure.Message = Text(status, StatusMessage);
                failure.Reason = Text(info, InfoReason);
                failure.Field = Fields(info, InfoMetadata).Where(entry => Text(entry, Key) == "field")
                    .Select(entry => Text(entry, Value)).LastOrDefault() ?? "";
            }
        }
        catch (InvalidProtocolBufferException)
        {
            // Details that a proxy mangled must not hide the status itself.
        }
    }

    private static string Text(ByteString message, int number) =>
        Fields(message, number).LastOrDefault()?.ToStringUtf8() ?? "";

    private static IEnumerable<ByteString> Fields(ByteString message, int number) =>
        Fields(message, number, WireFormat.WireType.LengthDelimited, input => input.ReadBytes());

    private static IEnumerable<T> Fields<T>(
        ByteString message, int number, WireFormat.WireType type, Func<CodedInputStream, T> read)
    {
        var input = message.CreateCodedInput();
        while (input.ReadTag() is var tag and not 0)
        {
            if (tag == WireFormat.MakeTag(number, type))
            {
                yield return read(input);
            }
            else
            {
                input.SkipLastField();
            }
        }
    }
}
