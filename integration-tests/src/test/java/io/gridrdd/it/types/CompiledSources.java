package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Classes that the real Scala compiler and the real Lombok make of the sources among the test
 * resources.
 */
final class CompiledSources {
  private static final Set<String> DONE = new HashSet<>();

  private CompiledSources() {}

  static Class<?> scala(String name) {
    return load("Shop.scala", name);
  }

  static Class<?> lombok(String name) {
    return load("Lomboks.java", name);
  }

  /** The result of a static method without arguments. */
  static Object call(Class<?> type, String method) {
    try {
      return type.getMethod(method).invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Compiles the source of a public class of the package compiled. */
  static Class<?> generated(String name, String source) {
    try {
      Path folder = Path.of(CompiledSources.class.getResource("/compiled").toURI());
      javac(Files.writeString(folder.resolve(name + ".java"), source), "-proc:none");
      return Class.forName("compiled." + name);
    } catch (URISyntaxException | IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static synchronized Class<?> load(String source, String name) {
    try {
      if (!DONE.contains(source)) {
        compile(Path.of(CompiledSources.class.getResource("/compiled/" + source).toURI()));
        DONE.add(source);
      }
      return Class.forName("compiled." + name);
    } catch (URISyntaxException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void compile(Path source) {
    if (source.toString().endsWith(".scala")) {
      assertThat(new scala.tools.nsc.MainClass().process(argumentsFor(source)))
          .as("scalac's success")
          .isTrue();
    } else {
      javac(source, "-processor", "lombok.launch.AnnotationProcessorHider$AnnotationProcessor");
    }
  }

  private static void javac(Path source, String... options) {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, argumentsFor(source, options)))
        .as("javac's status")
        .isZero();
  }

  /** The classes go beside the tests' own, where Spark's local executors find them too. */
  private static String[] argumentsFor(Path source, String... options) {
    return Stream.concat(
            Stream.of(options),
            Stream.of(
                "-classpath",
                System.getProperty("java.class.path"),
                "-d",
                source.getParent().getParent().toString(),
                source.toString()))
        .toArray(String[]::new);
  }
}
