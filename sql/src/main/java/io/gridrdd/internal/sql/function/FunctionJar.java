package io.gridrdd.internal.sql.function;

import com.google.common.hash.Hashing;
import io.gridrdd.GridException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * The jar that holds a user's function. The driver reads the jar and broadcasts it, so only the
 * driver must be able to reach its path. There is one class loader for each digest of a jar's
 * content, so a function that is created again with a changed jar runs the new code.
 */
final class FunctionJar implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final String digest;
  private final Broadcast<byte[]> content;

  private FunctionJar(String digest, Broadcast<byte[]> content) {
    this.digest = digest;
    this.content = content;
  }

  /**
   * Returns a path as a fully qualified URI, so that it names the same file for a driver with a
   * different working directory.
   */
  static String qualified(SparkContext spark, String path) {
    try {
      Path file = new Path(path);
      if (file.toUri().getUserInfo() != null && file.toUri().getUserInfo().contains(":")) {
        throw new GridException(
            "Cannot keep a jar's path that has a password: other users of the grid could read it."
                + " Give the login in Hadoop's configuration.");
      }
      return fileSystemOf(spark, file).makeQualified(file).toString();
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(path, e);
    }
  }

  static String digestOf(SparkContext spark, String path) {
    return Hashing.sha256().hashBytes(read(spark, path)).toString();
  }

  /**
   * Reads a jar and broadcasts it. The jar must still have the digest that CREATE FUNCTION
   * recorded. Otherwise anyone who can write to the file could choose the code that other users
   * run.
   */
  static FunctionJar open(SparkContext spark, String path, String digest) {
    byte[] bytes = read(spark, path);
    if (!Hashing.sha256().hashBytes(bytes).toString().equals(digest)) {
      throw new GridException(
          "The jar "
              + path
              + " has changed since its function was created. To run the new code, use CREATE OR"
              + " REPLACE FUNCTION.");
    }
    return new FunctionJar(digest, JavaSparkContext.fromSparkContext(spark).broadcast(bytes));
  }

  private static byte[] read(SparkContext spark, String path) {
    Path file = new Path(path);
    try (InputStream in = fileSystemOf(spark, file).open(file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static FileSystem fileSystemOf(SparkContext spark, Path file) throws IOException {
    return file.getFileSystem(spark.hadoopConfiguration());
  }

  private static GridException unreadable(String path, Exception cause) {
    return new GridException(
        String.format(
            "Cannot read the jar %s: %s. Put it where every driver that calls the function can read"
                + " it.",
            path, cause.getMessage()),
        cause);
  }

  ClassLoader loader() {
    return LOADERS.computeIfAbsent(digest, unused -> newLoader());
  }

  private ClassLoader newLoader() {
    try {
      File copy = Files.createTempFile("gridrdd-function-", ".jar").toFile();
      copy.deleteOnExit();
      Files.write(copy.toPath(), content.value());
      return new URLClassLoader(
          new URL[] {copy.toURI().toURL()}, FunctionJar.class.getClassLoader());
    } catch (IOException e) {
      throw new GridException(
          "Cannot copy a function's jar to the temporary folder. Check java.io.tmpdir.", e);
    }
  }
}
