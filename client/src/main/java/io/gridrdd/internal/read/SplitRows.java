package io.gridrdd.internal.read;

import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.stored.ValueReader;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over the rows of one split, across its pages. Each page brings its own PDX types, so a
 * row must be read with the current {@link #reader}. Not thread-safe.
 */
public final class SplitRows implements AutoCloseable {
  private final PageReader pages;
  private final Supplier<ClassFilter> classes;
  private final Function<TypeTable, ValueReader> readerFor;
  private TypeTable types = new TypeTable();
  private ValueReader reader;
  private @Nullable PageRows rows;

  /**
   * Creates the iterator, without fetching anything yet.
   *
   * @param classes supplies the class filter to send with each request for a page
   * @param readerFor makes the reader for a page, from that page's PDX types
   */
  public SplitRows(
      PageReader pages, Supplier<ClassFilter> classes, Function<TypeTable, ValueReader> readerFor) {
    this.pages = pages;
    this.classes = classes;
    this.readerFor = readerFor;
    reader = readerFor.apply(types);
  }

  /** Starts fetching full-size pages at once, for a caller that will read every row. */
  public void startEagerly() {
    pages.filterClasses(classes.get());
    pages.eager();
  }

  /** Returns a cursor on the next row, valid until the next call, or null at the end. */
  public @Nullable PageRows next() {
    while (rows == null || !rows.advance()) {
      rows = null;
      pages.filterClasses(classes.get());
      Page page = pages.next();
      if (page == null) {
        return null;
      }
      types = page.types();
      reader = readerFor.apply(types);
      rows = page.rows();
    }
    return rows;
  }

  /** Returns the PDX types of the current row's page. */
  public TypeTable types() {
    return types;
  }

  /** Returns the reader for the current row's key and value. */
  public ValueReader reader() {
    return reader;
  }

  @Override
  public void close() {
    pages.close();
  }
}
