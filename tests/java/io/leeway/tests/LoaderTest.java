package io.leeway.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which jars reach a JVM, and what a user is told when loading fails. */
class LoaderTest {
  private static final String HOST = Host.class.getName();
  private static final String EMBEDDED = Commands.EMBEDDED_CLASSPATH;

  @TempDir Path folder;

  @Test
  void embeddedUseNeedsNoGrpcAndLeavesNoFiles() throws Exception {
    assertFalse(EMBEDDED.contains("grpc"));
    assertEquals("7.0",
        Commands.run(Commands.java(EMBEDDED, "-Djava.io.tmpdir=" + folder, HOST, "embedded")));
    assertEquals(List.of(), List.of(folder.toFile().list()));
    Checks.assertContains(
        failure(EMBEDDED, HOST, "remote", Server.shared().address()), "leeway-remote");
  }

  @Test
  void remoteUseNeedsNoNativeCode() throws Exception {
    String remote = Commands.REMOTE_CLASSPATH;
    assertEquals("7.0 false",
        Commands.run(Commands.java(remote, HOST, "remote", Server.shared().address())));
    Checks.assertContains(
        failure(remote, HOST, "embedded"), "NativeLibraryException", "leeway-embedded");
  }

  @Test
  void loadsFromJarsInsideAnotherJar() throws Exception {
    Map<String, byte[]> jars = new HashMap<>();
    for (String jar : EMBEDDED.split(File.pathSeparator)) {
      jars.put("lib/" + Path.of(jar).getFileName(), Files.readAllBytes(Path.of(jar)));
    }
    Map<String, byte[]> entries = new HashMap<>();
    for (byte[] inner : read(Files.readAllBytes(write("outer.jar", jars))).values()) {
      entries.putAll(read(inner));
    }
    assertEquals("7.0", host(new StreamLoader(entries)).get());
  }

  @Test
  void loadsFromOneMergedJar() throws Exception {
    Path merged = write("merged.jar", entries());
    assertEquals("7.0", Commands.run(Commands.java(merged.toString(), HOST, "embedded")));
  }

  @Test
  void twoClassLoadersEachUnpackTheirOwnPrivateCopy() throws Exception {
    List<String> seen = new CopyOnWriteArrayList<>();
    List<Supplier<String>> hosts = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      hosts.add(host(new StreamLoader(entries()) {
        @Override
        public InputStream getResourceAsStream(String name) {
          if (name.endsWith("libleeway_jni.so")) {
            seen.addAll(permissions(folder));
          }
          return super.getResourceAsStream(name);
        }
      }));
    }
    System.setProperty("leeway.tmpdir", folder.toString());
    try {
      assertEquals("7.0", hosts.get(0).get());
      assertEquals("7.0", hosts.get(1).get());
      assertEquals("7.0", hosts.get(0).get());
    } finally {
      System.clearProperty("leeway.tmpdir");
    }
    assertEquals(List.of("rwx------", "rwx------"), seen);
  }

  @Test
  void loadsInstalledLibrariesWithoutUnpacking() throws Exception {
    assertEquals("7.0", Commands.run(Commands.java(EMBEDDED, "-Dleeway.native.dir=build/native",
        "-Dleeway.tmpdir=" + folder.resolve("none"), HOST, "embedded")));
  }

  @Test
  void otherPlatformIsNamed() throws Exception {
    Checks.assertContains(failure(EMBEDDED, "-Dos.arch=riscv64", HOST, "embedded"),
        "NativeLibraryException", "Linux riscv64", "linux-riscv64/", "Leeway.connect");
  }

  @Test
  void unusableFolderIsNamedEveryTimeAndCanBeMended() throws Exception {
    Path missing = folder.resolve("missing");
    List<String> lines = Commands.run(
        Commands.java(EMBEDDED, "-Dleeway.tmpdir=" + missing, HOST, "retry")).lines().toList();
    assertEquals(3, lines.size());
    for (String message : lines.subList(0, 2)) {
      Checks.assertContains(message, missing.toString(), "-Dleeway.tmpdir", "Linux");
    }
    assertEquals("7.0", lines.get(2));
  }

  @Test
  void damagedLibraryGivesTheSystemsReason() throws Exception {
    Map<String, byte[]> entries = entries();
    entries.replaceAll((name, bytes) -> name.contains("libprotobuf-") && name.contains(".so")
        ? new byte[4096] : bytes);
    Checks.assertContains(failure(write("damaged.jar", entries).toString(), HOST, "embedded"),
        "NativeLibraryException", "invalid ELF header", System.getProperty("os.arch"));
  }

  /** Like the loaders of nested jars, it has streams for its resources, but no files or URLs. */
  private static class StreamLoader extends ClassLoader {
    private final Map<String, byte[]> entries;

    StreamLoader(Map<String, byte[]> entries) {
      super(ClassLoader.getPlatformClassLoader());
      this.entries = entries;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      String path = name.replace('.', '/') + ".class";
      try {
        byte[] bytes = entries.containsKey(path)
            ? entries.get(path) : Files.readAllBytes(Path.of(Commands.TEST_CLASSES, path));
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      return entries.containsKey(name) ? new ByteArrayInputStream(entries.get(name)) : null;
    }
  }

  private static Supplier<String> host(ClassLoader loader) throws ReflectiveOperationException {
    Supplier<?> host = (Supplier<?>) loader.loadClass(HOST).getConstructor().newInstance();
    assertNotSame(Host.class, host.getClass());
    return () -> (String) host.get();
  }

  private static String failure(String classPath, String... arguments) throws Exception {
    Commands.Outcome outcome = Commands.attempt(Commands.java(classPath, arguments));
    assertEquals(1, outcome.status(), outcome.output());
    return outcome.output().lines().findFirst().orElseThrow();
  }

  private static List<String> permissions(Path parent) {
    List<String> permissions = new ArrayList<>();
    try (Stream<Path> children = Files.list(parent)) {
      for (Path child : children.toList()) {
        permissions.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(child)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return permissions;
  }

  private static Map<String, byte[]> entries() throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    for (String jar : EMBEDDED.split(File.pathSeparator)) {
      entries.putAll(read(Files.readAllBytes(Path.of(jar))));
    }
    return entries;
  }

  private static Map<String, byte[]> read(byte[] jar) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    try (JarInputStream input = new JarInputStream(new ByteArrayInputStream(jar), false)) {
      for (JarEntry entry; (entry = input.getNextJarEntry()) != null;) {
        entries.put(entry.getName(), input.readAllBytes());
      }
    }
    return entries;
  }

  private Path write(String name, Map<String, byte[]> entries) throws IOException {
    Path jar = folder.resolve(name);
    try (JarOutputStream output = new JarOutputStream(Files.newOutputStream(jar))) {
      output.setLevel(0);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        output.putNextEntry(new JarEntry(entry.getKey()));
        output.write(entry.getValue());
      }
    }
    return jar;
  }
}
