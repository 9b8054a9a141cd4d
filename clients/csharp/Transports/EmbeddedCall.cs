using System.Buffers;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Google.Protobuf;
using LeewayPlanning.Native;
using LeewayPlanning.V1;

namespace LeewayPlanning.Transports;

// One request to the native engine. The response stays in native memory until it is parsed.
internal sealed unsafe class EmbeddedCall : IDisposable
{
    private readonly NativeCall native = Allocated(new NativeCall());
    private readonly CallScope scope;
    private readonly CancellationTokenRegistration cancelling;
    private CancellationTokenRegistration stopping;
    private NativeListener? listener;
    private ExceptionDispatchInfo? thrown;

    public EmbeddedCall(CallScope scope)
    {
        this.scope = scope;
        cancelling = scope.Token.Register(native.Stop);
    }

    // After a request that returned false.
    public Failure Failure => Parse(Failure.Parser);

    public static T Allocated<T>(T handle) where T : SafeHandle => handle.IsInvalid
        ? throw LeewayException.From(LeewayException.Describe(
            ErrorCode.ResourceExhausted, "OUT_OF_MEMORY", "the process has run out of memory"))
        : handle;

    // Reports progress, and lets the stop token ask for the best answer so far.
    public void Watch()
    {
        stopping = scope.OnStop(native.Stop);
        listener = scope.OnProgress is null ? null : Report;
    }

    public bool Run(string method, IMessage request) => Send(request, method, live: null);

    public bool Step(NativeLive live, LiveRequest request) => Send(request, method: null, live);

    public T Parse<T>(MessageParser<T> parser) where T : IMessage<T>
    {
        var response = native.response();
        var message = parser.ParseFrom(Span(response.Data, response.Size));
        GC.KeepAlive(native);
        return message;
    }

    public void Dispose()
    {
        // These wait for a callback that is running, so none can meet a closed handle.
        cancelling.Dispose();
        stopping.Dispose();
        native.Dispose();
    }

    private static ReadOnlySpan<byte> Span(IntPtr data, UIntPtr size) => new((void*)data, (int)size);

    private bool Send(IMessage request, string? method, NativeLive? live)
    {
        var size = request.CalculateSize();
        var buffer = ArrayPool<byte>.Shared.Rent(size);
        try
        {
            request.WriteTo(buffer.AsSpan(0, size));
            fixed (byte* bytes = buffer)
            {
                var code = live is null
                    ? native.RunBytes(method, (IntPtr)bytes, size, scope.RemainingSeconds, listener)
                    : native.StepBytes(live, (IntPtr)bytes, size, double.PositiveInfinity, listener);
                thrown?.Throw();
                return code == (int)ErrorCode.Ok;
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    // An exception must not unwind through native frames, so it waits for the call to return.
    private int Report(IntPtr context, IntPtr progress, UIntPtr size)
    {
        try
        {
            if (thrown is null)
            {
                scope.OnProgress!(Progress.Parser.ParseFrom(Span(progress, size)));
            }
        }
        catch (Exception error)
        {
            thrown = ExceptionDispatchInfo.Capture(error);
        }
        return thrown is null ? 0 : 1;
    }
}
