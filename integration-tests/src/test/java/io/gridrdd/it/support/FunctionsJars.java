package io.gridrdd.it.support;

import io.gridrdd.testkit.GeodeCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;

/** Copies of the functions jar with changed classes. */
public final class FunctionsJars {
  private static final int MAJOR_VERSION_AT = 6;
  private static final int JAVA_8 = 52;
  private static final int VERSION_OFFSET = 44;

  private FunctionsJars() {}

  /** The same classes in a jar that Geode takes for another, and so deploys again. */
  public static Path rebuilt(GeodeCluster cluster) {
    return copy(cluster, bytes -> bytes);
  }

  /** What the jar is to a server whose Java is too old: only the classes for Java 8 load. */
  public static Path forJava(int release, GeodeCluster cluster) {
    return copy(
        cluster,
        bytes ->
            ByteBuffer.wrap(bytes).getShort(MAJOR_VERSION_AT) == JAVA_8
                ? bytes
                : ByteBuffer.wrap(bytes)
                    .putShort(MAJOR_VERSION_AT, (short) (release + VERSION_OFFSET))
                    .array());
  }

  /** What the jar is to a Geode that lacks one of the internal classes that it uses. */
  public static Path forAnotherGeode(GeodeCluster cluster) {
    return copy(
        cluster,
        bytes ->
            new String(bytes, StandardCharsets.ISO_8859_1)
                .replace(
                    "geode/internal/cache/PartitionedRegion",
                    "geode/internal/cache/PartitionedRegioX")
                .getBytes(StandardCharsets.ISO_8859_1));
  }

  private static Path copy(GeodeCluster cluster, UnaryOperator<byte[]> changeClass) {
    Path source = cluster.functionsJar();
    try {
      Path copy = Files.createTempDirectory(Path.of("target"), "jar").resolve(source.getFileName());
      try (JarFile in = new JarFile(source.toFile());
          JarOutputStream out = new JarOutputStream(Files.newOutputStream(copy))) {
        out.setComment(copy.toString());
        for (JarEntry entry : Collections.list(in.entries())) {
          byte[] bytes = in.getInputStream(entry).readAllBytes();
          out.putNextEntry(new JarEntry(entry.getName()));
          out.write(entry.getName().endsWith(".class") ? changeClass.apply(bytes) : bytes);
        }
      }
      return copy.toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
