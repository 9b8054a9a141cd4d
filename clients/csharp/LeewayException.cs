using LeewayPlanning.V1;

namespace LeewayPlanning;

/// <summary>A failed call. The same failure has the same type on both transports.</summary>
public class LeewayException : Exception
{
    internal LeewayException(Failure failure, Exception? cause) : base(failure.Message, cause)
    {
        Code = (ErrorCode)failure.Code;
        Reason = failure.Reason;
        Field = failure.Field;
    }

    /// <summary>The kind of failure.</summary>
    public ErrorCode Code { get; }

    /// <summary>A stable key for programs, such as UNKNOWN_EVENT; or empty.</summary>
    public string Reason { get; }

    /// <summary>The request field at fault, such as network.constraints[3].min; or empty.</summary>
    public string Field { get; }

    /// <summary>Gives the exception for a failure from a batch.</summary>
    public static LeewayException From(Failure failure) =>
        Create(Guard.NotNull(failure, nameof(failure)), cause: null);

    internal static Failure Describe(ErrorCode code, string reason, string message) =>
        new() { Code = (int)code, Reason = reason, Message = message };

    // .NET expects OperationCanceledException of a cancelled call.
    internal static Exception ForCall(Failure failure, Exception? cause = null) =>
        failure.Code == (int)ErrorCode.Cancelled
            ? new OperationCanceledException(failure.Message, cause)
            : Create(failure, cause);

    private static LeewayException Create(Failure failure, Exception? cause) => (ErrorCode)failure.Code switch
    {
        ErrorCode.InvalidArgument or ErrorCode.FailedPrecondition or ErrorCode.OutOfRange =>
            new InvalidInputException(failure, cause),
        ErrorCode.ResourceExhausted => new ResourceExhaustedException(failure, cause),
        ErrorCode.DeadlineExceeded => new DeadlineExceededException(failure, cause),
        ErrorCode.Unavailable => new UnavailableException(failure, cause),
        ErrorCode.Unauthenticated or ErrorCode.PermissionDenied => new AuthenticationException(failure, cause),
        _ => new LeewayException(failure, cause),
    };
}

/// <summary>The request is malformed, or its network is unbounded. Repeating it cannot help.</summary>
public sealed class InvalidInputException : LeewayException
{
    internal InvalidInputException(Failure failure, Exception? cause) : base(failure, cause) { }
}

/// <summary>A limit is exceeded, memory ran out, or the server is overloaded; the reason says which.</summary>
public sealed class ResourceExhaustedException : LeewayException
{
    internal ResourceExhaustedException(Failure failure, Exception? cause) : base(failure, cause) { }
}

/// <summary>The timeout passed before there was an answer.</summary>
public sealed class DeadlineExceededException : LeewayException
{
    internal DeadlineExceededException(Failure failure, Exception? cause) : base(failure, cause) { }

    internal DeadlineExceededException(string message, Exception? cause = null)
        : base(Describe(ErrorCode.DeadlineExceeded, "DEADLINE_EXCEEDED", message), cause) { }
}

/// <summary>No server could be reached, even after retries, or the TLS handshake failed.</summary>
public sealed class UnavailableException : LeewayException
{
    internal UnavailableException(Failure failure, Exception? cause) : base(failure, cause) { }
}

/// <summary>The server refused the token.</summary>
public sealed class AuthenticationException : LeewayException
{
    internal AuthenticationException(Failure failure, Exception? cause) : base(failure, cause) { }
}

/// <summary>The native library does not load. The message names the cause and the platform.</summary>
public sealed class NativeLibraryException : LeewayException
{
    internal NativeLibraryException(string message, Exception cause)
        : base(Describe(ErrorCode.FailedPrecondition, "NATIVE_LIBRARY", message), cause) { }
}

/// <summary>Windows or a live network were asked of a network that has no schedule.</summary>
public sealed class InconsistentNetworkException : LeewayException
{
    internal InconsistentNetworkException(IReadOnlyList<Constraint> conflict, ConflictDetail? detail)
        : base(Describe(ErrorCode.FailedPrecondition, "INCONSISTENT_NETWORK", Explain(conflict)), cause: null)
    {
        Conflict = conflict;
        Detail = detail ?? new();
    }

    /// <summary>A minimal set of constraints that cannot hold together.</summary>
    public IReadOnlyList<Constraint> Conflict { get; }

    /// <summary>Why they cannot, with the horizon and minimum widths that take part.</summary>
    public ConflictDetail Detail { get; }

    private static string Explain(IReadOnlyList<Constraint> conflict)
    {
        const int Shown = 5;
        var names = conflict.Take(Shown).Select(c => c.HasLabel ? c.Label : $"{c.Source} to {c.Target}");
        return "the network has no schedule"
            + (conflict.Count > 0 ? "; in conflict: " + string.Join(", ", names) : "")
            + (conflict.Count > Shown ? $" and {conflict.Count - Shown} more" : "");
    }
}
