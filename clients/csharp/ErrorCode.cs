namespace LeewayPlanning;

/// <summary>The kind of a failure. The numbers are gRPC's status codes, on both transports.</summary>
public enum ErrorCode
{
    /// <summary>No failure.</summary>
    Ok = 0,
    /// <summary>The work was cancelled.</summary>
    Cancelled = 1,
    /// <summary>The cause is not known.</summary>
    Unknown = 2,
    /// <summary>The request is malformed, or its network is unbounded.</summary>
    InvalidArgument = 3,
    /// <summary>Time ran out before there was an answer.</summary>
    DeadlineExceeded = 4,
    /// <summary>Something that the request names does not exist.</summary>
    NotFound = 5,
    /// <summary>Something that the request would create exists.</summary>
    AlreadyExists = 6,
    /// <summary>The credentials do not allow the call.</summary>
    PermissionDenied = 7,
    /// <summary>A limit is exceeded, memory ran out, or the server is overloaded.</summary>
    ResourceExhausted = 8,
    /// <summary>The request does not suit the present state.</summary>
    FailedPrecondition = 9,
    /// <summary>The server ended the call, such as an idle live network.</summary>
    Aborted = 10,
    /// <summary>A number is out of range.</summary>
    OutOfRange = 11,
    /// <summary>The engine has no such method.</summary>
    Unimplemented = 12,
    /// <summary>A fault in Leeway or in the connection.</summary>
    Internal = 13,
    /// <summary>No server could be reached.</summary>
    Unavailable = 14,
    /// <summary>Data was lost or corrupted.</summary>
    DataLoss = 15,
    /// <summary>The token is missing, wrong or expired.</summary>
    Unauthenticated = 16,
}
