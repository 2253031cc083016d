package io.gridrdd.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the examples in the Javadoc of every module. It does not run them. */
class JavadocExamplesTest {
  private static final Path SCOPE = Path.of("src/test/resources/javadoc-example-scope.txt");
  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code\n(.*?)}</pre>");

  @Test
  void everyExampleCompiles(@TempDir Path folder) throws IOException {
    List<String> examples = sourceFiles().stream().flatMap(this::examplesIn).toList();
    StringBuilder code = new StringBuilder(Manual.read(SCOPE));
    for (int i = 0; i < examples.size(); i++) {
      code.append(asSubclassOfScope("Example" + i, examples.get(i)));
    }

    assertThat(examples).isNotEmpty();
    ExampleCompiler.compile(folder, "Scope.java", code.toString());
  }

  private static List<Path> sourceFiles() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path root :
          modules.map(each -> each.resolve("src/main/java")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  private Stream<String> examplesIn(Path source) {
    return EXAMPLE
        .matcher(Manual.read(source))
        .results()
        .map(example -> example.group(1).replaceAll("(?m)^ *\\* ?", ""));
  }

  /**
   * An example goes into a method, where it may both declare classes and run statements. Java
   * allows no {@code public} on a class there.
   */
  private static String asSubclassOfScope(String name, String example) {
    return "abstract class %s extends Scope {\nvoid run() throws Exception {\n%s}\n}\n"
        .formatted(name, example.replaceAll("(?m)^public ", ""));
  }
}
