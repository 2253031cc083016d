package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles code from the documentation against the tests' class path. An error fails the test. */
final class ExampleCompiler {
  private ExampleCompiler() {}

  /** Compiles a Java or Scala file, and returns the folder of its classes. */
  static Path compile(Path folder, String fileName, String code) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path source = Files.writeString(folder.resolve(fileName), code);
    String[] arguments = {
      "-classpath",
      System.getProperty("java.class.path"),
      "-d",
      classes.toString(),
      source.toString()
    };
    boolean compiled =
        fileName.endsWith(".scala")
            ? new scala.tools.nsc.MainClass().process(arguments)
            : ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) == 0;
    assertThat(compiled).as("%s compiles", fileName).isTrue();
    return classes;
  }
}
