namespace LeewayPlanning;

// netstandard2.0 lacks the framework's own throw helpers.
internal static class Guard
{
    public static T NotNull<T>(T? value, string name) where T : class =>
        value ?? throw new ArgumentNullException(name);

    public static void NotDisposed(bool disposed, string name)
    {
#pragma warning disable CA1513
        if (disposed)
        {
            throw new ObjectDisposedException(name);
        }
#pragma warning restore CA1513
    }

    // Unlike Task.Result, throws the exception itself.
    public static T Await<T>(this Task<T> task) => task.GetAwaiter().GetResult();
}
