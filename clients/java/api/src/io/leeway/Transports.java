package io.leeway;

import io.leeway.internal.spi.Failures;
import io.leeway.internal.spi.Transport;
import java.lang.reflect.InvocationTargetException;

/**
 * Finds the transports by name, so that either may be left off the class path. A ServiceLoader
 * would lose one of them in a shaded jar, while shading does rewrite these names.
 */
final class Transports {
  private Transports() {}

  static Transport embedded() {
    try {
      return create("io.leeway.internal.embedded.EmbeddedTransport", new Class<?>[0]);
    } catch (ClassNotFoundException e) {
      throw new NativeLibraryException("io.leeway:leeway-embedded is not on the class path", e);
    } catch (LinkageError e) {
      throw new NativeLibraryException(e.getMessage(), e);
    }
  }

  static Transport remote(String address, ConnectOptions options) {
    try {
      return create("io.leeway.internal.remote.RemoteTransport",
          new Class<?>[] {String.class, ConnectOptions.class}, address, options);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new IllegalStateException(
          "Leeway.connect needs io.leeway:leeway-remote and its dependencies on the class path", e);
    }
  }

  private static Transport create(String name, Class<?>[] types, Object... arguments)
      throws ClassNotFoundException {
    try {
      return (Transport) Class.forName(name).getConstructor(types).newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw Failures.rethrow(e.getCause());
    } catch (NoSuchMethodException | InstantiationException | IllegalAccessException e) {
      throw new IllegalStateException("the Leeway jars are of different versions", e);
    }
  }
}
