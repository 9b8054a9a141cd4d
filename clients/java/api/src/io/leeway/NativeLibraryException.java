package io.leeway;

import io.leeway.internal.spi.Failures;

/** The embedded engine cannot be loaded. The message says why, and names the platform. */
public final class NativeLibraryException extends LeewayException {
  private static final long serialVersionUID = 1;

  NativeLibraryException(String why, Throwable cause) {
    super(Failures.failure(ErrorCode.INTERNAL, "NATIVE_LIBRARY", describe(why)));
    initCause(cause);
  }

  private static String describe(String why) {
    return "Leeway's native library cannot be loaded on " + System.getProperty("os.name") + " "
        + System.getProperty("os.arch") + " (Java " + Runtime.version().feature() + "): " + why
        + ". Leeway.connect(address) needs no native code.";
  }
}
