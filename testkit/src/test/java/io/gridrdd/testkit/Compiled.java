package io.gridrdd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;

/**
 * Classes that the real Scala compiler and the real Lombok make of the sources among the test
 * resources.
 */
final class Compiled {
  private static final Set<String> DONE = new HashSet<>();

  private Compiled() {}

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

  private static synchronized Class<?> load(String source, String name) {
    try {
      if (!DONE.contains(source)) {
        compile(Path.of(Compiled.class.getResource("/compiled/" + source).toURI()));
        DONE.add(source);
      }
      return Class.forName("compiled." + name);
    } catch (java.net.URISyntaxException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The classes go beside the tests' own, where Spark's local executors find them too. */
  private static void compile(Path source) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-classpath",
                System.getProperty("java.class.path"),
                "-d",
                source.getParent().getParent().toString(),
                source.toString()));
    if (source.toString().endsWith(".scala")) {
      assertThat(new scala.tools.nsc.MainClass().process(arguments.toArray(String[]::new)))
          .as("scalac's success")
          .isTrue();
    } else {
      arguments.addAll(
          List.of("-processor", "lombok.launch.AnnotationProcessorHider$AnnotationProcessor"));
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, arguments.toArray(String[]::new)))
          .as("javac's status")
          .isZero();
    }
  }
}
