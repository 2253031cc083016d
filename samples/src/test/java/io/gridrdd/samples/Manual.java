package io.gridrdd.samples;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the project's Markdown pages, for the tests that keep them true. */
final class Manual {
  private static final Path ROOT = Path.of("..");
  private static final Path DOCS = ROOT.resolve("docs");

  private Manual() {}

  /** Returns the Markdown files at the top of the repository and everywhere under docs/. */
  static List<Path> pages() {
    try (Stream<Path> files = Stream.concat(Files.list(ROOT), Files.walk(DOCS))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the page with this path under docs/. */
  static Path page(String name) {
    return DOCS.resolve(name);
  }

  /** Returns the contents of a page's fenced code blocks in one language. */
  static List<String> blocks(Path page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Returns the code blocks in one language from all pages. */
  static List<String> allBlocks(String language) {
    return pages().stream().flatMap(page -> blocks(page, language).stream()).toList();
  }

  /** Tells a whole source file, which starts with its package, from a snippet. */
  static boolean isWholeFile(String block) {
    return block.startsWith("package ");
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
