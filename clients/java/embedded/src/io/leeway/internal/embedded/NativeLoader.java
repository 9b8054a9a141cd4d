package io.leeway.internal.embedded;

import io.leeway.internal.NativeCall;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Loads the JNI library from the class path.
 *
 * <p>The files are read as streams, so the jar may be nested or shaded. Each class loader gets a
 * fresh folder, as the JVM refuses to load one file twice, and no other user can write to it.
 */
final class NativeLoader {
  private static final String TEMP_PROPERTY = "leeway.tmpdir";
  private static final String INSTALLED_PROPERTY = "leeway.native.dir";
  // Outside any package, where relocation in a shaded jar leaves it alone.
  private static final String RESOURCES = "/META-INF/leeway/native/";
  private static final String LIBRARY = "libleeway_jni.so";
  private static final String INDEX = "leeway_jni.files";

  private static boolean loaded;

  private NativeLoader() {}

  /** Not a static initialiser, whose later callers would get a failure without its reason. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    String installed = System.getProperty(INSTALLED_PROPERTY);
    if (installed != null) {
      System.load(Path.of(installed, LIBRARY).toAbsolutePath().toString());
    } else {
      extractAndLoad();
    }
    try {
      new NativeCall().close();
    } catch (UnsatisfiedLinkError e) {
      throw failure("the library has no entry for " + NativeCall.class.getName()
          + "; exclude io.leeway.internal.Native* from relocation in a shaded jar", e);
    }
    loaded = true;
  }

  private static void extractAndLoad() {
    String parent = System.getProperty(TEMP_PROPERTY, System.getProperty("java.io.tmpdir"));
    List<Path> created = new ArrayList<>();
    try {
      List<String> names;
      try (InputStream index = open(INDEX)) {
        names = new String(index.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      }
      Path folder = Files.createTempDirectory(Path.of(parent), "leeway-").toAbsolutePath();
      created.add(folder);
      for (String name : names) {
        created.add(0, folder.resolve(name));
        try (InputStream content = open(name)) {
          Files.copy(content, folder.resolve(name));
        }
      }
      link(folder);
    } catch (IOException e) {
      throw failure("it cannot be unpacked in " + parent + " (" + e + "); set -D" + TEMP_PROPERTY
          + " to a folder that can be written", e);
    } finally {
      // A loaded library outlives its file, so even a killed JVM leaves nothing behind.
      created.forEach(path -> path.toFile().delete());
    }
  }

  private static void link(Path folder) {
    try {
      System.load(folder.resolve(LIBRARY).toString());
    } catch (UnsatisfiedLinkError e) {
      throw failure(e.getMessage() + "; it needs glibc 2.36 and the libstdc++ of GCC 12, or later"
          + " ones. If " + folder.getParent() + " is mounted noexec, set -D" + TEMP_PROPERTY
          + " to another folder", e);
    }
  }

  private static InputStream open(String name) {
    String resource = RESOURCES + platform() + "/" + name;
    InputStream content = NativeLoader.class.getResourceAsStream(resource);
    if (content == null) {
      throw failure("the class path has no " + resource
          + "; this platform is not in the jar, or repackaging dropped the file", null);
    }
    return content;
  }

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).split(" ")[0];
    String processor = System.getProperty("os.arch");
    return system + "-" + (processor.equals("amd64") ? "x86_64" : processor);
  }

  private static UnsatisfiedLinkError failure(String why, Throwable cause) {
    UnsatisfiedLinkError error = new UnsatisfiedLinkError(why);
    error.initCause(cause);
    return error;
  }
}
