package io.gridrdd.internal.read;

import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Iterates over the rows of one split, across its pages. Not thread-safe. */
public final class SplitRows implements AutoCloseable {
  private final PageReader pages;
  private final Supplier<ClassFilter> classes;
  private final Consumer<TypeTable> onNewTypes;
  private @Nullable PageRows rows;

  /**
   * Creates the iterator, without fetching anything yet.
   *
   * @param classes supplies the class filter to send with each request for a page
   * @param onNewTypes receives each page's PDX types before that page's first row is returned
   */
  public SplitRows(
      PageReader pages, Supplier<ClassFilter> classes, Consumer<TypeTable> onNewTypes) {
    this.pages = pages;
    this.classes = classes;
    this.onNewTypes = onNewTypes;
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
      onNewTypes.accept(page.types());
      rows = page.rows();
    }
    return rows;
  }

  @Override
  public void close() {
    pages.close();
  }
}
