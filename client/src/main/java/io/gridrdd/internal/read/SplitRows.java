package io.gridrdd.internal.read;

import io.gridrdd.internal.stored.TypeTable;
import io.gridrdd.internal.wire.ClassFilter;
import io.gridrdd.internal.wire.Page;
import io.gridrdd.internal.wire.PageRows;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of one partition, across its pages. Not thread-safe. */
public final class SplitRows implements AutoCloseable {
  private final PageReader pages;
  private final Supplier<ClassFilter> classes;
  private final Consumer<TypeTable> onNewTypes;
  private @Nullable PageRows rows;

  /**
   * Prepares to read the pages.
   *
   * @param classes what has been learnt so far, which goes with the request for each page
   * @param onNewTypes is given each page's types before its first row
   */
  public SplitRows(
      PageReader pages, Supplier<ClassFilter> classes, Consumer<TypeTable> onNewTypes) {
    this.pages = pages;
    this.classes = classes;
    this.onNewTypes = onNewTypes;
  }

  /** For a reader that will take every row. */
  public void startEagerly() {
    pages.filterClasses(classes.get());
    pages.eager();
  }

  /** The next row, or null at the end. */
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
